// A CfgNode as the interpreter holds it.
import type { Location } from "../../../base/location";
import { call } from "../../../python/interpreter/calls";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import { assumedValue, truth } from "../../../python/runtime/join";
import { Dict, type Instance, type PyClass, PyFunction } from "../../../python/runtime/objects";
import { type FileRead, keyTraces } from "../../../python/runtime/traces";
import { type Site, Unknown, type Value, optionsOf, positional } from "../../../python/runtime/values";
import { storeItem } from "../../../python/stdlib/dict";
import type { Opening } from "../../tree";
import type { Merge } from "./merges";

/** yacs keeps the flag in a node's `__dict__`, where some projects set it themselves. */
export const NEW_ALLOWED = "__new_allowed__";

export interface NodeKind {
  dialect: string;
  /** Some copies of yacs were changed to accept any key. */
  acceptsAnyKey?: boolean;
  /** Or to convert between more types. */
  hasOwnTypeRules?: boolean;
  /** For a class of a package that is missing, which may accept keys that we know nothing of. */
  opening?: Opening;
}

export class ConfigNode extends Dict {
  opening?: Opening;
  createdAt?: Location;
  deprecated = new Set<string>();
  renamed = new Map<string, { to: string; message?: string }>();
  /** The files merged into this node or the one it was cloned from. */
  merges: readonly Merge[] = [];
  /** Something unknown was merged over the values that we hold, which are therefore only the defaults. */
  overwritten = false;
  /** A merge that we could not follow may have added keys. This opens the node once it stops allowing new ones. */
  unseenGains?: Opening;
  /** The known file that it was loaded from. */
  loadedFrom?: FileRead;

  constructor(
    cls: PyClass,
    readonly kind: NodeKind,
  ) {
    super(cls);
  }

  get newAllowed(): boolean {
    return truth(this.attributes.get(NEW_ALLOWED) ?? false) ?? true;
  }

  set newAllowed(allowed: boolean) {
    if (allowed || this.attributes.has(NEW_ALLOWED)) this.attributes.set(NEW_ALLOWED, allowed);
  }

  override copyStateOf(original: Instance): void {
    if (!(original instanceof ConfigNode)) return;
    const { opening, createdAt, merges, overwritten, unseenGains, loadedFrom } = original;
    Object.assign(this, { opening, createdAt, merges, overwritten, unseenGains, loadedFrom });
    this.deprecated = new Set(original.deprecated);
    this.renamed = new Map(original.renamed);
  }

  override item(key: Value, py: Interpreter): Value | undefined {
    const value = this.get(key);
    if (typeof key !== "string") return value;
    const read = this.merges.at(-1)?.read;
    const traces = read ? [{ kind: "key", read, name: key } as const] : keyTraces(this, key);
    if (value === undefined) {
      py.blindSpots++;
      return new AbsentKey(this, key, traces);
    }
    return this.overwritten && !(value instanceof ConfigNode) ? new Unknown({ traces, assumed: assumedValue(value) }) : value;
  }

  override attribute(name: string, py: Interpreter): Value | undefined {
    return this.item(name, py);
  }

  override setAttribute(name: string, value: Value, py: Interpreter, site?: Site): void {
    // yacs refuses a plain dict, so a subclass's own `__setattr__` is there to convert it.
    const converter = value instanceof Dict && !(value instanceof ConfigNode) ? this.cls.member("__setattr__") : undefined;
    if (converter instanceof PyFunction) call(py, converter, positional(this, name, value));
    storeItem(py, this, name, (converter instanceof PyFunction && this.get(name)) || value, site ? [site] : []);
  }

  /** Whether a class of the project's own replaces this method of the library. */
  overrides(method: string): boolean {
    return this.cls.lineage.some((cls) => cls.source && cls.members.has(method));
  }

  /** This node and every section below it. */
  family(found = new Set<ConfigNode>()): Set<ConfigNode> {
    if (found.has(this)) return found;
    found.add(this);
    for (const { value } of this.entries.values()) nodesIn(value).forEach((node) => node.family(found));
    return found;
  }
}

export function nodesIn(value: Value | undefined): ConfigNode[] {
  return value === undefined ? [] : optionsOf(value).filter((option) => option instanceof ConfigNode);
}

/** A key that we never saw defined. Code that writes below it shows that it is a section. */
class AbsentKey extends Unknown {
  constructor(
    private readonly parent: ConfigNode | AbsentKey,
    private readonly key: string,
    traces: Unknown["facts"]["traces"],
  ) {
    super({ traces, name: key, receiver: parent });
  }

  override attribute(name: string): Value {
    return new AbsentKey(this, name, []);
  }

  override setAttribute(name: string, value: Value, py: Interpreter, site?: Site): void {
    this.section(py, site).setAttribute(name, value, py, site);
  }

  private section(py: Interpreter, site: Site | undefined): ConfigNode {
    const parent = this.parent instanceof AbsentKey ? this.parent.section(py, site) : this.parent;
    const [existing] = nodesIn(parent.get(this.key));
    if (existing) return existing;
    const section = new ConfigNode(parent.cls, parent.kind);
    section.opening = parent.opening ?? {
      reason: "it is used, but its definition was not found",
      at: py.locate(py.frame.statement),
    };
    parent.put(this.key, section, site ? [site] : []);
    return section;
  }
}
