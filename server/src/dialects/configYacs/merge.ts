import type { PyValue } from "../../python/data";
import { type SourceEntry, type SourceMapping, valueOf } from "../../python/source";
import { missingKey } from "../keyProblems";
import type { Problem } from "../problem";
import { EMPTY_SECTION, type Entry, type KeyPath, type Layer, type Section } from "../tree";
import { mismatchMessage } from "../typeRules";
import type { MergeRules } from "./loader";

export interface MergeContext {
  rules: MergeRules;
  role: Layer["role"];
  problems: Problem[];
}

/** `_from_dict`: a list becomes a tuple, in the dicts inside it too, but a list inside a list stays one. */
export function asLoaded(value: PyValue): PyValue {
  if (value.kind === "dict") return { kind: "dict", entries: value.entries.map(([key, item]) => [key, asLoaded(item)]) };
  if (value.kind !== "list" && value.kind !== "tuple") return value;
  return { kind: "tuple", items: value.items.map((item) => (item.kind === "dict" ? asLoaded(item) : item)) };
}

/** A mapping taken as it is. */
export function sectionOf(mapping: SourceMapping, role: Layer["role"], definedAt = mapping.at): Section {
  const children = new Map(mapping.entries.map((source) => [source.name, replaced(undefined, source, role)]));
  return { ...EMPTY_SECTION, children, definedAt };
}

function replaced(current: Entry | undefined, { keyAt, nonStringKey, value: node }: SourceEntry, role: Layer["role"]): Entry {
  if (node.kind === "mapping") return sectionOf(node, role, keyAt);
  const earlier = current?.kind === "leaf" ? current : undefined;
  const value = asLoaded(valueOf(node));
  return {
    ...earlier,
    kind: "leaf",
    value,
    nonStringKey,
    history: [...(earlier?.history ?? []), { role, value, keyAt, valueAt: node.at }],
  };
}

/** The library checks no type, but a value in a section's place takes all its keys away. */
function lostSection(section: Section, key: KeyPath, { keyAt, value }: SourceEntry): Problem {
  const actual = valueOf(value);
  const message = `${mismatchMessage(key.join("."), section, actual)} That replaces the whole section.`;
  return { code: "type-mismatch", severity: "warning", key, expected: section, actual, keyAt, message, at: keyAt };
}

/** `Config.merge`. A key that the library refuses is left out. */
export function mergeInto(section: Section, mapping: SourceMapping, context: MergeContext, path: KeyPath = []): Section {
  const { rules, role, problems } = context;
  const children = new Map(section.children);
  for (const source of mapping.entries) {
    const key = [...path, source.name];
    const current = children.get(source.name);
    if (!current && key.length <= rules.exclusiveDepth) {
      problems.push(missingKey(key, section, source.keyAt));
      if (!section.open) continue;
    }
    if (current?.kind === "section" && source.value.kind === "mapping") {
      children.set(source.name, mergeInto(current, source.value, context, key));
      continue;
    }
    if (current?.kind === "section" && current.children.size > 0) problems.push(lostSection(current, key, source));
    children.set(source.name, replaced(current, source, role));
  }
  const isKept = ([name, entry]: [string, Entry]): boolean =>
    rules.keepsExisting || entry.kind === "section" || mapping.entries.some((source) => source.name === name);
  return { ...section, children: new Map([...children].filter(isKept)) };
}

/** A copy in which `change` has been applied to every section, given its depth from 1. */
export function mapSections(section: Section, change: (section: Section, depth: number) => Section, depth = 1): Section {
  const inner = (entry: Entry): Entry => (entry.kind === "section" ? mapSections(entry, change, depth + 1) : entry);
  return change({ ...section, children: new Map([...section.children].map(([name, entry]) => [name, inner(entry)])) }, depth);
}
