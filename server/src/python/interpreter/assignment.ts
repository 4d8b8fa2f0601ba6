import { noteEntryChange } from "../runtime/contentChanges";
import { join } from "../runtime/join";
import { Dict, hashOf } from "../runtime/objects";
import { derived } from "../runtime/traces";
import { PyObject, Sequence, type Site, Unknown, type Value, force, list, optionsOf } from "../runtime/values";
import { removeItem, updateDict } from "../stdlib/dict";
import { extend } from "../stdlib/sequence";
import type { Syntax } from "../syntax";
import { setAttribute } from "./attributes";
import { evaluate } from "./expressions";
import type { Interpreter } from "./interpreter";
import { exactElements } from "./loops";
import { binary } from "./operators";
import { setItem } from "./subscripts";

export function siteOf(py: Interpreter, key: Syntax, value: Syntax): Site {
  return { module: py.frame.module, key, value };
}

/** For a call that takes a key at `index`, and then its value. */
export function siteOfArguments(py: Interpreter, index: number): Site | undefined {
  const [key, value] = py.callSite?.field("arguments")?.children.slice(index) ?? [];
  return value && siteOf(py, key, value);
}

export function runAssignment(py: Interpreter, assignment: Syntax): void {
  const targets = [assignment.field("left")];
  let written = assignment.field("right");
  for (; written?.type === "assignment"; written = written.field("right")) targets.push(written.field("left"));
  if (!written) return;
  const value = evaluate(py, written);
  for (const target of targets) assign(py, target, value, written);
}

export function runAugmentedAssignment(py: Interpreter, assignment: Syntax): void {
  const target = assignment.field("left");
  const operator = assignment.field("operator")?.text.slice(0, -1) ?? "";
  const current = evaluate(py, target);
  const operand = evaluate(py, assignment.field("right"));
  if (operator === "+" && current instanceof Sequence && current.typeName === "list") extend(py, current, operand);
  else if (operator === "|" && current instanceof Dict) updateDict(py, current, operand);
  else assign(py, target, binary(py, operator, current, operand), assignment);
}

/** `written` is the source of the value. */
export function assign(py: Interpreter, target: Syntax | undefined, value: Value, written?: Syntax): void {
  switch (target?.type) {
    case "identifier":
      return assignName(py, target.text, value);
    case "attribute": {
      const name = target.field("attribute");
      const owner = evaluate(py, target.field("object"));
      return name && setAttribute(py, owner, name.text, value, siteOf(py, name, written ?? target));
    }
    case "subscript": {
      const key = target.field("subscript");
      const owner = evaluate(py, target.field("value"));
      if (owner instanceof Sequence && key?.type === "slice" && /^0?:0$/.test(key.text)) return void extend(py, owner, value, 0);
      return key && setItem(py, owner, evaluate(py, key), value, siteOf(py, key, written ?? target));
    }
    case "parenthesized_expression":
      return assign(py, target.children[0], value, written);
    case "pattern_list":
    case "tuple_pattern":
    case "list_pattern":
    case "tuple":
    case "list":
      return unpack(py, target.children, value, written);
  }
}

function assignName(py: Interpreter, name: string, value: Value): void {
  const { scope } = py.frame;
  if (!scope.parent) py.registries.noteGlobal(name, value);
  // Branches join only their own frame's variables. An object is kept as it is, so that it can still be followed.
  const earlier = py.doubt && !(value instanceof PyObject) ? force(scope.redirected.get(name)?.own(name)) : undefined;
  scope.set(name, earlier === undefined ? value : join([earlier, value], py.doubt?.unlikely ? earlier : undefined));
}

function unpack(py: Interpreter, targets: Syntax[], value: Value, written: Syntax | undefined): void {
  const star = targets.findIndex((target) => target.type.startsWith("list_splat"));
  let items = exactElements(py, value);
  if (items && star >= 0 && items.length >= targets.length - 1) {
    items = [...items];
    items.splice(star, 0, list(items.splice(star, items.length - targets.length + 1)));
  }
  const parts = written?.children.length === targets.length && written.type === "expression_list" ? written.children : [];
  targets.forEach((target, index) => {
    const item = items?.length === targets.length ? items[index] : derived([value]);
    assign(py, index === star ? target.children[0] : target, item, parts[index] ?? written);
  });
}

export function runDelete(py: Interpreter, target: Syntax): void {
  if (target.type === "expression_list" || target.type === "tuple") return target.children.forEach((each) => runDelete(py, each));
  // A deleted variable stays, since a deferred definition may still need it.
  if (target.type !== "attribute" && target.type !== "subscript") return;
  const owners = optionsOf(evaluate(py, target.children[0]));
  const key = target.type === "attribute" ? (target.field("attribute")?.text ?? "") : evaluate(py, target.field("subscript"));
  for (const owner of owners) {
    noteEntryChange(owner, key);
    if (owner instanceof Dict && hashOf(key) !== undefined) removeItem(py, owner, key);
    else if (owner instanceof Sequence) owner.vague = new Unknown();
  }
}
