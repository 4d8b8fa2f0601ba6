import { isKnown, type PyValue } from "./data";
import { display } from "./repr";

/** Whether two values are certainly the same, types included: `1` is not `1.0`, nor a list a tuple. NaN is itself. */
export function sameValue(a: PyValue, b: PyValue): boolean {
  return a.kind === b.kind && isKnown(a) && isKnown(b) && fingerprint(a, display) === fingerprint(b, display);
}

/** A text that two dict keys share exactly when Python takes them for one key. Undefined for an unhashable value. */
export function hashKey(value: PyValue): string | undefined {
  return isHashable(value) ? fingerprint(value, numbersAlike) : undefined;
}

/** As in a dict display, a repeated key keeps its first place and takes its last value. Keys must be hashable. */
export function dictOf(pairs: readonly (readonly [PyValue, PyValue])[]): PyValue {
  const entries = new Map<string | undefined, readonly [PyValue, PyValue]>();
  for (const [key, value] of pairs) {
    const hash = hashKey(key);
    entries.set(hash, [entries.get(hash)?.[0] ?? key, value]);
  }
  return { kind: "dict", entries: [...entries.values()] };
}

/** Items must be hashable. */
export function setOf(items: readonly PyValue[]): PyValue {
  const unique = new Map<string | undefined, PyValue>();
  for (const item of items) {
    const hash = hashKey(item);
    if (!unique.has(hash)) unique.set(hash, item);
  }
  return { kind: "set", items: [...unique.values()] };
}

function isHashable(value: PyValue): boolean {
  return value.kind === "tuple" ? value.items.every(isHashable) : !["list", "set", "dict"].includes(value.kind);
}

function numbersAlike(value: PyValue): string {
  const isWhole = value.kind === "bool" || (value.kind === "float" && Number.isInteger(value.value));
  return isWhole ? String(BigInt(value.value)) : display(value);
}

function fingerprint(value: PyValue, scalar: (value: PyValue) => string): string {
  if (value.kind === "dict") {
    return `dict(${value.entries.map(([key, item]) => `${fingerprint(key, scalar)}:${fingerprint(item, scalar)}`).sort()})`;
  }
  if (!("items" in value)) return scalar(value);
  const items = value.items.map((item) => fingerprint(item, scalar));
  return `${value.kind}(${value.kind === "set" ? items.sort() : items})`;
}
