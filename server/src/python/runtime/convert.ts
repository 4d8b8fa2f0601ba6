// Between the interpreter's mutable values and the immutable data that configs hold.
import { NONE, type PyValue } from "../data";
import { repr } from "../repr";
import { newDict } from "../stdlib/dict";
import { Dict, PyClass, PyFunction } from "./objects";
import { presumed } from "./traces";
import { PathValue, PyObject, Sequence, Unknown, type Value, isUnsure } from "./values";

/** Bounds values that contain themselves, or share parts many times over. */
const MOST_PARTS = 200_000;
const DEEPEST = 40;

/** `text` is the source to show for whatever is unknown. */
export function toData(given: Value, text = "...", budget = { parts: MOST_PARTS }, depth = 0): PyValue {
  const value = presumed(given);
  if (value === null) return NONE;
  if (typeof value === "boolean") return { kind: "bool", value };
  if (typeof value === "bigint") return { kind: "int", value };
  if (typeof value === "number") return { kind: "float", value };
  if (typeof value === "string") return { kind: "str", value };
  const unknown: PyValue = { kind: "unknown", text, type: value.typeName };
  if (--budget.parts < 0 || depth > DEEPEST) return unknown;
  const part = (item: Value): PyValue => toData(item, "...", budget, depth + 1);
  if (value instanceof Sequence && !value.vague) {
    return value.items.map(presumed).some(isUnsure) ? unknown : { kind: value.typeName, items: value.items.map(part) };
  }
  if (value instanceof Dict && !value.vague) {
    return { kind: "dict", entries: [...value.entries.values()].map((entry) => [part(entry.key), part(entry.value)]) };
  }
  if (value instanceof PathValue) return { kind: "object", type: value.typeName, repr: `PosixPath(${repr(part(value.path))})` };
  if (value instanceof PyClass)
    return { kind: "object", type: "type", repr: value.name, bases: value.lineage.map((cls) => cls.name) };
  if (value instanceof PyFunction) return { kind: "object", type: "function", repr: value.name };
  return unknown;
}

export function fromData(data: PyValue): Value {
  switch (data.kind) {
    case "none":
      return null;
    case "list":
    case "tuple":
    case "set":
      return new Sequence(data.kind, data.items.map(fromData));
    case "dict":
      return newDict(data.entries.map(([key, value]) => [fromData(key), fromData(value)]));
    case "object":
    case "unknown":
      return new Unknown({ type: data.type });
    default:
      return data.value;
  }
}

export function reprOf(value: Value): string | undefined {
  if (value instanceof PyObject && !["list", "tuple", "dict"].includes(value.typeName ?? "")) return undefined;
  return repr(toData(value));
}

/** Python's `str(value)`. */
export function textOf(value: Value): string | undefined {
  return pathText(value) ?? reprOf(value);
}

export function pathText(value: Value | undefined): string | undefined {
  return typeof value === "string" ? value : value instanceof PathValue ? value.path : undefined;
}
