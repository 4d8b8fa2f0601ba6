// What we know of a value that is one thing or another.
import { Dict, Instance, PyFunction, hashOf } from "./objects";
import { COMPOSED, joinTraces, tracesOfAlternatives } from "./traces";
import { Either, PathValue, PyObject, Sequence, Unknown, type Value, isUnsure, optionsOf, typeOf } from "./values";

const MOST_OPTIONS = 8;

function overrides(value: Value, method: string): boolean {
  return value instanceof Instance && value.cls.member(method) instanceof PyFunction;
}

/** `a == b`, or undefined where that depends on something unknown. */
export function equals(a: Value, b: Value): boolean | undefined {
  if (isUnsure(a) || isUnsure(b)) return undefined;
  if (a === b) return true;
  if (a !== null && b !== null && (overrides(a, "__eq__") || overrides(b, "__eq__"))) return undefined;
  if (a instanceof Sequence && b instanceof Sequence && a.typeName === b.typeName) {
    if (a.vague || b.vague || a.typeName === "set") return undefined;
    if (a.items.length !== b.items.length) return false;
    const results = a.items.map((item, index) => equals(item, b.items[index]));
    return results.includes(false) ? false : results.includes(undefined) ? undefined : true;
  }
  if (a instanceof Dict && b instanceof Dict) return a.vague || b.vague || a.entries.size === b.entries.size ? undefined : false;
  return hashOf(a) === hashOf(b);
}

function isPlainData(value: Value): boolean {
  if (value instanceof Sequence) return value.items.every((item) => item instanceof Sequence || isPlainData(item));
  return !(value instanceof PyObject) || value instanceof Unknown || value instanceof PathValue;
}

export function assumedValue(value: Value): Value | undefined {
  return value instanceof Unknown ? value.facts.assumed : value instanceof Either ? undefined : value;
}

/** `expected` is the one that holds when the script's flags keep their defaults. */
export function join(values: readonly Value[], expected?: Value): Value {
  const options: Value[] = [];
  for (const value of values.flatMap(optionsOf)) {
    if (!options.some((option) => option === value || (typeOf(option) === typeOf(value) && equals(option, value))))
      options.push(value);
  }
  if (options.length === 1) return options[0];
  const data = options.filter(isPlainData);
  const blurred = blur(data, expected);
  const followed = options.filter((option) => !data.includes(option));
  if (followed.length === 0) return blurred;
  if (followed.length > MOST_OPTIONS) return new Either([...followed.slice(0, MOST_OPTIONS), blurred]);
  return new Either(data.length > 1 ? [...followed, blurred] : [...followed, ...data]);
}

function blur(values: readonly Value[], expected: Value | undefined): Unknown {
  const types = new Set(values.map(typeOf));
  const imported = values.find((value): value is Unknown => value instanceof Unknown && value.facts.origin !== undefined);
  return new Unknown({
    type: types.size === 1 ? [...types][0] : undefined,
    traces: tracesOfAlternatives(values),
    assumed: expected === undefined ? undefined : assumedValue(expected),
    origin: imported?.facts.origin,
    name: imported?.facts.name,
  });
}

/** Applies `compute` where every operand is known, else to what the operands are assumed to be. */
export function lift(operands: readonly Value[], compute: (known: Value[]) => Value | undefined, type?: string): Value {
  const certain = !operands.some(isUnsure);
  const assumed = operands.map(assumedValue);
  const result = assumed.every((operand) => operand !== undefined) ? compute(assumed) : undefined;
  if (certain && result !== undefined) return result;
  return new Unknown({ type, traces: joinTraces(operands, operands.length > 1 ? [COMPOSED] : []), assumed: result });
}

export function truth(value: Value): boolean | undefined {
  if (!(value instanceof PyObject)) return typeof value === "number" ? value !== 0 : Boolean(value);
  if (value instanceof Either) {
    const truths = new Set(value.options.map(truth));
    return truths.size === 1 ? [...truths][0] : undefined;
  }
  if (value instanceof Sequence) return value.vague ? undefined : value.items.length > 0;
  if (value instanceof Dict) return value.entries.size > 0 || (value.vague ? undefined : false);
  return value instanceof Unknown || overrides(value, "__bool__") || overrides(value, "__len__") ? undefined : true;
}

export function assumedTruth(value: Value): boolean | undefined {
  const assumed = assumedValue(value);
  return assumed === undefined ? undefined : truth(assumed);
}
