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

/** What a schema declares for a key, where that says more than the default does. */
export interface Declaration {
  /** The class's name. */
  type: string;
  /** The value is a class derived from `type`, not an instance of it. */
  subclass?: boolean;
  required?: boolean;
}

/** A function that the library calls once a config is loaded. */
export interface Callback {
  role: "transform" | "validator" | "hook";
  name: string;
  at?: Location;
}

export interface Leaf {
  kind: "leaf";
  value: PyValue;
  /** Oldest first; the last is in effect. Never empty. */
  history: readonly Layer[];
  doc?: string;
  declared?: Declaration;
  /** The real key, where a file added one that is not a string. The leaf's name is then that key's repr. */
  nonStringKey?: PyValue;
}

export interface Section {
  kind: "section";
  children: ReadonlyMap<string, Entry>;
  /** The library lets a config add keys here. */
  newAllowed?: boolean;
  /** Code that we could not follow may have added keys, so an unknown key here is no error. */
  open?: Opening;
  definedAt?: Location;
  /** Sections with the same token are one Python object, as after `cfg.TEST = cfg.TRAIN`, and change together. */
  identity?: number;
  /** What each key that a config adds must be. */
  declared?: Declaration;
  callbacks?: readonly Callback[];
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

export const EMPTY_SECTION: Section = { kind: "section", children: new Map() };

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

/** A copy of `root` with `entry` at `path`, or with nothing there. Missing sections on the way are made. */
export function withEntry(root: Section, [name, ...rest]: KeyPath, entry: Entry | undefined): Section {
  const children = new Map(root.children);
  const child = children.get(name);
  const replacement = rest.length === 0 ? entry : withEntry(child?.kind === "section" ? child : EMPTY_SECTION, rest, entry);
  if (replacement) children.set(name, replacement);
  else children.delete(name);
  return { ...root, children };
}

/** A copy of `section` in which every section with one of these identities has the keys given for it. */
export function withShared(section: Section, shared: ReadonlyMap<number, Section>, outer: readonly Section[] = []): Section {
  const latest = section.identity === undefined ? undefined : shared.get(section.identity);
  const source = latest && !outer.includes(latest) ? latest : section;
  const update = (entry: Entry): Entry => (entry.kind === "section" ? withShared(entry, shared, [...outer, source]) : entry);
  return { ...section, children: new Map([...source.children].map(([name, entry]) => [name, update(entry)])) };
}
