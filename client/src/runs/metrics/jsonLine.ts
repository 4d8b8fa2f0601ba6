import { parseNumber } from "./report";

const MAX_DEPTH = 4;
/** Python's json module writes NaN and Infinity, which JSON lacks. Strings are matched too, to be left alone. */
const STRING_OR_NOT_FINITE = /"(?:[^"\\]|\\.)*"|(NaN|-?Infinity)/g;

/** The numbers of a line that is one JSON object. Nested names are joined with `/`. */
export function numbersInJson(line: string): [string, number][] {
  if (!line.startsWith("{")) return [];
  try {
    return flatten(JSON.parse(line.replace(STRING_OR_NOT_FINITE, (whole, special) => (special ? `"${special}"` : whole))), []);
  } catch {
    return [];
  }
}

function flatten(value: unknown, path: string[]): [string, number][] {
  if (typeof value === "number") return [[path.join("/"), value]];
  if (value === "NaN" || value === "Infinity" || value === "-Infinity") return [[path.join("/"), parseNumber(value)]];
  if (typeof value !== "object" || value === null || Array.isArray(value) || path.length >= MAX_DEPTH) return [];
  return Object.entries(value).flatMap(([key, inner]) => flatten(inner, [...path, key]));
}
