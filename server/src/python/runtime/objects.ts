// Classes, instances, dicts, functions and namespaces.
import type { ParsedModule } from "../modules/parsedModules";
import type { Syntax } from "../syntax";
import { PathValue, PyObject, Sequence, type Site, type Slot, type Unknown, type Value, isUnsure } from "./values";

export class Scope {
  variables = new Map<string, Slot>();
  /** Names declared `global` or `nonlocal`, and where they live. */
  readonly redirected = new Map<string, Scope>();
  /** `from x import *`, latest first. Each gives a name's value, if it has it. */
  readonly starImports: ((name: string) => Slot | undefined)[] = [];

  constructor(readonly parent?: Scope) {}

  get globals(): Scope {
    return this.parent?.globals ?? this;
  }

  own(name: string): Slot | undefined {
    if (this.variables.has(name)) return this.variables.get(name);
    for (const lookUp of this.starImports) {
      const slot = lookUp(name);
      if (slot !== undefined) return slot;
    }
    return undefined;
  }

  lookUp(name: string): Slot | undefined {
    const slot = (this.redirected.get(name) ?? this).own(name);
    return slot === undefined ? this.parent?.lookUp(name) : slot;
  }

  set(name: string, slot: Slot): void {
    (this.redirected.get(name) ?? this).variables.set(name, slot);
  }
}

export class PyFunction extends PyObject {
  readonly typeName = "function";
  readonly attributes = new Map<string, Value>();
  owner?: PyClass;
  /** For a function under `functools.cache`: what it gave, by the hash of its arguments. */
  results?: Map<string, Value>;

  constructor(
    readonly definition: Syntax,
    readonly closure: Scope,
    readonly module: ParsedModule,
    readonly defaults: ReadonlyMap<string, Slot>,
  ) {
    super();
  }

  get name(): string {
    return this.definition.field("name")?.text ?? "<lambda>";
  }
}

/** A bound method, or a `functools.partial`. */
export class Bound extends PyObject {
  readonly typeName = "method";

  constructor(
    readonly callee: Value,
    readonly leading: Value[],
    readonly named: ReadonlyMap<string, Value> = new Map(),
  ) {
    super();
  }
}

export class Descriptor extends PyObject {
  constructor(
    readonly typeName: "classmethod" | "staticmethod" | "property",
    readonly callee: Value,
  ) {
    super();
  }
}

export class PyClass extends PyObject {
  readonly typeName = "type";
  readonly members: Map<string, Slot>;
  /** Itself, then the ancestors that we know, in lookup order. */
  readonly lineage: PyClass[];
  /** An ancestor that we could not read. */
  readonly unknownBase?: Value;
  /** Makes the bare instance, where that is more than an `Instance`. Subclasses inherit it. */
  allocate?: (cls: PyClass) => Instance;
  /** For a class written in Python. */
  source?: { module: ParsedModule; definition: Syntax };

  constructor(
    readonly name: string,
    bases: readonly Value[] = [],
    members: Record<string, Slot> = {},
  ) {
    super();
    const known = bases.filter((base) => base instanceof PyClass);
    const ancestors = known.flatMap((base) => base.lineage);
    // Keeping the last of each repeat gives Python's order for all usual hierarchies.
    this.lineage = [this, ...ancestors.filter((cls, index) => ancestors.lastIndexOf(cls) === index)];
    this.unknownBase = bases.find(isUnsure) ?? known.find((base) => base.unknownBase)?.unknownBase;
    this.allocate = known.find((base) => base.allocate)?.allocate;
    this.members = new Map(Object.entries(members));
  }

  bareInstance(): Instance {
    return this.allocate?.(this) ?? new Instance(this);
  }

  member(name: string, after?: PyClass): Slot | undefined {
    const start = after ? this.lineage.indexOf(after) + 1 : 0;
    return this.lineage.find((cls, index) => index >= start && cls.members.has(name))?.members.get(name);
  }
}

export class Instance extends PyObject {
  readonly typeName: string;
  readonly attributes = new Map<string, Value>();
  /** Its `__dict__`, once that was asked for. */
  table?: Dict;

  constructor(readonly cls: PyClass) {
    super();
    this.typeName = cls.name;
  }

  /** For state that a native class keeps outside `attributes`. */
  copyStateOf?(original: Instance): void;
}

export interface DictEntry {
  key: Value;
  value: Value;
  /** Every place that set it, oldest first. */
  sites: readonly Site[];
}

/** A dict, or an instance of a subclass of dict. */
export class Dict extends Instance {
  readonly entries = new Map<string, DictEntry>();
  /** Set where it may have keys beyond `entries`. */
  vague?: Unknown;

  get(key: Value): Value | undefined {
    return this.entries.get(hashOf(key) ?? "")?.value;
  }

  /** Sets a known key with no regard to branches; interpreted code goes through `storeItem`. */
  put(key: Value, value: Value, sites: readonly Site[] = []): void {
    const hash = hashOf(key) ?? "";
    const earlier = this.entries.get(hash)?.sites ?? [];
    this.entries.set(hash, { key, value, sites: [...earlier.slice(0, 8), ...sites] });
  }
}

/** Equal values have equal hashes. Undefined for a value that is not known. */
export function hashOf(value: Value): string | undefined {
  if (typeof value === "string") return `'${value}`;
  if (value === null) return "None";
  if (!(value instanceof PyObject)) return String(typeof value === "boolean" ? Number(value) : value);
  if (isUnsure(value)) return undefined;
  if (value instanceof PathValue) return `/${value.path}`;
  if (!(value instanceof Sequence && value.typeName === "tuple")) return `#${value.serial}`;
  const parts = value.items.map(hashOf);
  return value.vague || parts.includes(undefined) ? undefined : JSON.stringify(parts);
}
