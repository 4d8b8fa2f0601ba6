// Reads JSON as Python's `json` module does, with positions.
import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import type { FileText } from "../base/fileSystem";
import { LIMITS } from "../base/limits";
import { LineIndex } from "../base/lines";
import { type Location, startOfFile } from "../base/location";
import type { PyValue } from "../python/data";
import { floatRepr } from "../python/repr";
import { type SourceEntry, type SourceNode, valueOf } from "../python/source";
import type { Problem } from "./problem";

const STRING_OR_CONSTANT = /"(?:[^"\\\n]|\\.)*"|\b(?:NaN|Infinity)\b/g;
const STRING_OR_BRACKET = /"(?:[^"\\\n]|\\.)*"|[[\]{}]/g;

function isTooDeep(text: string): boolean {
  let depth = 0;
  for (const [token] of text.matchAll(STRING_OR_BRACKET)) {
    depth += "[{".includes(token) ? 1 : "]}".includes(token) ? -1 : 0;
    if (depth > LIMITS.nesting) return true;
  }
  return false;
}

function scalarOf({ type, value }: Node, source: string): PyValue {
  if (type === "number")
    return /^-?\d+$/.test(source) ? { kind: "int", value: BigInt(source) } : { kind: "float", value: Number(source) };
  if (type === "null") return { kind: "none" };
  return type === "boolean" ? { kind: "bool", value: Boolean(value) } : { kind: "str", value: String(value) };
}

export function readJson(file: string, { text, refusal }: FileText): { root?: SourceNode; problems: Problem[] } {
  const start = startOfFile(file);
  if (refusal)
    return {
      problems: [{ code: refusal.code, severity: refusal.certain ? "error" : "warning", message: refusal.message, at: start }],
    };
  if (isTooDeep(text)) {
    const message = `This file nests more than ${LIMITS.nesting} levels deep, so it is not read.`;
    return { problems: [{ code: "limit", severity: "warning", message, at: start }] };
  }
  const lines = new LineIndex(text);
  const at = ({ offset, length }: Node | ParseError): Location => ({ file, range: lines.range(offset, offset + length) });
  const build = (node: Node): SourceNode => {
    const children = node.children ?? [];
    if (node.type === "array") {
      const items = children.map(build);
      return { kind: "value", value: { kind: "list", items: items.map(valueOf) }, items, at: at(node) };
    }
    if (node.type !== "object")
      return { kind: "value", value: scalarOf(node, text.slice(node.offset, node.offset + node.length)), at: at(node) };
    const entries = new Map<string, SourceEntry>();
    for (const [key, value] of children.map((property) => property.children ?? [])) {
      if (value) entries.set(String(key.value), { name: String(key.value), keyAt: at(key), value: build(value) });
    }
    return { kind: "mapping", entries: [...entries.values()], at: at(node) };
  };

  // Python also reads NaN and Infinity. The parser sees a number of the same length in their place.
  const standard = text.replace(STRING_OR_CONSTANT, (token) => (token.startsWith('"') ? token : "1".repeat(token.length)));
  const errors: ParseError[] = [];
  const tree = parseTree(standard, errors, { disallowComments: true });
  const problems = errors.slice(0, 1).map((error): Problem => {
    const fault = printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    return { code: "json-syntax", severity: "error", message: `This is not valid JSON: ${fault}.`, at: at(error) };
  });
  return { root: tree && build(tree), problems };
}

/** Undefined for a value that JSON would not give back. */
export function jsonValue(value: PyValue, indent?: string): string | undefined {
  const enclose = (parts: (string | undefined)[], [open, close]: string, inner?: string): string | undefined => {
    if (parts.includes(undefined)) return undefined;
    return inner === undefined || parts.length === 0
      ? open + parts.join(", ") + close
      : `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
  };
  if (value.kind === "list")
    return enclose(
      value.items.map((item) => jsonValue(item)),
      "[]",
    );
  if (value.kind === "dict") {
    const inner = indent === undefined ? undefined : `${indent}  `;
    const pairs = value.entries.map(([key, item]) => [key.kind === "str" ? jsonValue(key) : undefined, jsonValue(item, inner)]);
    return enclose(
      pairs.map(([key, item]) => key && item && `${key}: ${item}`),
      "{}",
      inner,
    );
  }
  if (value.kind === "float") return Number.isFinite(value.value) ? floatRepr(value.value) : String(value.value);
  if (value.kind === "str") return JSON.stringify(value.value);
  return value.kind === "none" ? "null" : value.kind === "bool" || value.kind === "int" ? String(value.value) : undefined;
}
