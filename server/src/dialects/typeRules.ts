// yacs's rules for one value: how it is decoded, and what it may replace.
import { type PyValue, typeName } from "../python/data";
import { literalEval, type LiteralResult } from "../python/literalEval";
import { display } from "../python/repr";
import type { Loader } from "./loader";
import type { Entry } from "./tree";

/** A library's pass over a raw value. A string result is the reason why it raises. */
export type Decode = (raw: PyValue) => PyValue | string;

const LEAF_TYPES = new Set(["tuple", "list", "str", "int", "float", "bool", "NoneType"]);
const TYPE_PHRASES: Record<string, string> = { NoneType: "None", str: "a string", int: "an int" };
const SHOWN_LENGTH = 60;

/** A base's strings are decoded again for every config that inherits from it. */
const evaluated = new WeakMap<PyValue, LiteralResult>();

export const keepStrings: Decode = (raw) => raw;

/** `_decode_cfg_value`. The text of a dict gives a plain dict, which is a leaf and no section. */
export const evaluateStrings: Decode = (raw) => {
  if (raw.kind !== "str") return raw;
  const result = evaluated.get(raw) ?? literalEval(raw.value);
  evaluated.set(raw, result);
  if (result.outcome === "raises") return `yacs reads this text as Python, where ${result.message}.`;
  return result.outcome === "value" ? result.value : raw;
};

/** Whether a CfgNode may be built with this value as a leaf. True where the type is not known. */
export function isValidLeaf(value: PyValue): boolean {
  const type = typeName(value);
  return type === undefined || LEAF_TYPES.has(type);
}

/** `_check_and_coerce_cfg_value_type`: what is stored when `value` replaces `target`, or undefined for a mismatch. */
export function coerce(value: PyValue, target: Entry): PyValue | undefined {
  const type = typeName(value);
  if (target.kind === "section") return type === undefined ? value : undefined;
  const wanted = typeName(target.value);
  if (type === undefined || wanted === undefined || type === wanted) return value;
  if (type === "NoneType" || wanted === "NoneType") return LEAF_TYPES.has(type) && LEAF_TYPES.has(wanted) ? value : undefined;
  if ((type !== "list" && type !== "tuple") || (wanted !== "list" && wanted !== "tuple")) return undefined;
  if ("items" in value) return { kind: wanted, items: value.items };
  return { kind: "unknown", text: display(value), type: wanted };
}

/** Like `coerce`, but where the project changed the type check, a leaf takes whatever it is given. */
export function storedValue(value: PyValue, target: Entry, loader: Pick<Loader, "hasOwnTypeRules">): PyValue | undefined {
  return coerce(value, target) ?? (loader.hasOwnTypeRules && target.kind === "leaf" ? value : undefined);
}

/** Such as "an int". */
export function typePhrase(value: PyValue): string {
  const type = typeName(value) ?? "value";
  return TYPE_PHRASES[type] ?? `${/^[aeiou]/.test(type) ? "an" : "a"} ${type}`;
}

/** `actual` is undefined for a section. */
export function mismatchMessage(key: string, target: Entry, actual: PyValue | undefined): string {
  if (target.kind === "section" && actual?.kind === "none") {
    return `${key} is a section, but with nothing under it, it loads as None.`;
  }
  const takes = (value: PyValue): string => (value.kind === "none" ? "takes a plain value" : `takes ${typePhrase(value)}`);
  const wanted = target.kind === "section" ? "is a section" : takes(target.value);
  if (!actual) return `${key} ${wanted}, but this is a section.`;
  const text = display(actual);
  const shown = text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}...` : text;
  return `${key} ${wanted}, but this is ${actual.kind === "none" ? "None" : `${typePhrase(actual)}: ${shown}`}.`;
}
