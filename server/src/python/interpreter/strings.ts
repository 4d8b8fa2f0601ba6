// String literals and f-strings.
import { literalEval } from "../literalEval";
import { reprOf } from "../runtime/convert";
import { lift } from "../runtime/join";
import { Unknown, type Value } from "../runtime/values";
import { formatValue } from "../stdlib/format";
import type { Syntax } from "../syntax";
import { evaluate } from "./expressions";
import type { Interpreter } from "./interpreter";
import { LONGEST_VALUE } from "./limits";

const SIMPLE_STRING = /^"[^"\\]*"$|^'[^'\\]*'$/;

function decode(literal: string): Value {
  const result = literalEval(literal);
  return result.outcome === "value" && result.value.kind === "str" ? result.value.value : new Unknown();
}

function concatenate(parts: Value[]): Value {
  const fits = (known: Value[]): boolean =>
    known.reduce<number>((length, part) => length + String(part).length, 0) <= LONGEST_VALUE;
  return lift(parts, (known) => (fits(known) ? known.join("") : undefined), "str");
}

export function evaluateString(py: Interpreter, expression: Syntax): Value {
  if (expression.type === "concatenated_string") return concatenate(expression.children.map((part) => evaluateString(py, part)));
  const { text } = expression;
  if (SIMPLE_STRING.test(text)) return text.slice(1, -1);
  if (!/^r?f/i.test(text)) return decode(text);
  const [start, ...parts] = expression.children;
  const end = parts.pop()?.text ?? "";
  // The "." keeps a quote or backslash at the end of a part from touching the closing quote.
  const literal = (part: Syntax): Value =>
    decode(`${start.text.replace(/f/i, "")}${part.text.replace(/([{}])\1/g, "$1")}.${end}`);
  const content = (part: Syntax): Value => lift([literal(part)], ([known]) => String(known).slice(0, -1));
  return concatenate(parts.map((part) => (part.type === "interpolation" ? interpolate(py, part) : content(part))));
}

function interpolate(py: Interpreter, field: Syntax): Value {
  const expression = field.field("expression");
  const conversion = field.field("type_conversion")?.text;
  const specification = field.field("format_specifier")?.text.slice(1) ?? "";
  const showsItsName = /^\s*=/.test(field.text.slice((expression?.end ?? 0) - field.start));
  const format = ([value]: Value[]): Value | undefined => {
    const converted = conversion === "!r" ? reprOf(value) : value;
    return converted === undefined || showsItsName ? undefined : formatValue(converted, specification);
  };
  return lift([evaluate(py, expression)], format, "str");
}
