// What is being typed, judged by the text before the cursor alone: what follows it may be anything.
import { CST, Lexer } from "yaml";

export interface Word {
  /** "item" is an element of a list. */
  role: "key" | "value" | "item";
  /** Offsets of the whole word, quotes included; it may go on after the cursor. */
  start: number;
  end: number;
  /** Inside `{...}` or `[...]`. */
  inFlow: boolean;
}

type TokenKind = CST.TokenType | null;
const MARKERS = new Set<TokenKind>(["doc-mode", "flow-error-end", "scalar"]);
const SCALARS = new Set<TokenKind>(["scalar", "single-quoted-scalar", "double-quoted-scalar"]);
const GAPS = new Set<TokenKind>(["space", "comment", "byte-order-mark"]);
const KEY_CHARACTERS = /^[\p{L}\p{N}_.-]*/u;

interface Scan {
  /** The last token of any meaning before the word. */
  before: TokenKind;
  /** Where the scalar that reaches the cursor starts, or the cursor itself. */
  start: number;
  brackets: TokenKind[];
}

function scan(prefix: string): Scan | undefined {
  const brackets: TokenKind[] = [];
  let before: TokenKind = "newline";
  let scalarStart: number | undefined;
  let kind: TokenKind = null;
  let offset = 0;
  let announced = false;
  for (const token of new Lexer().lex(prefix)) {
    // The lexer announces each plain scalar with a marker that takes no room in the text.
    kind = announced ? "scalar" : CST.tokenType(token);
    if (!announced && MARKERS.has(kind)) {
      announced = kind === "scalar";
      if (kind === "flow-error-end") [brackets.length, before, scalarStart] = [0, "newline", undefined];
      continue;
    }
    announced = false;
    if (kind === "flow-map-start" || kind === "flow-seq-start") brackets.push(kind);
    if (kind === "flow-map-end" || kind === "flow-seq-end") brackets.pop();
    const isGap = GAPS.has(kind) || (kind === "newline" && brackets.length > 0);
    if (SCALARS.has(kind)) scalarStart = offset;
    else if (!isGap) [before, scalarStart] = [kind, undefined];
    offset += token.length;
    // A `|` scalar takes its last line break with it.
    const endsLine = before === "block-scalar-header" || (kind === "scalar" && token.endsWith("\n"));
    if (endsLine) [before, scalarStart] = ["newline", undefined];
  }
  return kind === "comment" ? undefined : { before, start: scalarStart ?? prefix.length, brackets };
}

function roleAfter(before: TokenKind, bracket: TokenKind | undefined): Word["role"] | undefined {
  if (before === "map-value-ind") return "value";
  if (before === "seq-item-ind") return "item";
  if (!bracket) return before === "newline" ? "key" : undefined;
  if (before !== bracket && before !== "comma") return undefined;
  return bracket === "flow-map-start" ? "key" : "item";
}

function valueLength(rest: string, inFlow: boolean): number {
  const quoted = /^"(?:[^"\\]|\\.)*"|^'(?:[^']|'')*'/.exec(rest);
  if (quoted) return quoted[0].length;
  const stop = rest.search(inFlow ? /(^|\s)#|[,\]}]/ : /(^|\s)#/);
  return (stop < 0 ? rest : rest.slice(0, stop)).trimEnd().length;
}

/** Undefined where nothing can be completed: in a comment, after a tag, in a scalar of several lines. */
export function wordAt(text: string, offset: number): Word | undefined {
  const found = scan(text.slice(0, offset));
  const role = found && roleAfter(found.before, found.brackets.at(-1));
  if (!found || !role) return undefined;
  const { start } = found;
  const inFlow = found.brackets.length > 0;
  const [line] = text.slice(start).split(/[\r\n]/, 1);
  if (start + line.length < offset) return undefined;
  if (role !== "key") return { role, start, end: Math.max(offset, start + valueLength(line, inFlow)), inFlow };
  const end = start + KEY_CHARACTERS.exec(line)![0].length;
  return end < offset ? undefined : { role, start, end, inFlow };
}
