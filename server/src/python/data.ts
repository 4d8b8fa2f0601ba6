/** An immutable Python value, as a config holds it. */
export type PyValue =
  | { kind: "none" }
  | { kind: "bool"; value: boolean }
  | { kind: "int"; value: bigint }
  | { kind: "float"; value: number }
  | { kind: "str"; value: string }
  | { kind: "list" | "tuple" | "set"; items: readonly PyValue[] }
  | { kind: "dict"; entries: readonly (readonly [PyValue, PyValue])[] }
  /** Known, but of a type we do not compute with: bytes, complex, a date, a class. `bases` names its ancestors. */
  | { kind: "object"; type: string; repr: string; bases?: readonly string[] }
  /** Not knowable without running code. `text` is its source; `type` is set where that much is certain. */
  | { kind: "unknown"; text: string; type?: string };

export const NONE: PyValue = { kind: "none" };

/** The name that Python's `type(value)` has, or undefined where it cannot be known. */
export function typeName(value: PyValue): string | undefined {
  if (value.kind === "object" || value.kind === "unknown") return value.type;
  return value.kind === "none" ? "NoneType" : value.kind;
}

/** The values directly inside a collection, a dict's keys included. */
export function partsOf(value: PyValue): readonly PyValue[] {
  if (value.kind === "dict") return value.entries.flat();
  return "items" in value ? value.items : [];
}

/** False where the value, or anything inside it, is unknown. */
export function isKnown(value: PyValue): boolean {
  return value.kind !== "unknown" && partsOf(value).every(isKnown);
}
