import { Dict, hashOf } from "../runtime/objects";
import { derived } from "../runtime/traces";
import { Sequence, type Site, Unknown, type Value, list, optionsOf } from "../runtime/values";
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
      if (!py.frame.scope.parent) py.registries.noteGlobal(target.text, value);
      return py.frame.scope.set(target.text, value);
    case "attribute": {
      const name = target.field("attribute");
      const owner = evaluate(py, target.field("object"));
      return name && setAttribute(py, owner, name.text, value, siteOf(py, name, written ?? target));
    }
    case "subscript": {
      const key = target.field("subscript");
      const owner = evaluate(py, target.field("value"));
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
    if (owner instanceof Dict && hashOf(key) !== undefined) removeItem(py, owner, key);
    else if (owner instanceof Sequence) owner.vague = new Unknown();
  }
}
