// pycs's `CfgNode` and `CfgLeaf` as the interpreter holds them.
import type { Location } from "../../../base/location";
import type { PyValue } from "../../../python/data";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import { Dict, hashOf, Instance } from "../../../python/runtime/objects";
import { type Site, Unknown, type Value } from "../../../python/runtime/values";
import type { Callback, KeyPath, Layer, Opening } from "../../tree";
import { placeOf } from "./places";
import { readKey } from "./reading";
import type { Spec } from "./types";
import { setKey } from "./writing";

/** These are set on the node itself, and never become keys. */
const RESERVED =
  /^(?:data|key|parent|_(?:desc|root_name|frozen|schema_frozen|new_allowed|leaf_spec|validators|transforms|hooks|module))$/;

export class PycsLeaf extends Instance {
  spec: Spec = { type: new Unknown(), required: false, subclass: false };
  value: Value = null;
}

/** Never changed in place, since clones share it. */
export interface LeafState {
  spec: Spec;
  history: readonly Layer[];
  comment?: string;
  /** The last statement that had a list or dict in its hands, and so may have changed it in place. */
  lent?: Pick<Layer, "role" | "keyAt">;
}

/** One assignment of a config file, whether or not pycs takes it. */
export interface Write {
  key: KeyPath;
  /** One for each name in `key`. */
  keysAt: Location[];
  value: PyValue;
  valueAt: Location;
}

/** What a clone takes over from its original. */
export interface Traits {
  schemaFrozen?: boolean;
  frozen?: boolean;
  newAllowed?: boolean;
  leafSpec?: Spec;
  doc?: string;
  /** The folder name after which a config's path gives its NAME. */
  rootName?: string;
  callbacks: readonly (Callback & { callee: Value })[];
  opening?: Opening;
  definedAt?: Location;
  addedByConfig?: boolean;
  /** The remaining traits are a root's. This is the node that `init_cfg` was called on. */
  schema?: PycsNode;
  /** The modules that made it and the configs that it is a clone of, oldest first. */
  makers: readonly string[];
  writes: readonly Write[];
}

/** `entries` holds what Python code reads: a leaf's value, or a section's node. */
export class PycsNode extends Dict {
  traits: Traits = { callbacks: [], makers: [], writes: [] };
  leaves = new Map<string | undefined, LeafState>();
  parent?: { node: PycsNode; name: string };

  get root(): PycsNode {
    return this.parent?.node.root ?? this;
  }

  get path(): KeyPath {
    return this.parent ? [...this.parent.node.path, this.parent.name] : [];
  }

  leaf(key: Value): LeafState | undefined {
    return this.get(key) === undefined ? undefined : this.leaves.get(hashOf(key));
  }

  section(key: Value): PycsNode | undefined {
    const child = this.get(key);
    if (!(child instanceof PycsNode) || this.leaf(key)) return undefined;
    // A copy does not know its place until it is reached from there.
    child.parent = { node: this, name: String(key) };
    return child;
  }

  keys(): Value[] {
    return [...this.entries.values()].map(({ key }) => key);
  }

  /** Every section below, innermost first, and then this node. */
  family(): PycsNode[] {
    return [...this.keys().flatMap((key) => this.section(key)?.family() ?? []), this];
  }

  override copyStateOf(original: Instance): void {
    if (!(original instanceof PycsNode)) return;
    this.traits = { ...original.traits };
    this.leaves = new Map(original.leaves);
  }

  override item(key: Value, py: Interpreter): Value {
    return readKey(py, this, key);
  }

  override attribute(name: string, py: Interpreter): Value {
    return this.get(name) === undefined && (name.startsWith("_") || RESERVED.test(name)) ? new Unknown() : this.item(name, py);
  }

  override setItem(key: Value, value: Value, py: Interpreter, site?: Site): void {
    setKey(py, this, key, value, placeOf(py, site));
  }

  override setAttribute(name: string, value: Value, py: Interpreter, site?: Site): void {
    if (!RESERVED.test(name)) this.setItem(name, value, py, site);
    else if (name !== "key" && name !== "parent")
      this.traits.opening ??= { reason: `its own ${name} is replaced`, at: placeOf(py, site).keyAt };
  }
}
