// The classes `CfgNode` and `CfgLeaf`.
import type { Location } from "../../../base/location";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import { truth } from "../../../python/runtime/join";
import { Descriptor, Dict, Instance, PyClass, PyFunction } from "../../../python/runtime/objects";
import { type Args, argument, Native, Unknown, type Value } from "../../../python/runtime/values";
import { copyValue } from "../../../python/stdlib/copy";
import { dictClass, newDict } from "../../../python/stdlib/dict";
import type { Callback } from "../../tree";
import { nativeMethod } from "../nativeMethod";
import { runTransforms } from "./finishing";
import { settleAll } from "./layers";
import { PycsLeaf, PycsNode, type Traits } from "./node";
import { placeOf } from "./places";
import { report, runningModule } from "./session";
import { isClass, type Spec, typeOfValue } from "./types";
import { update } from "./updating";
import { setKey } from "./writing";

/** Told of each call that loads a config. `schema` is absent for `CN.load`. */
type OnLoad = (py: Interpreter, method: string, schema: PycsNode | undefined, path: Value | undefined) => void;

const UNMODELLED = ["save", "describe", "validate", "validate_required", "run_hooks", "get_raw", "popitem"];
const UNMODELLED_PROPERTIES = ["frozen", "schema_frozen", "new_allowed", "leaf_spec", "full_key", "attrs"];

const method = (body: (node: PycsNode, args: Args, py: Interpreter) => Value | void): Native => nativeMethod(PycsNode, body);
const textOr = (value: Value | undefined): string | undefined => (typeof value === "string" ? value : undefined);
const refuse = (py: Interpreter, message: string): void =>
  report(py, { code: "invalid-schema", severity: "error", message, at: py.locate() });

function initialiseLeaf(leaf: PycsLeaf, args: Args, py: Interpreter): void {
  const [first = null, second = null] = [argument(args, 1, "first"), argument(args, 2, "second")];
  const [required, subclass] = ["required", "subclass"].map((name) => truth(args.named.get(name) ?? false));
  const isType = second === null && (isClass(first) ?? (subclass || undefined));
  if (first === null && second === null && !args.incomplete) refuse(py, "CL() needs a default value or a type.");
  else if (second === null && isType === false && subclass)
    refuse(py, "With subclass=True, CL() needs a class, not an instance.");
  const type = second ?? (isType === false && first !== null ? typeOfValue(first) : isType ? first : new Unknown());
  leaf.value = isType ? null : first;
  leaf.spec = { type: subclass === undefined ? new Unknown() : type, required: required === true, subclass: subclass === true };
  leaf.spec.desc = textOr(args.named.get("desc"));
}

export function leafClass(): PyClass {
  const cls = new PyClass("CfgLeaf", [], { __init__: nativeMethod(PycsLeaf, initialiseLeaf) });
  cls.allocate = (actual) => new PycsLeaf(actual);
  return cls;
}

function fill(py: Interpreter, node: PycsNode, source: Dict): void {
  if (source.vague) node.traits.opening = { reason: "it is made from a dict that cannot be worked out", at: py.locate() };
  for (const { key, value, sites } of source.entries.values()) {
    const section = value instanceof Dict && !(value instanceof PycsNode) ? new PycsNode(node.cls) : undefined;
    if (section) fill(py, section, value as Dict);
    setKey(py, node, key, section ?? value, placeOf(py, sites.at(-1)));
  }
}

function initialiseNode(node: PycsNode, args: Args, py: Interpreter): void {
  const first = argument(args, 1, "first") ?? null;
  const isBase = first instanceof Dict && !(first instanceof PycsNode);
  // Something unknown may as well be a dict of defaults as a type.
  const isOpaque = first instanceof Unknown && first.facts.origin?.missing !== false;
  const typed: Spec = { type: first, required: false, subclass: false };
  const leafSpec = first === null || isBase || isOpaque ? undefined : first instanceof PycsLeaf ? first.spec : typed;
  Object.assign(node.traits, {
    leafSpec,
    schemaFrozen: truth(args.named.get("schema_frozen") ?? false) === true,
    newAllowed: leafSpec !== undefined || (truth(args.named.get("new_allowed") ?? false) ?? true),
    opening: isOpaque || args.incomplete ? { reason: "what it is made from cannot be worked out", at: py.locate() } : undefined,
    doc: textOr(args.named.get("desc")),
    definedAt: py.locate(),
    makers: [runningModule(py)],
  } satisfies Partial<Traits>);
  if (isBase) fill(py, node, first);
}

/** `changes` apply to every section of the clone. */
export function cloneOf(py: Interpreter, node: PycsNode, changes: Partial<Traits> = {}): PycsNode {
  settleAll(py, node);
  const clone = copyValue(py, node, true) as PycsNode;
  const { schemaFrozen, frozen, makers, writes } = node.traits;
  for (const part of clone.family()) Object.assign(part.traits, schemaFrozen && { schemaFrozen }, frozen && { frozen }, changes);
  Object.assign(clone.traits, {
    makers: [...(schemaFrozen ? makers : []), runningModule(py)],
    writes: schemaFrozen ? writes : [],
  });
  return clone;
}

function addCallback(role: Callback["role"]): Native {
  return method((node, args, py) => {
    const callee = argument(args, 1, role) ?? null;
    if (node.traits.schemaFrozen) return refuse(py, `A ${role} cannot be added once the schema is frozen. Add it to the schema.`);
    const written = py.callSite?.field("arguments")?.children[0];
    const name =
      callee instanceof PyFunction ? callee.name : callee instanceof Instance ? callee.cls.name : (written?.text ?? role);
    const definition = callee instanceof PyFunction ? (callee.definition.field("name") ?? callee.definition) : undefined;
    const at: Location =
      callee instanceof PyFunction && definition ? { file: callee.module.file, range: definition.range } : py.locate();
    const chosen = py.doubtAbout(node) ? new Unknown() : callee;
    if (!py.doubtAbout(node)?.unlikely) node.traits.callbacks = [...node.traits.callbacks, { role, name, at, callee: chosen }];
  });
}

function toDict(node: PycsNode): Dict {
  return newDict(
    node.keys().map((key) => [key, node.section(key) ? toDict(node.section(key) as PycsNode) : (node.get(key) ?? null)]),
  );
}

function updateMethod(node: PycsNode, args: Args, py: Interpreter): void {
  const named = newDict();
  for (const [name, value] of args.named) named.put(name, value, [args.sites?.get(name) ?? []].flat());
  for (const source of [args.positional[1] ?? null, named, args.incomplete ? new Unknown() : null])
    update(py, node, source, placeOf(py));
}

export function nodeClass(onLoad: OnLoad): PyClass {
  const setAll = (changes: Partial<Traits>): Native =>
    method((node) => node.family().forEach((part) => Object.assign(part.traits, changes)));
  const unknown = new Native(() => new Unknown());
  const loading = (name: string, parameter: string): Native =>
    method((node, args, py) => onLoad(py, name, node, argument(args, 1, parameter)) ?? new Unknown());
  const transform = method((node, _, py) => runTransforms(py, node));
  const cls = new PyClass("CfgNode", [dictClass()], {
    ...Object.fromEntries(UNMODELLED.map((name) => [name, unknown])),
    ...Object.fromEntries(UNMODELLED_PROPERTIES.map((name) => [name, new Descriptor("property", unknown)])),
    __init__: method(initialiseNode),
    __setitem__: method((node, { positional: [, key, value = null] }, py) => node.setItem(key, value, py)),
    clone: method((node, _, py) => cloneOf(py, node)),
    inherit: method((node, _, py) => cloneOf(py, node, { schemaFrozen: false })),
    init_cfg: method((node, _, py) => {
      const cfg = cloneOf(py, node, { schemaFrozen: true });
      if (!node.traits.schemaFrozen) cfg.traits.schema = node;
      return cfg;
    }),
    freeze: setAll({ frozen: true }),
    freeze_schema: setAll({ schemaFrozen: true }),
    unfreeze_schema: setAll({ schemaFrozen: false }),
    set_root_name: method((node, args) => void (node.traits.rootName = textOr(argument(args, 1, "name")))),
    add_transform: addCallback("transform"),
    add_validator: addCallback("validator"),
    add_hook: addCallback("hook"),
    transform,
    propagate_changes: transform,
    to_dict: method(toDict),
    update: method(updateMethod),
    load: new Native((args, py) => onLoad(py, "load", undefined, argument(args, 0, "cfg_path")) ?? new Unknown(), "nothing"),
    load_from_data_file: loading("load_from_data_file", "data_file"),
    load_or_static: loading("load_or_static", "path"),
    static_init: loading("static_init", ""),
  });
  cls.allocate = (actual) => new PycsNode(actual);
  return cls;
}
