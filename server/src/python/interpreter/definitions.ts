// `def` and `class`. Most are put off until used, so that their bases and decorators import nothing.
import { classBodySetsKeys, definesKeys } from "../modules/outline";
import { PyClass, PyFunction, Scope } from "../runtime/objects";
import { Lazy, type Slot, type Value, isUnsure, positional } from "../runtime/values";
import type { Syntax } from "../syntax";
import { setAttribute } from "./attributes";
import { call } from "./calls";
import { evaluate } from "./expressions";
import type { Interpreter } from "./interpreter";
import { runBlock } from "./statements";

/** A class body's names are not visible from its methods. */
class ClassScope extends Scope {
  owner?: PyClass;
}

/** A class that is not made yet, with what is to be done to it once it is. */
class LazyClass extends Lazy {
  isMade = false;
  readonly changes: ((cls: Value) => void)[] = [];
}

function lazyClass(py: Interpreter, statement: Syntax, build: () => Value): LazyClass {
  const make = (): Value => {
    const cls = build();
    lazy.isMade = true;
    for (const change of lazy.changes) change(cls);
    return cls;
  };
  const lazy = new LazyClass(py.deferred(statement, make));
  return lazy;
}

/** `setattr(SomeClass, ...)` waits for the class, since making it would run the modules of its bases. False for any other call. */
export function putOffSetattr(py: Interpreter, expression: Syntax): boolean {
  if (py.doubt || !py.frame.module.text.startsWith("setattr(", expression.start)) return false;
  const [target, ...rest] = expression.field("arguments")?.children ?? [];
  const slot = rest.length === 2 ? py.frame.scope.lookUp(target.text) : undefined;
  if (!(slot instanceof LazyClass) || slot.isMade) return false;
  const [name, value] = rest.map((written) => evaluate(py, written));
  const change = (cls: Value): void => void (typeof name === "string" && setAttribute(py, cls, name, value));
  // The arguments may have needed the class.
  if (slot.isMade) change(slot.force());
  else slot.changes.push(change);
  return true;
}

export function define(py: Interpreter, statement: Syntax): void {
  const definition = statement.field("definition") ?? statement;
  const name = definition.field("name")?.text;
  const decorators = statement.children.filter((child) => child.type === "decorator");
  if (name === undefined) return;
  const { scope } = py.frame;
  const shadowed = scope.variables.get(name);
  const build = (): Value => {
    const replacement =
      definition.type === "class_definition" ? undefined : py.askModels((model) => model.replaceFunction?.(name, py));
    let value =
      replacement ?? (definition.type === "class_definition" ? makeClass(py, definition) : makeFunction(py, definition));
    for (const decorator of decorators.toReversed()) value = decorate(py, decorator, value);
    return value;
  };
  const isPlainFunction = statement.type === "function_definition";
  // A decorator may register what it decorates, to be run on the config later.
  const mayBeRegistered =
    decorators.length > 0 &&
    definition.type === "function_definition" &&
    !(scope instanceof ClassScope) &&
    definesKeys(definition.text);
  // `class CfgNode(CfgNode)` needs the name's old value.
  const extendsItsOwnName = shadowed !== undefined && definition.type === "class_definition";
  if (decorators.some((decorator) => /\.(setter|deleter)$/.test(decorator.text))) return;
  if (
    isPlainFunction ||
    mayBeRegistered ||
    extendsItsOwnName ||
    (!scope.parent && addsKeysWhenDefined(py, definition, decorators))
  )
    return scope.set(name, build());
  const lazy = definition.type === "class_definition" ? lazyClass(py, statement, build) : new Lazy(py.deferred(statement, build));
  scope.set(name, lazy);
  if (decorators.length && !scope.parent)
    py.registries.noteDecorated(decorators.map((decorator) => decorator.text).join("\n"), lazy);
}

function addsKeysWhenDefined(py: Interpreter, definition: Syntax, decorators: readonly Syntax[]): boolean {
  const writers = decorators.length ? py.importer.graph.keyWritersCalledBy(py.frame.module.file) : [];
  if (decorators.some(({ text }) => writers.includes(/\w+/.exec(text)?.[0] ?? ""))) return true;
  return definition.type === "class_definition" && classBodySetsKeys(definition.text);
}

function decorate(py: Interpreter, decorator: Syntax, value: Value): Value {
  const callee = evaluate(py, decorator.children[0]);
  py.callSite = decorator;
  const result = isUnsure(callee) ? value : call(py, callee, positional(value));
  return result === null || isUnsure(result) ? value : result;
}

export function makeFunction(py: Interpreter, definition: Syntax): PyFunction {
  const { scope, module } = py.frame;
  const defaults = new Map<string, Slot>();
  const closure = scope instanceof ClassScope ? (scope.parent ?? scope) : scope;
  const made = new PyFunction(definition, closure, module, defaults);
  if (scope instanceof ClassScope) made.owner = scope.owner;
  // Reading the parameters of every function in a module would cost more than the module itself.
  if (!definition.field("parameters")?.text.includes("=")) return made;
  for (const parameter of definition.field("parameters")?.children ?? []) {
    const [name, value] = [parameter.field("name"), parameter.field("value")];
    if (!name || !value) continue;
    const captured = value.type === "identifier" ? scope.lookUp(value.text) : undefined;
    defaults.set(name.text, captured === undefined ? new Lazy(py.deferred(value, () => evaluate(py, value))) : captured);
  }
  return made;
}

function makeClass(py: Interpreter, definition: Syntax): Value {
  const replacement = py.askModels((model) => model.replaceClass?.(definition, py));
  if (replacement !== undefined) return replacement;
  const { module, scope } = py.frame;
  const written = definition.field("superclasses")?.children.filter((base) => base.type !== "keyword_argument") ?? [];
  const bases = written.map((base) => evaluate(py, base.type === "subscript" ? base.children[0] : base));
  const cls = new PyClass(definition.field("name")?.text ?? "", bases);
  cls.source = { module, definition };
  const body = new ClassScope(scope);
  body.owner = cls;
  py.inFrame({ module, scope: body, body: definition }, () => runBlock(py, definition.field("body")));
  for (const [name, slot] of body.variables) {
    cls.members.set(name, slot);
    if (!(slot instanceof Lazy)) py.registries.noteGlobal(cls.name, slot, name);
  }
  return cls;
}
