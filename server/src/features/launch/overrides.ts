import { closest } from "fastest-levenshtein";
import type { Override } from "../../dialects/dialect";
import { entryAt, type Leaf, leavesOf } from "../../dialects/tree";
import type { FieldValue, LaunchProblem } from "../../protocol/launch";
import { valueFromText } from "./fieldText";
import type { Applied, Keys } from "./keys";
import { attempt, Refusal } from "./refusal";

const LITERAL_TYPES = ["bool", "int", "float", "str", "list", "tuple", "set", "dict", "object"];

function holdsObject({ value, declared }: Leaf): boolean {
  return declared ? declared.subclass === true || !LITERAL_TYPES.includes(declared.type) : value.kind === "object";
}

function readOverride(keys: Keys, { name, text }: FieldValue): Override {
  const key = name.split(".");
  const entry = entryAt(keys.root, key);
  if (entry?.kind === "section") throw new Refusal(`${name} is a section. Set the keys inside it.`);
  // Only the library knows how a class or other object is named in text.
  if (entry && holdsObject(entry)) return { key, value: keys.decodeWord(text, entry) };
  const isUnset = entry?.declared && entry.value.kind === "none";
  return { key, value: valueFromText(text, isUnset ? { kind: "unknown", text: "", type: entry.declared?.type } : entry?.value) };
}

function suggestion(keys: Keys, { key }: Override): string {
  const names = entryAt(keys.root, key) ? [] : [...leavesOf(keys.root)].map(([path]) => path.join("."));
  return names.length > 0 ? ` The nearest key is ${closest(key.join("."), names)}.` : "";
}

/** Reads the fields and checks them with the library's rules. What is wrong goes into `problems`, on its field. */
export function applyFields(keys: Keys, fields: FieldValue[], problems: LaunchProblem[]): Applied & { overrides: Override[] } {
  const overrides = fields.flatMap(
    (field) => attempt(problems, { group: "overrides", name: field.name }, () => readOverride(keys, field)) ?? [],
  );
  const applied = keys.apply(overrides);
  for (const { severity, message, override: index } of applied.problems) {
    const override = index === undefined ? undefined : overrides[index];
    problems.push({
      severity: severity === "error" ? "error" : "warning",
      message: message + (override && severity === "error" ? suggestion(keys, override) : ""),
      field: override && { group: "overrides", name: override.key.join(".") },
    });
  }
  return { ...applied, overrides };
}
