import { skip } from "./scalarBounds";

const GAP = /[ \r\n]*/y;
const SPACES = / */y;

/**
 * Reads the body of a `|` or `>` scalar, from `start` to the start of a line. The `yaml` package's value would differ
 * from PyYAML's in white space, as where the last line has no line break.
 */
export function readBlockScalar(
  text: string,
  start: number,
  header: string,
  parentIndent: number,
): { value: string; end: number } {
  const least = Math.max(parentIndent + 1, 1);
  const stated = /\d/.exec(header);
  const leadingLines = text.slice(start, skip(GAP, text, start)).split(/\r?\n/);
  const indent = stated ? least + Number(stated[0]) - 1 : leadingLines.reduce((most, line) => Math.max(most, line.length), least);
  let end = start;
  while (end < text.length) {
    const content = skip(SPACES, text, end);
    if (content - end < indent && !/[\r\n]/.test(text.charAt(content))) break;
    end = text.indexOf("\n", content) + 1 || text.length;
  }
  const lines = text
    .slice(start, end)
    .split(/\r?\n/)
    .map((line) => line.slice(indent));
  const contentLines = lines.findLastIndex((line) => line !== "") + 1;
  const body = lines.slice(0, contentLines).join("\n");
  const breaks = lines.length - Math.max(contentLines, 1);
  const kept = header.includes("+") ? breaks : header.includes("-") || body === "" ? 0 : Math.min(breaks, 1);
  return { value: (header.startsWith(">") ? fold(body) : body) + "\n".repeat(kept), end };
}

/** Joins lines that are not indented. Between two of them, each empty line stands for one line break. */
function fold(body: string): string {
  return body.replace(/^([^ \t\n].*)\n(\n*)(?=[^ \t\n])/gm, (_, line: string, empty: string) => line + (empty || " "));
}
