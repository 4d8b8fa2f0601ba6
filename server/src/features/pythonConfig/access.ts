// Reads `cfg.A["b"].C` from a config's text. A line that is being typed does not parse, so this needs no tree.
import type { Position, Range } from "../../base/location";
import type { KeyPath } from "../../dialects/tree";
import type { Analysis } from "../../project/project";

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const STEP = String.raw`\.(${NAME})|\[["']([^"'\n]*)["']\]`;
const ACCESS = String.raw`(?<![\p{L}\p{N}_.])(${NAME})((?:${STEP})*)`;
const STRING_OR_COMMENT =
  /(?<!\w)[fF][rR]?(?:"[^"]*"|'[^']*')|(?<=\[)(?:"[^"]*"|'[^']*')|("(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?|#.*)/g;

/** A name in an access, with the key that the access has reached there. */
export interface Mention {
  key: KeyPath;
  range: Range;
}

/** What is being typed before the cursor. */
export interface Typing {
  /** "key" follows `key` and a dot or an opening quote; "value" follows `key =`. */
  role: "key" | "value";
  key: KeyPath;
  /** The word, as far as the cursor. */
  range: Range;
  isQuoted?: boolean;
}

const namesIn = (steps: string): string[] =>
  [...steps.matchAll(new RegExp(STEP, "gu"))].map(([, name, quoted]) => name ?? quoted);

/** The line with its comment and its plain strings blanked out. Keys in brackets and f-strings stay. */
const codeOf = (line: string): string =>
  line.replace(STRING_OR_COMMENT, (all, text?: string) => (text ? "\0".repeat(all.length) : all));

export class ConfigText {
  readonly lines: string[];
  /** The variables that hold the config or one of its sections. */
  private readonly roots = new Map<string, KeyPath>();

  constructor(text: string, { file, resolution }: Analysis) {
    this.lines = text.split(/\r\n?|\n/);
    // Where a class is the config, it and its instances stand for it.
    const { definedAt } = resolution.root;
    const className =
      definedAt?.file === file ? /^class (\w+)/.exec(this.lines[definedAt.range.start.line] ?? "")?.[1] : undefined;
    this.roots.set(className ?? "cfg", []);
    const alias = new RegExp(String.raw`^\s*(${NAME})\s*(?::[^=]*)?=\s*${ACCESS}(\(.*\))?\s*(?:#.*)?$`, "u");
    for (const line of this.lines) {
      const [, variable, root, steps, , , call] = alias.exec(line) ?? [];
      const key = variable && !this.roots.has(variable) && (!call || root === className) ? this.keyOf(root, steps) : undefined;
      if (key) this.roots.set(variable, key);
      const parameter = className && new RegExp(String.raw`(\w+)\s*:\s*${className}\b`).exec(line)?.[1];
      if (parameter) this.roots.set(parameter, []);
    }
  }

  mentionAt({ line, character }: Position): Mention | undefined {
    const code = codeOf(this.lines[line] ?? "");
    const access = [...code.matchAll(new RegExp(ACCESS, "gu"))].find(
      ({ 0: all, index }) => index <= character && character <= index + all.length,
    );
    const start = access && this.roots.get(access[1]);
    if (!access || !start) return undefined;
    let [key, from] = [start, access.index];
    for (const [index, name] of [access[1], ...namesIn(access[2])].entries()) {
      from = code.indexOf(name, from) + name.length;
      if (index > 0) key = [...key, name];
      if (character <= from)
        return { key, range: { start: { line, character: from - name.length }, end: { line, character: from } } };
    }
    return undefined;
  }

  typingAt(end: Position): Typing | undefined {
    const raw = (this.lines[end.line] ?? "").slice(0, end.character);
    const word = /[\p{L}\p{N}_]*$/u.exec(raw)?.[0] ?? "";
    const head = raw.slice(0, raw.length - word.length);
    const quote = /\[["']$/.exec(head)?.[0];
    const code = quote ? `${codeOf(head.slice(0, -quote.length))}.` : codeOf(head);
    const [, root, steps, , , ending] =
      new RegExp(String.raw`${ACCESS}(\.|\s*=\s*(?:(?:functools\.)?partial\()?)$`, "u").exec(code) ?? [];
    const key = root === undefined ? undefined : this.keyOf(root, steps);
    const range = { start: { line: end.line, character: head.length }, end };
    return key && { role: ending === "." ? "key" : "value", key, range, isQuoted: quote !== undefined };
  }

  private keyOf(root: string, steps: string): KeyPath | undefined {
    const start = this.roots.get(root);
    return start && [...start, ...namesIn(steps)];
  }
}
