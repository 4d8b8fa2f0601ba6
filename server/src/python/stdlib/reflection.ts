// The built-in functions that look into objects and namespaces.
import { Super, findAttribute, getAttribute, setAttribute } from "../interpreter/attributes";
import { siteOfArguments } from "../interpreter/assignment";
import type { Interpreter } from "../interpreter/interpreter";
import { PyModule } from "../interpreter/module";
import { plainItem } from "../interpreter/subscripts";
import { definesKeys } from "../modules/outline";
import { join } from "../runtime/join";
import { Dict, Instance, PyClass, PyFunction, type Scope } from "../runtime/objects";
import { type Args, Native, PyObject, Sequence, Unknown, type Value, force, isUnsure } from "../runtime/values";
import { attributeTable } from "./attributeTable";
import { native, pure } from "./natives";
import { classOf, isSubclass } from "./types";

/** What code asks of a value to tell containers and mappings apart. */
const OF_CONTAINERS = new Set(["__len__", "__iter__", "__contains__"]);
const OF_MAPPINGS = new Set(["items", "keys", "values", "get", "__dict__"]);
const MENTIONS_CONFIG = /cfg|conf|opt|\b_*C\b/i;
const PASSES_CONFIG = /.\(\s*(?:cfg|config|_C)\s*[,)].*["']/;

function mayHaveMore(value: Value): boolean {
  if (!(value instanceof Instance)) return value instanceof PyObject && !(value instanceof PyModule);
  return value.cls.source === undefined || value.table?.vague !== undefined;
}

function hasAttribute(py: Interpreter, value: Value, name: Value): Value | undefined {
  if (typeof name !== "string" || isUnsure(value))
    return value instanceof Unknown && typeof name === "string" ? getAttribute(py, value, name) : undefined;
  if (typeof value === "string" || value instanceof Sequence)
    return OF_CONTAINERS.has(name) || (OF_MAPPINGS.has(name) ? false : undefined);
  if (value instanceof Dict) {
    const isMember = OF_CONTAINERS.has(name) || value.attributes.has(name) || value.cls.member(name) !== undefined;
    return isMember || value.get(name) !== undefined || (value.vague ? undefined : false);
  }
  return findAttribute(py, value, name) !== undefined || (mayHaveMore(value) ? undefined : false);
}

function getAttributeByName(py: Interpreter, [value, name, fallback]: Value[]): Value | undefined {
  if (typeof name !== "string") return value instanceof Dict && isUnsure(name) ? plainItem(value, name) : undefined;
  const has = fallback === undefined || hasAttribute(py, value, name);
  if (has === false) return fallback;
  return has === true ? getAttribute(py, value, name) : join([getAttribute(py, value, name), fallback ?? null]);
}

function setAttributeByName(py: Interpreter, [target, name, value = null]: Value[]): Value {
  if (typeof name === "string") setAttribute(py, target, name, value, siteOfArguments(py, 1));
  else if (target instanceof Dict) target.vague ??= new Unknown();
  else if (target instanceof Instance) attributeTable(target).vague ??= new Unknown();
  return null;
}

/** An expression can add keys only by a call that is given the config. */
function evaluateText(py: Interpreter): undefined {
  py.blindSpots++;
  if (PASSES_CONFIG.test(py.callSite?.text ?? "")) py.skipped("code that is given to eval is not evaluated", py.callSite);
}

function execute(py: Interpreter, [code, namespace]: Value[]): Value {
  const mayAddKeys =
    typeof code === "string" ? definesKeys(code) : namespace === undefined || MENTIONS_CONFIG.test(py.callSite?.text ?? "");
  if (mayAddKeys) py.skipped("code that is given to exec is not evaluated", py.callSite);
  py.blindSpots++;
  return null;
}

/** A live view of a namespace, as `globals()` gives. */
class NamespaceView extends PyObject {
  readonly typeName = undefined;

  constructor(private readonly scope: Scope) {
    super();
  }

  override item(key: Value): Value | undefined {
    return typeof key === "string" ? force(this.scope.own(key)) : undefined;
  }

  override setItem(key: Value, value: Value): void {
    if (typeof key === "string") this.scope.set(key, value);
  }
}

function makeSuper({ positional: given }: Args, py: Interpreter): Value | undefined {
  const [after = py.frame.function?.owner, self = py.frame.self] = given;
  return after instanceof PyClass && (self instanceof Instance || self instanceof PyClass) ? new Super(after, self) : undefined;
}

export function reflectionFunctions(): Record<string, Native> {
  return {
    super: new Native(makeSuper),
    isinstance: native(([value = null, wanted = null]) => isSubclass(classOf(value), wanted)),
    issubclass: native(([cls, wanted = null]) => isSubclass(cls, wanted)),
    callable: pure((value) =>
      value instanceof PyFunction || value instanceof PyClass ? true : value instanceof PyObject ? undefined : false,
    ),
    hasattr: native(([value = null, name = null], py) => hasAttribute(py, value, name)),
    getattr: native((values, py) => getAttributeByName(py, values)),
    setattr: native((values, py) => setAttributeByName(py, values)),
    vars: native(([value], py) => (value instanceof Instance ? findAttribute(py, value, "__dict__") : undefined)),
    globals: native((_, py) => new NamespaceView(py.frame.scope.globals)),
    eval: native((_, py) => evaluateText(py)),
    exec: native((values, py) => execute(py, values)),
  };
}
