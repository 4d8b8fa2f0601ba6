// The word at the cursor, on a line that need not parse.
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Position, Range } from "../../base/location";
import { CURSOR } from "./fit";
import type { Meaning, Meanings } from "./meanings";
import { scanText } from "./scan";
import { isConfigName, isUpperCase } from "./scan/names";

const BEFORE_WORD = /(?:[\w\])]\.|(?:[\w\])]\[|\.get\()(["']))(\w*)$/;
/** Outside comments and strings. */
const LINE_WITH_CHAIN =
  /^([ \t]*)(?:[^#"']|"[^"]*"|'[^']*')*?(?<![\w.])(\w+(?:\.\w+|\[["']\w+["']\])*(?:\.|\[["']|\.get\(["']))$/;
const LONGEST_LINE = 1000;

/** A key's name as it is being typed. */
export interface KeyWord {
  name: string;
  range: Range;
  inQuotes: boolean;
  /** The file with a placeholder for the word. Then, should the line not parse, the file with the chain alone on that line. */
  patched: string[];
}

/** Undefined where no key can stand. Decided from the line alone. */
export function keyWordAt(text: string, position: Position): KeyWord | undefined {
  const document = TextDocument.create("", "python", 0, text);
  const offset = document.offsetAt(position);
  const lineStart = document.offsetAt({ ...position, character: 0 });
  const match = offset - lineStart < LONGEST_LINE && BEFORE_WORD.exec(text.slice(lineStart, offset));
  if (!match) return undefined;
  const [opening, quote, typed] = match;
  const [start, end] = [offset - typed.length, offset + text.slice(offset).search(/\W|$/)];
  const closing = quote ? quote + (opening.includes("[") ? "]" : ")") : "";
  const patched = [text.slice(0, start) + CURSOR + (text[end] === quote ? "" : closing) + text.slice(end)];
  const [, indent, chain] = LINE_WITH_CHAIN.exec(text.slice(lineStart, start)) ?? [];
  if (chain) patched.push(text.slice(0, lineStart) + indent + chain + CURSOR + closing + text.slice(end).replace(/^.*/, ""));
  const range = { start: document.positionAt(start), end: document.positionAt(end) };
  return { name: text.slice(start, end), range, inQuotes: Boolean(quote), patched };
}

/** From the text alone: the expression at the cursor names a config or a key in capitals, or a variable that was given one. */
export function looksLikeKey(text: string, { line, character }: Position): boolean {
  const content = text.split(/\r\n?|\n/, line + 1)[line] ?? "";
  const before = /[\w.[\]"'()]*$/.exec(content.slice(Math.max(0, character - LONGEST_LINE), character))?.[0] ?? "";
  const names = (before + /^\w*/.exec(content.slice(character))?.[0]).match(/\w+/g) ?? [];
  const isGivenConfig = (name: string): boolean => new RegExp(String.raw`\b${name} ?=.*(?:cfg|conf)`, "i").test(text);
  return names.some((name) => isConfigName(name) || isUpperCase(name) || isGivenConfig(name));
}

/** The section that the word would be a key of. */
export function sectionOf(meanings: Meanings, file: string, { patched }: KeyWord): Meaning | undefined {
  for (const text of patched) {
    const chain = scanText(text).find(({ steps, path }) => steps.length > 0 && path.includes(CURSOR));
    if (chain) return meanings.of(file, chain, chain.path.indexOf(CURSOR));
  }
  return undefined;
}
