// Where PyYAML ends each kind of scalar.
import { YamlSyntaxError } from "./problem";

const BLOCK_WORD = /(?:[^ \t\r\n:]+|:(?![ \t\r\n]|$))/y;
const FLOW_WORD = /(?:[^ \t\r\n:,?[\]{}]+|:(?![ \t\r\n,[\]{}]|$))/y;
const GAP = /[ \r\n]*/y;
const MARKER = /(?:---|\.\.\.)(?![^ \t\r\n])/y;
const ESCAPE = /\\(?:[0abtnvfre "\\/N_LP\t\r\n]|x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U00(?:0[0-9a-fA-F]|10)[0-9a-fA-F]{4})/y;
const SPACES = / */y;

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
  for (let offset = start; ; ) {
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

/** `start` is the line after the `|` or `>` header. The body ends at the start of a line. */
export function blockScalarEnd(text: string, start: number, header: string, parentIndent: number): number {
  const least = Math.max(parentIndent + 1, 1);
  const stated = /\d/.exec(header);
  const leadingLines = text.slice(start, skip(GAP, text, start)).split(/\r?\n/);
  const indent = stated ? least + Number(stated[0]) - 1 : leadingLines.reduce((most, line) => Math.max(most, line.length), least);
  let line = start;
  while (line < text.length) {
    const content = skip(SPACES, text, line);
    if (content - line < indent && !/[\r\n]/.test(text.charAt(content))) break;
    line = text.indexOf("\n", content) + 1 || text.length;
  }
  return line;
}
