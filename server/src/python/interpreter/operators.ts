import { pathText } from "../runtime/convert";
import { equals, lift, truth } from "../runtime/join";
import { Dict, Instance, hashOf } from "../runtime/objects";
import { derived } from "../runtime/traces";
import { Either, PathValue, PyObject, Sequence, Unknown, type Value, isUnsure, positional, typeOf } from "../runtime/values";
import { newDict, updateDict } from "../stdlib/dict";
import { percentFormat } from "../stdlib/format";
import { joinPaths, makePath } from "../stdlib/paths";
import { getAttribute } from "./attributes";
import { call } from "./calls";
import type { Interpreter } from "./interpreter";
import { LONGEST_VALUE, WIDEST_INT_BITS } from "./limits";

const WIDEST_INT = 1n << BigInt(WIDEST_INT_BITS);

export function asNumber(value: Value | undefined): bigint | number | undefined {
  if (typeof value === "boolean") return BigInt(value);
  return typeof value === "bigint" || typeof value === "number" ? value : undefined;
}

/** JavaScript's ** can be a last digit off, where parsing or exact arithmetic is not. */
export function floatPower(base: number, exponent: number): number | undefined {
  if (base === 10 && Number.isInteger(exponent)) return Number(`1e${exponent}`);
  const result = exponent === 0.5 ? Math.sqrt(base) : base ** exponent;
  return Number.isFinite(result) ? result : undefined;
}

function intOperation(operator: string, a: bigint, b: bigint): Value | undefined {
  if (b === 0n && ["/", "//", "%"].includes(operator)) return undefined;
  const remainder = (): bigint => ((a % b) + b) % b;
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return Number(a) / Number(b);
    case "//":
      return (a - remainder()) / b;
    case "%":
      return remainder();
    case "**":
      return b < 0n ? floatPower(Number(a), Number(b)) : BigInt(a.toString(2).length) * b <= WIDEST_INT_BITS ? a ** b : undefined;
    case "<<":
      return b >= 0n && b <= WIDEST_INT_BITS ? a << b : undefined;
    case ">>":
      return b >= 0n ? a >> b : undefined;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    default:
      return undefined;
  }
}

function floatOperation(operator: string, a: number, b: number): Value | undefined {
  if (b === 0 && ["/", "//", "%"].includes(operator)) return undefined;
  const remainder = a % b !== 0 && a % b < 0 !== b < 0 ? (a % b) + b : a % b;
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return a / b;
    case "//":
      return Math.round((a - remainder) / b);
    case "%":
      return remainder;
    case "**":
      return floatPower(a, b);
    default:
      return undefined;
  }
}

function repeat(py: Interpreter, value: Value, count: Value): Value | undefined {
  if (typeof count !== "bigint") return undefined;
  const times = Math.max(0, Number(count));
  if (typeof value === "string") return value.length * times <= LONGEST_VALUE ? value.repeat(times) : undefined;
  if (!(value instanceof Sequence) || value.vague || (value.items.length || 1) * times > LONGEST_VALUE) return undefined;
  py.step((value.items.length * times) >> 4);
  return new Sequence(value.typeName, Array.from({ length: times }, () => value.items).flat());
}

function knownBinary(py: Interpreter, operator: string, left: Value, right: Value): Value | undefined {
  const [a, b] = [asNumber(left), asNumber(right)];
  if (typeof a === "bigint" && typeof b === "bigint") {
    const result = intOperation(operator, a, b);
    if (typeof left === "boolean" && typeof right === "boolean" && "&|^".includes(operator)) return Boolean(result);
    return typeof result === "bigint" && (result > WIDEST_INT || result < -WIDEST_INT) ? undefined : result;
  }
  if (a !== undefined && b !== undefined) return floatOperation(operator, Number(a), Number(b));
  if (operator === "*") return repeat(py, left, right) ?? repeat(py, right, left);
  if (operator === "%" && typeof left === "string") return percentFormat(left, right);
  if (operator === "+" && typeof left === "string" && typeof right === "string") {
    return left.length + right.length <= LONGEST_VALUE ? left + right : undefined;
  }
  if (operator === "+" && left instanceof Sequence && right instanceof Sequence && left.typeName === right.typeName) {
    py.step((left.items.length + right.items.length) >> 4);
    return Object.assign(new Sequence(left.typeName, left.items.concat(right.items)), { vague: left.vague ?? right.vague });
  }
  if (operator === "|" && left instanceof Dict && right instanceof Dict)
    return updateDict(py, updateDict(py, newDict(), left), right);
  const [folder, name] = [pathText(left), pathText(right)];
  const joinsPaths = operator === "/" && (left instanceof PathValue || right instanceof PathValue);
  return joinsPaths && folder !== undefined && name !== undefined ? makePath(joinPaths([folder, name])) : undefined;
}

function resultType(operator: string, left: Value, right: Value): string | undefined {
  const types = [typeOf(left), typeOf(right)];
  if (types[0] === "str" && (operator === "%" || (operator === "+" && types[1] === "str"))) return "str";
  if (!types.every((type) => type === "int" || type === "float") || operator === "**") return undefined;
  return operator === "/" || types.includes("float") ? "float" : "int";
}

export function binary(py: Interpreter, operator: string, left: Value, right: Value): Value {
  return lift([left, right], ([a, b]) => knownBinary(py, operator, a, b), resultType(operator, left, right));
}

export function unary(operator: string, operand: Value): Value {
  return lift([operand], ([known]) => {
    const number = asNumber(known);
    if (number === undefined || operator === "+") return number;
    return operator === "-" ? -number : typeof number === "bigint" ? ~number : undefined;
  });
}

/** Negative, zero or positive; undefined where the two cannot be ordered. */
export function order(left: Value, right: Value): number | undefined {
  if (left instanceof Sequence && right instanceof Sequence && !left.vague && !right.vague) {
    for (let index = 0; index < Math.min(left.items.length, right.items.length); index++) {
      const result = order(left.items[index], right.items[index]);
      if (result !== 0) return result;
    }
    return left.items.length - right.items.length;
  }
  const areText = pathText(left) !== undefined && pathText(right) !== undefined;
  const [a, b] = areText ? [pathText(left), pathText(right)] : [asNumber(left), asNumber(right)];
  if (a === undefined || b === undefined || Number.isNaN(a) || Number.isNaN(b)) return undefined;
  return a < b ? -1 : a > b ? 1 : 0;
}

function contains(py: Interpreter, container: Value, item: Value): boolean | undefined {
  if (typeof container === "string") return typeof item === "string" ? container.includes(item) : undefined;
  if (container instanceof Dict && hashOf(item) !== undefined)
    return container.get(item) !== undefined || (container.vague ? undefined : false);
  if (container instanceof Sequence) {
    py.step(container.items.length >> 4);
    const matches = container.items.map((element) => equals(element, item));
    return container.vague ? undefined : matches.includes(true) || (matches.includes(undefined) ? undefined : false);
  }
  if (!(container instanceof Instance) || !container.cls.member("__contains__")) return undefined;
  return truth(call(py, getAttribute(py, container, "__contains__"), positional(item)));
}

function knownComparison(py: Interpreter, operator: string, left: Value, right: Value): boolean | undefined {
  const not = (result: boolean | undefined): boolean | undefined => (result === undefined ? undefined : !result);
  switch (operator) {
    case "==":
      return equals(left, right);
    case "!=":
      return not(equals(left, right));
    case "in":
      return contains(py, right, left);
    case "not in":
      return not(contains(py, right, left));
    case "is":
      return left === right;
    case "is not":
      return left !== right;
  }
  const sign = order(left, right);
  if (sign === undefined) return undefined;
  return (sign === 0 && operator.endsWith("=")) || (sign < 0 && operator[0] === "<") || (sign > 0 && operator[0] === ">");
}

function isSurelyNotNone(value: Value): boolean {
  if (value instanceof Either) return value.options.every(isSurelyNotNone);
  return value instanceof Unknown ? value.typeName !== undefined : value instanceof PyObject;
}

export function compare(py: Interpreter, operator: string, left: Value, right: Value): Value {
  if (right === null && operator.startsWith("is") && isUnsure(left) && isSurelyNotNone(left)) return operator === "is not";
  if (left === undefined || right === undefined) return derived([]);
  return lift([left, right], ([a, b]) => knownComparison(py, operator, a, b), "bool");
}
