// A `Config` as the interpreter holds it: a view of one section of an immutable tree, which the dialect's own merge replaces.
import type { Interpreter } from "../../../python/interpreter/interpreter";
import { fromData, toData } from "../../../python/runtime/convert";
import { Dict, Instance, type PyClass } from "../../../python/runtime/objects";
import { type Site, Unknown, type Value } from "../../../python/runtime/values";
import type { SourceMapping, SourceNode } from "../../../python/source";
import { asLoaded, mapSections, sectionOf } from "../../configYacs/merge";
import { EMPTY_SECTION, type Entry, entryAt, type KeyPath, type Section, withEntry } from "../../tree";
import { describeSite } from "../sites";

const DEEPEST_SECTION = 32;

/** What the views of one Config share. */
export interface Store {
  root: Section;
  /** A file or the command line was merged, so the values that we hold are only the defaults. */
  overwritten?: boolean;
  /** Where it was put into another Config. */
  placed?: { store: Store; key: KeyPath };
}

export class ConfigView extends Instance {
  constructor(
    cls: PyClass,
    public store: Store = { root: EMPTY_SECTION },
    readonly path: KeyPath = [],
  ) {
    super(cls);
  }

  get section(): Section {
    const entry = entryAt(this.store.root, this.path);
    return entry?.kind === "section" ? entry : EMPTY_SECTION;
  }

  set section(section: Section) {
    this.store.root = this.path.length > 0 ? withEntry(this.store.root, this.path, section) : section;
  }

  override copyStateOf(original: Instance): void {
    if (original instanceof ConfigView) this.store = { root: original.section, overwritten: original.store.overwritten };
  }

  override item(key: Value): Value {
    const entry = typeof key === "string" ? this.section.children.get(key) : undefined;
    if (entry?.kind !== "leaf") return entry ? new ConfigView(this.cls, this.store, [...this.path, String(key)]) : new Unknown();
    return this.store.overwritten ? new Unknown({ assumed: fromData(entry.value) }) : fromData(entry.value);
  }

  override attribute(name: string): Value {
    return this.item(name);
  }

  override setItem(key: Value, value: Value, py: Interpreter, site?: Site): void {
    if (typeof key !== "string") return this.open("code adds keys to it under names that cannot be worked out", py);
    const exists = this.section.children.has(key);
    if (exists && py.doubt?.unlikely) return;
    const place = site && describeSite(site);
    if (value instanceof ConfigView) value.store.placed = { store: this.store, key: [...this.path, key] };
    const data = toData(exists && py.doubt ? new Unknown() : value, place?.text);
    const entry: Entry =
      value instanceof ConfigView
        ? { ...value.section, definedAt: place?.keyAt, doc: place?.doc }
        : {
            kind: "leaf",
            value: data,
            history: [{ role: "default", value: data, keyAt: place?.keyAt, valueAt: place?.valueAt }],
            doc: place?.doc,
          };
    this.section = withEntry(this.section, [key], entry);
  }

  override setAttribute(name: string, value: Value, py: Interpreter, site?: Site): void {
    this.setItem(name, value, py, site);
  }

  /** Marks the sections below `depth` as having keys that we do not know. */
  open(reason: string, py: Interpreter, depth = 0): void {
    const open = { reason, at: py.locate() };
    this.section = mapSections(this.section, (section, level) =>
      level > depth ? { ...section, open: section.open ?? open } : section,
    );
  }
}

/** A dict, a Config or a parsed command line as the content of a file. Undefined for anything else. */
export function mappingOf(py: Interpreter, value: Value, depth = 0): SourceMapping | undefined {
  if (value instanceof ConfigView) return mappingOfSection(py, value.section);
  if (!(value instanceof Dict) || depth > DEEPEST_SECTION) return undefined;
  const at = py.locate();
  const entries = [...value.entries.values()].map(({ key, value: item, sites }) => {
    const place = sites.length > 0 ? describeSite(sites[sites.length - 1]) : undefined;
    const node: SourceNode = mappingOf(py, item, depth + 1) ?? {
      kind: "value",
      value: toData(item, place?.text),
      at: place?.valueAt ?? at,
    };
    return { name: String(key), keyAt: place?.keyAt ?? at, value: node };
  });
  return { kind: "mapping", entries, at };
}

function mappingOfSection(py: Interpreter, section: Section): SourceMapping {
  const at = section.definedAt ?? py.locate();
  const entries = [...section.children].map(([name, entry]) => {
    if (entry.kind === "section") return { name, keyAt: entry.definedAt ?? at, value: mappingOfSection(py, entry) };
    const { keyAt = at, valueAt = at } = entry.history[entry.history.length - 1];
    return { name, keyAt, value: { kind: "value", value: entry.value, at: valueAt } as const };
  });
  return { kind: "mapping", entries, at };
}

/** `from_namespace`: the dots in an argument's name make sections. */
export function mappingOfNamespace(py: Interpreter, namespace: Instance): SourceMapping {
  const root = [...namespace.attributes].reduce(
    (section, [name, given]) => {
      const value = asLoaded(toData(given, `--${name}`));
      const keyAt = py.scriptArguments.find(({ dest }) => dest === name)?.at;
      return keyAt
        ? withEntry(section, name.split("."), { kind: "leaf", value, history: [{ role: "default", value, keyAt }] })
        : section;
    },
    sectionOf({ kind: "mapping", entries: [], at: py.locate() }, "default"),
  );
  return mappingOfSection(py, root);
}
