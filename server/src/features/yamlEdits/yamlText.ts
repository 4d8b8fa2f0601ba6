import { TextDocument } from "vscode-languageserver-textdocument";
import type { TextEdit } from "vscode-languageserver";
import { type Document, isCollection, isMap, isPair, isScalar, isSeq, type ParsedNode, parseDocument, visit } from "yaml";
import { type Pair, type Scalar, type YAMLMap, YAMLParseError } from "yaml";
import { LimitExceeded } from "../../base/limits";
import type { Position, Range } from "../../base/location";
import { parseYaml } from "../../yaml/parse";

const LENIENT = { schema: "failsafe", uniqueKeys: false, prettyErrors: false } as const;

export type YamlPair = Pair<ParsedNode, ParsedNode | null>;

/** A key as it is written, with the way down to it. */
export interface WrittenKey {
  pair: YamlPair;
  map: YAMLMap.Parsed;
  /** The key whose value is `map`; absent at the top level and inside a list. */
  parent?: WrittenKey;
}

/** A scalar value as it is written. */
export interface WrittenScalar {
  node: Scalar.Parsed;
  /** Inside `{...}` or `[...]`, where a comma ends a plain scalar. */
  inFlow: boolean;
}

/** A YAML file's layout: what is written where, with no regard to what it means. */
export class YamlText {
  readonly eol: string;
  readonly keys: WrittenKey[] = [];
  readonly scalars: WrittenScalar[] = [];
  private readonly lines: TextDocument;

  /** By default the text is read leniently, which suits a half-typed line. */
  constructor(
    readonly text: string,
    readonly document: Document.Parsed = parseDocument(text, LENIENT),
  ) {
    this.lines = TextDocument.create("", "yaml", 0, text);
    this.eol = text.includes("\r\n") ? "\r\n" : "\n";
    this.collect(this.document.contents, false);
  }

  private collect(node: ParsedNode | null, inFlow: boolean, parent?: WrittenKey): void {
    if (isScalar(node)) this.scalars.push({ node, inFlow });
    if (isSeq(node)) for (const item of node.items) this.collect(item, inFlow || Boolean(node.flow));
    if (!isMap(node)) return;
    for (const pair of node.items) {
      const key = { pair, map: node, parent };
      this.keys.push(key);
      this.collect(pair.value, inFlow || Boolean(node.flow), key);
    }
  }

  offsetAt(position: Position): number {
    return this.lines.offsetAt(position);
  }

  range(start: number, end: number): Range {
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }

  rangeOf(node: ParsedNode): Range {
    return this.range(node.range[0], node.range[1]);
  }

  edit(start: number, end: number, newText: string): TextEdit {
    return { range: this.range(start, end), newText };
  }

  keyAt(position: Position): WrittenKey | undefined {
    const offset = this.offsetAt(position);
    const found = this.keys.find(({ pair: { key } }) => key.range[0] <= offset && offset < key.range[1]);
    return found && this.isEditable(found.map) ? found : undefined;
  }

  /** False where a key follows a `?`, a tag or an anchor, so that its column is not the map's indentation. */
  isEditable(map: YAMLMap.Parsed): boolean {
    const startsLine = ({ key }: YamlPair): boolean =>
      /^[ -]*$/.test(this.text.slice(this.lineStart(key.range[0]), key.range[0]));
    return Boolean(map.flow) || map.items.every(startsLine);
  }

  scalarAt(position: Position): WrittenScalar | undefined {
    const offset = this.offsetAt(position);
    return this.scalars.find(({ node }) => node.range[0] <= offset && offset <= node.range[1]);
  }

  column(offset: number): number {
    return offset - this.lineStart(offset);
  }

  lineStart(offset: number): number {
    return this.offsetAt({ line: this.lines.positionAt(offset).line, character: 0 });
  }

  /** Before the line break. */
  lineEnd(offset: number): number {
    const length = this.text.slice(offset).search(/[\r\n]/);
    return length < 0 ? this.text.length : offset + length;
  }

  /** Just after the colon, or after a key that has none, as in `{a, b}`. */
  afterColon(pair: YamlPair): number {
    const keyEnd = pair.key.range[1];
    return keyEnd + (/^[ \t]*:/.exec(this.text.slice(keyEnd))?.[0].length ?? 0);
  }

  /** Where the last real text ends: the parser's own ranges take in the comments and blank lines that follow. */
  contentEnd(node: ParsedNode | YamlPair): number {
    if (isPair(node)) return node.value && !isBlank(node.value) ? this.contentEnd(node.value) : this.afterColon(node);
    if (isCollection(node) && !node.flow && node.items.length > 0) return this.contentEnd(node.items[node.items.length - 1]);
    return this.text.slice(0, node.range[1]).trimEnd().length;
  }

  /** The file's own step of indentation. */
  get indentStep(): number {
    const nested = this.keys.find(({ map, parent }) => parent && !map.flow);
    const step = nested?.parent ? this.column(nested.pair.key.range[0]) - this.column(nested.parent.pair.key.range[0]) : 0;
    // In a broken file a key can stand left of its section.
    return step > 0 ? step : 2;
  }
}

let latest: YamlText | undefined;

/** Completion and the fixes ask about one text many times in a row, so the latest parse is kept. */
export function layoutOf(text: string): YamlText {
  if (latest?.text !== text) latest = new YamlText(text, readLikePyYaml(text));
  return latest;
}

/** YAML 1.2 loses its way after a list that is continued without indentation, which PyYAML accepts. */
function readLikePyYaml(text: string): Document.Parsed {
  const document = parseDocument("", LENIENT);
  try {
    const { contents, error } = parseYaml(text);
    document.contents = contents;
    if (error) document.errors.push(new YAMLParseError([error.start, error.end], "UNEXPECTED_TOKEN", error.message));
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    document.errors.push(new YAMLParseError([0, 0], "RESOURCE_EXHAUSTION", error.message));
  }
  return document;
}

export function nameOf(pair: YamlPair): string | undefined {
  return isScalar(pair.key) ? pair.key.source : undefined;
}

export function writtenPath(key: WrittenKey): string[] {
  return [...(key.parent ? writtenPath(key.parent) : []), nameOf(key.pair) ?? ""];
}

/** Nothing is written after the colon. */
export function isBlank(node: ParsedNode | null): boolean {
  return !node || (isScalar(node) && node.range[0] === node.range[1] && !node.anchor && !node.tag);
}

/** An alias elsewhere may depend on it. */
export function holdsAnchor(node: ParsedNode | null): boolean {
  let found = false;
  visit(node, {
    Value: (_, value) => {
      found ||= Boolean(value.anchor);
    },
  });
  return found;
}

export function applyEdits(text: string, edits: TextEdit[]): string {
  return TextDocument.applyEdits(TextDocument.create("", "yaml", 0, text), edits);
}

/** One edit that replaces only the run of whole lines in which the two texts differ. */
export function editBetween(before: string, after: string): TextEdit {
  const [old, changed] = [before.split(/(?<=\n)/), after.split(/(?<=\n)/)];
  const shorter = Math.min(old.length, changed.length);
  let head = 0;
  while (head < shorter && old[head] === changed[head]) head++;
  let tail = 0;
  while (tail < shorter - head && old.at(-1 - tail) === changed.at(-1 - tail)) tail++;
  const lines = TextDocument.create("", "yaml", 0, before);
  const startOfLine = (line: number): Position => lines.positionAt(old.slice(0, line).join("").length);
  return {
    range: { start: startOfLine(head), end: startOfLine(old.length - tail) },
    newText: changed.slice(head, changed.length - tail).join(""),
  };
}
