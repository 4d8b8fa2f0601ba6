// Where PyYAML ends plain and quoted scalars.
import { CST } from "yaml";
import { YamlSyntaxError } from "./problem";

const BLOCK_WORD = /(?:[^ \t\r\n:]+|:(?![ \t\r\n]|$))/y;
const FLOW_WORD = /(?:[^ \t\r\n:,?[\]{}]+|:(?![ \t\r\n,[\]{}]|$))/y;
const GAP = /[ \r\n]*/y;
const MARKER = /(?:---|\.\.\.)(?![^ \t\r\n])/y;
const ESCAPE = /\\(?:[0abtnvfre "\\/N_LP\t\r\n]|x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U00(?:0[0-9a-fA-F]|10)[0-9a-fA-F]{4})/y;

/** The end of the pattern's match at `offset`, or `offset` itself. The pattern must be sticky. */
export function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

export function isDocumentMarker(text: string, offset: number): boolean {
  return (offset === 0 || text[offset - 1] === "\n") && skip(MARKER, text, offset) > offset;
}

/** In a flow collection PyYAML takes continuation lines at any indentation. */
export function plainEnd(text: string, start: number, inFlow: boolean, indent: number): number {
  const word = inFlow ? FLOW_WORD : BLOCK_WORD;
  let end = start;
  for (let offset = start; ;) {
    const wordEnd = skip(word, text, offset);
    if (wordEnd === offset) return end;
    end = wordEnd;
    offset = skip(GAP, text, end);
    if (offset === end) continue;
    const lastBreak = text.slice(end, offset).lastIndexOf("\n");
    const dedented = !inFlow && lastBreak >= 0 && offset - (end + lastBreak + 1) <= indent;
    if (text[offset] === "#" || dedented || isDocumentMarker(text, offset)) return end;
  }
}

/** Quoted text, too, may go on at any indentation. */
export function quotedEnd(text: string, start: number): number {
  const quote = text[start];
  for (let offset = start + 1; offset < text.length && !isDocumentMarker(text, offset); offset++) {
    if (quote === "'" && text.startsWith("''", offset)) offset++;
    else if (text[offset] === quote) return offset + 1;
    else if (quote === '"' && text[offset] === "\\") offset = escapeEnd(text, offset) - 1;
  }
  throw new YamlSyntaxError("This quote is never closed.", start);
}

function escapeEnd(text: string, start: number): number {
  const end = skip(ESCAPE, text, start);
  if (end > start) return end;
  const message = `${text.slice(start, start + 2)} is not a valid escape. In single quotes a backslash stays as it is.`;
  throw new YamlSyntaxError(message, start, start + 2);
}

/** Empty lines after an escaped line break are line breaks, where the package folds them. Undefined if there are none. */
export function valueWithKeptBreaks(quoted: string): string | undefined {
  if (!quoted.startsWith('"')) return undefined;
  const source = quoted.replace(/\\(?:\r?\n([ \t\r\n]*)|[^])/g, (escape, gap?: string) =>
    gap?.includes("\n") ? "\\n".repeat(gap.split("\n").length - 1) : escape,
  );
  return source === quoted
    ? undefined
    : CST.resolveAsScalar({ type: "double-quoted-scalar", offset: 0, indent: 0, source })?.value;
}
