// The common ways to format a value. Anything rarer gives undefined.
import { reprOf, textOf } from "../runtime/convert";
import { Sequence, type Value } from "../runtime/values";

/** Undefined for an exact tie, which Python rounds to even and JavaScript away from zero. */
export function fixed(value: number, digits: number): string | undefined {
  if (!(Math.abs(value) < 1e21) || digits > 40) return undefined;
  return /^50*$/.test(value.toFixed(digits + 50).slice(-50)) ? undefined : value.toFixed(digits);
}

/** Python's `format(value, specification)`. */
export function formatValue(value: Value, specification: string): string | undefined {
  const match = /^(0?)(\d{0,3})(?:\.(\d+))?([sdf]?)$/.exec(specification);
  if (!match) return undefined;
  const [, zero, width, precision, kind] = match;
  const isNumber = typeof value === "bigint" || typeof value === "number";
  if (kind === "f" ? !isNumber : precision !== undefined || (kind === "d" && typeof value !== "bigint")) return undefined;
  const text = kind === "f" ? fixed(Number(value), Number(precision ?? 6)) : textOf(value);
  if (text === undefined || !width) return text;
  if (!isNumber) return typeof value === "string" && !zero ? text.padEnd(Number(width)) : undefined;
  return zero && text.startsWith("-") ? undefined : text.padStart(Number(width), zero || " ");
}

function fill(template: string, field: RegExp, render: (...groups: string[]) => string | undefined): string | undefined {
  let known = true;
  const text = template.replace(field, (...groups: string[]) => {
    const part = render(...groups);
    known &&= part !== undefined;
    return part ?? "";
  });
  return known ? text : undefined;
}

export function percentFormat(template: string, operand: Value): string | undefined {
  const values = operand instanceof Sequence && operand.typeName === "tuple" ? [...operand.items] : [operand];
  return fill(template, /%([\d.]*)(.?)/g, (_, size, kind) => {
    if (kind === "%") return "%";
    const value = values.shift();
    if (value === undefined) return undefined;
    if (kind === "s" || kind === "r") return size ? undefined : kind === "s" ? textOf(value) : reprOf(value);
    return "dif".includes(kind) ? formatValue(value, size + kind.replace("i", "d")) : undefined;
  });
}

export function braceFormat(template: string, values: readonly Value[], named: ReadonlyMap<string, Value>): string | undefined {
  let next = 0;
  return fill(template, /\{\{|\}\}|\{([^{}:]*)(?::([^{}]*))?\}/g, (whole, name, specification = "") => {
    if (name === undefined) return whole[0];
    const value = /^\d*$/.test(name) ? values[name ? Number(name) : next++] : named.get(name);
    return value === undefined ? undefined : formatValue(value, specification);
  });
}
