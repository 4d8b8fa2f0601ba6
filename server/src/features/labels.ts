// Short names for files, places and values.
import { basename, dirname, isAbsolute, relative, sep } from "node:path";
import type { Location } from "../base/location";
import type { PyValue } from "../python/data";
import { display } from "../python/repr";

export const withSlashes = (path: string): string => path.split(sep).join("/");

/** From the project's root, or whole for a file outside it. */
export function pathLabel(root: string, file: string): string {
  const path = relative(root, file);
  return path.startsWith(`..${sep}`) || isAbsolute(path) ? file : withSlashes(path) || ".";
}

/** Such as `defaults.py:12`. The folder is added where the name alone would say nothing, or would fit one of `others` too. */
export function placeLabel({ file, range }: Location, others: readonly string[] = []): string {
  const name = basename(file);
  const isVague = name === "__init__.py" || others.some((other) => other !== file && basename(other) === name);
  return `${isVague ? `${basename(dirname(file))}/` : ""}${name}:${range.start.line + 1}`;
}

/** On one line, and cut to `limit` characters. */
export function valueLabel(value: PyValue, limit: number): string {
  const characters = [
    ...display(value)
      .slice(0, limit * 4)
      .replace(/\s*[\r\n]\s*/g, " "),
  ];
  return characters.length > limit ? `${characters.slice(0, limit - 1).join("")}…` : characters.join("");
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
