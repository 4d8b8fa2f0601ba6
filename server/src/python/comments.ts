import type { Range } from "../base/location";

const RULER = /^[-=#*_~+ ]*$/;
const FOR_TOOLS = /^(?:noqa|type:|pylint|fmt:|pyre-|isort|-\*-|!\/|copyright\b)/i;
const COMMENTED_OUT_CODE = /^[\w[\]"']+(?:\.\w+)+\s*=/;

const contentOf = (comment: string): string =>
  comment
    .replace(/^\s*#+ ?/, "")
    .replace(/\s+#+\s*$/, "")
    .trimEnd();

/** The comment above the statement that holds `key`, and the one beside its value. */
export function documentationOf(lines: readonly string[], key: Range, value: Range): string | undefined {
  const above: string[] = [];
  const startsItsLine = /^\s*[\w.[\]"']*$/.test(lines[key.start.line].slice(0, key.start.character));
  for (let row = key.start.line - 1; startsItsLine && /^\s*#/.test(lines[row] ?? ""); row--) {
    const content = contentOf(lines[row]);
    // Text above a ruler belongs to an earlier banner.
    if (COMMENTED_OUT_CODE.test(content) || (content && RULER.test(content) && above.length)) break;
    if (!RULER.test(content) || (!content && above.length)) above.unshift(content);
  }
  const beside = /^[\s,)\]}]*(#.*)/.exec(lines[value.end.line].slice(value.end.character))?.[1];
  const parts = [...above, ...(beside ? [contentOf(beside)] : [])].filter((part) => !FOR_TOOLS.test(part.trim()));
  return parts.join("\n").trim() || undefined;
}
