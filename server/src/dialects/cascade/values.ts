import { partsOf, type PyValue } from "../../python/data";
import { display, floatRepr, spell } from "../../python/repr";

function everyPart(value: PyValue): PyValue[] {
  return [value, ...partsOf(value).flatMap(everyPart)];
}

const isInfinite = (value: PyValue): boolean => value.kind === "float" && !Number.isFinite(value.value);

/** Cascade writes every value into a JSON file, and back into the script's source. */
export function whyNotStorable(value: PyValue): string | undefined {
  const parts = everyPart(value);
  const object = parts.find(({ kind }) => kind === "object");
  if (object) return `it stores the config as JSON, which cannot hold ${display(object)}`;
  if (parts.some((part) => part.kind === "dict" && part.entries.some(([key]) => key.kind === "tuple"))) {
    return "it stores the config as JSON, where a key cannot be a tuple";
  }
  if (parts.some((part) => part.kind === "float" && Number.isNaN(part.value))) return "nan is not a Python literal";
  const collections = (value.kind === "tuple" ? value.items : [value]).flatMap(partsOf);
  return collections.flatMap(everyPart).some(isInfinite)
    ? "it cannot write inf inside a list, a dict or a nested tuple"
    : undefined;
}

/** The word that `literal_eval` reads as `value`. */
export function literalWord(value: PyValue): string {
  return spell(value, (number) => floatRepr(number).replace("inf", "1e999"));
}
