import { readFileSync } from "node:fs";
import { relative } from "node:path";

/** Each problem as its severity, code, place and the text that it marks. */
export function marks({ problems, folder }) {
  return problems.map(({ severity, code, at: { file, range } }) => {
    const marked = readFileSync(file, "utf8").split("\n")[range.start.line].slice(range.start.character, range.end.character);
    return `${severity} ${code} ${relative(folder, file)}:${range.start.line + 1} ${marked}`.trim();
  });
}
