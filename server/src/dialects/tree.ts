import type { Location } from "../base/location";
import type { PyValue } from "../python/data";

export type KeyPath = readonly string[];

/** One place that gave a key a value. */
export interface Layer {
  /** "base" covers every file merged before the one asked about. */
  role: "default" | "base" | "file" | "override" | "transform";
  value: PyValue;
  /** Absent for a launch override. */
  keyAt?: Location;
  valueAt?: Location;
}

export interface Leaf {
  kind: "leaf";
  value: PyValue;
  /** Oldest first; the last is in effect. Never empty. */
  history: readonly Layer[];
  doc?: string;
}

export interface Section {
  kind: "section";
  children: ReadonlyMap<string, Entry>;
  /** The library lets a config add keys here. */
  newAllowed?: boolean;
  /** Code that we could not follow may have added keys, so an unknown key here is no error. */
  open?: Opening;
  definedAt?: Location;
  doc?: string;
}

export interface Opening {
  /** Completes "This section may have more keys, because ...". */
  reason: string;
  at?: Location;
  missingModule?: string;
}

/** A schema and a resolved config have the same shape. Trees share branches, so none is changed in place. */
export type Entry = Leaf | Section;

export function entryAt(root: Section, path: KeyPath): Entry | undefined {
  let entry: Entry | undefined = root;
  for (const name of path) entry = entry?.kind === "section" ? entry.children.get(name) : undefined;
  return entry;
}

export function* leavesOf(section: Section, prefix: KeyPath = []): Generator<[KeyPath, Leaf]> {
  for (const [name, entry] of section.children) {
    if (entry.kind === "leaf") yield [[...prefix, name], entry];
    else yield* leavesOf(entry, [...prefix, name]);
  }
}
