import { basename } from "node:path";
import { isKnown, partsOf, type PyValue } from "../python/data";
import { floatRepr, spell, stringRepr } from "../python/repr";
import { commentText, yamlKey, yamlValue } from "../yaml/write";
import type { Resolution, Snapshot, SnapshotOptions } from "./dialect";
import { rawForms } from "./encode";
import { configFile } from "./overrides";
import type { Entry, KeyPath, Leaf, Section } from "./tree";
import { type Decode, isValidLeaf, keepStrings, storedValue } from "./typeRules";

export interface SnapshotRules {
  decode: Decode;
  /** What the snapshot will be merged into, if anything. */
  schema?: Section;
  /** A top-level key to leave out, because it would name bases. */
  baseKey?: string;
  hasOwnTypeRules?: boolean;
}

/** How a document spells its parts. */
interface Format {
  key(name: string): string;
  value(raw: PyValue): string | undefined;
  /** Follows each value. */
  separator: string;
  /** Follows a section's key, and ends the section. */
  brackets?: [string, string];
  document(lines: string[]): string[];
}

const YAML: Format = { key: yamlKey, value: yamlValue, separator: "", document: (lines) => (lines.length > 0 ? lines : ["{}"]) };
const PYTHON: Format = {
  key: stringRepr,
  value: (raw) => (hasObject(raw) ? undefined : spell(raw, (number) => floatRepr(number).replace(/inf|nan/, 'float("$&")'))),
  separator: ",",
  brackets: [" {", "},"],
  document: (lines) => ["cfg = {", ...indented(lines), "}"],
};

/** One file that gives the values of `config` with no base. */
export function writeSnapshot(config: Resolution, rules: SnapshotRules, options: SnapshotOptions = {}): Snapshot {
  const name = options.name ?? basename(configFile(config));
  const format = name.endsWith(".py") ? PYTHON : YAML;
  const lost: KeyPath[] = [];

  const leafLines = (key: KeyPath, leaf: Leaf, original: Entry | undefined, decode: Decode): string[] => {
    const isChanged = leaf.history.some((layer) => layer.role !== "default");
    if (options.changedOnly && !isChanged) return [];
    // A value that got in by way of None may not be able to replace the default directly.
    const fits = !original || storedValue(leaf.value, original, rules)?.kind === leaf.value.kind;
    const text = fits && isKnown(leaf.value) ? leafText(leaf.value, original, decode, format) : undefined;
    const label = leaf.nonStringKey ? format.value(leaf.nonStringKey) : format.key(key[key.length - 1]);
    if (text === undefined || label === undefined) {
      if (isChanged) lost.push(key);
      return [];
    }
    const comment = options.comment?.(key, leaf);
    return [`${label}: ${text}${format.separator}${comment ? `  ${commentText(comment)}` : ""}`];
  };

  const sectionLines = (section: Section, schema: Entry | undefined, path: KeyPath, decode: Decode): string[] =>
    [...section.children].flatMap(([child, entry]) => {
      if (path.length === 0 && child === rules.baseKey) return [];
      const original = schema?.kind === "section" ? schema.children.get(child) : undefined;
      if (entry.kind === "leaf") return leafLines([...path, child], entry, original, decode);
      const isStoredWhole = !original && section.newAllowed;
      const lines = sectionLines(entry, original, [...path, child], isStoredWhole ? keepStrings : decode);
      if (lines.length === 0) return original && options.changedOnly ? [] : [`${format.key(child)}: {}${format.separator}`];
      return [`${format.key(child)}:${format.brackets?.[0] ?? ""}`, ...indented(lines), ...(format.brackets?.slice(1) ?? [])];
    });

  const lines = format.document(sectionLines(config.root, rules.schema, [], rules.decode));
  return { name, content: `${lines.join("\n")}\n`, lost };
}

function leafText(value: PyValue, original: Entry | undefined, decode: Decode, format: Format): string | undefined {
  const forms = rawForms(value, decode).filter(isValidLeaf);
  if (value.kind === "tuple" && original?.kind === "leaf" && original.value.kind === "tuple")
    forms.push({ ...value, kind: "list" });
  return forms.map((raw) => format.value(raw)).find((text) => text !== undefined);
}

function hasObject(value: PyValue): boolean {
  return value.kind === "object" || partsOf(value).some(hasObject);
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
