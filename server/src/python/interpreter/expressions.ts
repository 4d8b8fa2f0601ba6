import { literalEval } from "../literalEval";
import { fromData } from "../runtime/convert";
import { lift, truth } from "../runtime/join";
import { Dict } from "../runtime/objects";
import { derived } from "../runtime/traces";
import { type Args, Sequence, Unknown, type Value, force } from "../runtime/values";
import { builtin } from "../stdlib/builtins";
import { newDict, storeItem, updateDict } from "../stdlib/dict";
import { makeSequence } from "../stdlib/sequence";
import type { Syntax } from "../syntax";
import { siteOf } from "./assignment";
import { getAttribute } from "./attributes";
import { choose } from "./branches";
import { call } from "./calls";
import { makeFunction } from "./definitions";
import type { Interpreter } from "./interpreter";
import { elementsOf, evaluateComprehension } from "./loops";
import { binary, compare, unary } from "./operators";
import { evaluateString } from "./strings";
import { evaluateSubscript } from "./subscripts";

export function evaluate(py: Interpreter, expression: Syntax | undefined): Value {
  py.step();
  const part = (field: string): Value => evaluate(py, expression?.field(field));
  switch (expression?.type) {
    case "identifier":
      return lookUp(py, expression.text);
    case "none":
      return null;
    case "true":
    case "false":
      return expression.type === "true";
    case "integer":
    case "float":
      return evaluateNumber(expression);
    case "string":
    case "concatenated_string":
      return evaluateString(py, expression);
    case "attribute":
      return getAttribute(py, part("object"), expression.field("attribute")?.text ?? "");
    case "subscript":
      return evaluateSubscript(py, expression);
    case "call":
      return evaluateCall(py, expression);
    case "list":
    case "set":
      return evaluateSequence(py, expression.type, expression.children);
    case "tuple":
    case "expression_list":
      return evaluateSequence(py, "tuple", expression.children);
    case "dictionary":
      return evaluateDict(py, expression);
    case "list_comprehension":
    case "set_comprehension":
    case "dictionary_comprehension":
    case "generator_expression":
      return evaluateComprehension(py, expression);
    case "parenthesized_expression":
    case "await":
      return evaluate(py, expression.children[0]);
    case "binary_operator":
      return binary(py, expression.field("operator")?.text ?? "", part("left"), part("right"));
    case "unary_operator":
      return unary(expression.field("operator")?.text ?? "", part("argument"));
    case "not_operator":
      return negate(part("argument"));
    case "boolean_operator":
      return evaluateLogical(py, expression);
    case "comparison_operator":
      return evaluateComparison(py, expression);
    case "conditional_expression": {
      const [then, condition, otherwise] = expression.children;
      return choose(
        py,
        evaluate(py, condition),
        () => evaluate(py, then),
        () => evaluate(py, otherwise),
      );
    }
    case "named_expression": {
      const value = part("value");
      py.frame.scope.set(expression.children[0].text, value);
      return value;
    }
    case "lambda":
      return makeFunction(py, expression);
    case "yield":
      return evaluateYield(py, expression);
    default:
      return new Unknown();
  }
}

function lookUp(py: Interpreter, name: string): Value {
  const slot = py.frame.scope.lookUp(name);
  if (slot !== undefined) return force(slot);
  return builtin(name) ?? py.importer.nameFromUnknownStar(py.frame.scope.globals, name);
}

function evaluateNumber({ type, text }: Syntax): Value {
  if (/^[1-9]\d*$|^0$/.test(text)) return BigInt(text);
  if (type === "float" && /^[\d.eE+-]+$/.test(text)) return Number(text);
  const result = literalEval(text);
  return result.outcome === "value" ? fromData(result.value) : new Unknown();
}

function negate(value: Value): Value {
  const known = truth(value);
  if (known !== undefined) return !known;
  return lift([value], ([operand]) => (truth(operand) === undefined ? undefined : !truth(operand)), "bool");
}

function evaluateLogical(py: Interpreter, expression: Syntax): Value {
  const left = evaluate(py, expression.field("left"));
  const right = (): Value => evaluate(py, expression.field("right"));
  return expression.field("operator")?.text === "and" ? choose(py, left, right, () => left) : choose(py, left, () => left, right);
}

function evaluateComparison(py: Interpreter, expression: Syntax): Value {
  const operands = expression.children.map((operand) => evaluate(py, operand));
  const results = expression
    .fields("operators")
    .map((operator, index) => compare(py, operator.type, operands[index], operands[index + 1]));
  if (results.includes(false)) return false;
  return results.length === 1 ? results[0] : lift(results, (known) => known.every(Boolean), "bool");
}

function evaluateSequence(py: Interpreter, type: Sequence["typeName"], parts: Syntax[]): Value {
  const sequence = new Sequence(type, []);
  for (const part of parts) {
    if (part.type !== "list_splat") {
      sequence.items.push(evaluate(py, part));
      continue;
    }
    const { items, rest } = elementsOf(py, evaluate(py, part.children[0]));
    py.step(items.length);
    sequence.items = sequence.items.concat(items);
    sequence.vague ??= rest;
  }
  return type === "set" ? makeSequence(py, type, sequence) : sequence;
}

function evaluateDict(py: Interpreter, expression: Syntax): Value {
  const dict = newDict();
  for (const { type, children } of expression.children) {
    const [key, value] = children;
    if (type === "pair") storeItem(py, dict, evaluate(py, key), evaluate(py, value), [siteOf(py, key, value)]);
    else updateDict(py, dict, evaluate(py, key));
  }
  return dict;
}

function evaluateYield(py: Interpreter, expression: Syntax): Value {
  const value = expression.children.length ? evaluate(py, expression.children[0]) : null;
  if (py.frame.onYield) {
    py.frame.onYield(value);
    return null;
  }
  const { items, rest } = /^yield\s+from\b/.test(expression.text) ? elementsOf(py, value) : { items: [value], rest: undefined };
  const yields = (py.frame.yields ??= new Sequence("list", []));
  yields.items = yields.items.concat(items);
  if (rest ?? py.doubt) yields.vague = derived([rest]);
  return null;
}

function evaluateCall(py: Interpreter, expression: Syntax): Value {
  const callee = evaluate(py, expression.field("function"));
  const written = expression.field("arguments");
  const args: Args = { positional: [], named: new Map() };
  for (const part of written?.type === "argument_list" ? written.children : written ? [written] : []) addArgument(py, args, part);
  py.callSite = expression;
  return call(py, callee, args);
}

function addArgument(py: Interpreter, args: Args, part: Syntax): void {
  if (part.type === "keyword_argument") {
    const [name, value] = part.children;
    args.named.set(name.text, evaluate(py, value));
    (args.sites ??= new Map()).set(name.text, siteOf(py, name, value));
  } else if (part.type === "list_splat") {
    const { items, rest } = elementsOf(py, evaluate(py, part.children[0]));
    args.positional = args.positional.concat(rest ? [] : items);
    args.incomplete ||= rest !== undefined;
  } else if (part.type === "dictionary_splat") {
    const source = evaluate(py, part.children[0]);
    args.incomplete ||= !(source instanceof Dict) || source.vague !== undefined;
    for (const { key, value, sites } of source instanceof Dict ? source.entries.values() : []) {
      if (typeof key !== "string") continue;
      args.named.set(key, value);
      if (sites.length) (args.sites ??= new Map()).set(key, sites[sites.length - 1]);
    }
  } else {
    args.positional.push(evaluate(py, part));
  }
}
