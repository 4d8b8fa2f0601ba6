import { entryAt } from "../../../dialects/tree";
import { type PyValue, typeName } from "../../../python/data";
import { type Finding, fixWith } from "../../diagnostics/finding";
import type { Meaning } from "../meanings";
import type { CommaSlip } from "../scan/usage";

const SEQUENCES = ["tuple", "list"];
const SCALARS = ["int", "float", "str", "bool"];

/** `("val")` for a tuple, and `0.5,` for a number. The library checks neither. */
export function commaWarning(file: string, { family, key }: Meaning, { kind, range }: CommaSlip): Finding[] {
  const defaults = family.variants.flatMap(({ root }): PyValue[] => {
    const entry = entryAt(root, key);
    return entry?.kind === "leaf" ? [entry.history[0].value] : [];
  });
  const type = defaults.map(typeName).find((name) => (kind === "missing" ? SEQUENCES : SCALARS).includes(name ?? ""));
  if (!type) return [];
  const common = { severity: "warning", at: { file, range } } as const;
  const expected = `${key.join(".")} is ${type === "int" ? "an" : "a"} ${type}`;
  if (kind === "stray") {
    const message = `${expected}, but this comma makes the value a tuple.`;
    const fixes = fixWith("Remove the comma", { range, newText: "" }, { preferred: true });
    return [{ ...common, code: "stray-comma", message, fixes: () => fixes }];
  }
  const message = `${expected}, but without a comma these parentheses hold a single value, not a tuple.`;
  const edit = { range: { start: range.end, end: range.end }, newText: "," };
  return [
    { ...common, code: "missing-comma", message, fixes: () => fixWith("Add a comma to make a tuple", edit, { safe: true }) },
  ];
}
