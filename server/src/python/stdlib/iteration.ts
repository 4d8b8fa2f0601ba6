// The built-in functions that make and consume sequences.
import { call } from "../interpreter/calls";
import type { Interpreter } from "../interpreter/interpreter";
import { LONGEST_VALUE } from "../interpreter/limits";
import { elementsOf, exactElements } from "../interpreter/loops";
import { binary } from "../interpreter/operators";
import { truth } from "../runtime/join";
import { derived } from "../runtime/traces";
import { type Args, type Native, Unknown, type Value, list, positional, tuple } from "../runtime/values";
import { native } from "./natives";
import { makeSequence, sortedBy } from "./sequence";

function range(py: Interpreter, values: Value[]): Value | undefined {
  if (!values.length || !values.every((value) => typeof value === "bigint")) return undefined;
  const [start, stop, step = 1n] = values.length === 1 ? [0n, values[0]] : values;
  const length = Math.max(0, Math.ceil(Number(stop - start) / Number(step)));
  if (!(length <= LONGEST_VALUE / 10)) return undefined;
  py.step(length >> 4);
  return list(Array.from({ length }, (_, index) => start + BigInt(index) * step));
}

function sorted(py: Interpreter, source: Value | undefined, args: Args, reverse: boolean): Value[] | undefined {
  const items = exactElements(py, source);
  const key = args.named.get("key");
  return items && sortedBy(items, key ? items.map((item) => call(py, key, positional(item))) : items, reverse);
}

/** Applies `change` to the known elements, and keeps the doubt about the rest. */
function overElements(py: Interpreter, source: Value | undefined, change: (items: Value[]) => Value[]): Value {
  const sequence = makeSequence(py, "list", source);
  sequence.items = change(sequence.items);
  return sequence;
}

export function iterationFunctions(): Record<string, Native> {
  const extreme = (reverse: boolean): Native =>
    native((values, py, args) => sorted(py, values.length === 1 ? values[0] : list(values), args, reverse)?.[0]);
  const quantifier = (decisive: boolean): Native =>
    native(([source], py) => {
      const truths = exactElements(py, source)?.map(truth);
      return truths?.includes(decisive) ? decisive : !truths || truths.includes(undefined) ? undefined : !decisive;
    });
  return {
    range: native((values, py) => range(py, values)),
    min: extreme(false),
    max: extreme(true),
    any: quantifier(true),
    all: quantifier(false),
    sum: native(([source, start = 0n], py) =>
      exactElements(py, source)?.reduce((total, item) => binary(py, "+", total, item), start),
    ),
    sorted: native(([source], py, args) => {
      const reverse = truth(args.named.get("reverse") ?? false);
      const items = reverse === undefined ? undefined : sorted(py, source, args, reverse);
      return items ? list(items) : Object.assign(makeSequence(py, "list", source), { vague: derived([source]) });
    }),
    iter: native(([source], py) => makeSequence(py, "list", source)),
    frozenset: native(([source], py) => makeSequence(py, "set", source)),
    reversed: native(([source], py) => overElements(py, source, (items) => items.toReversed())),
    enumerate: native(([source, from], py, args) => {
      const start = from ?? args.named.get("start") ?? 0n;
      return overElements(py, source, (items) =>
        items.map((item, index) => tuple([binary(py, "+", start, BigInt(index)), item])),
      );
    }),
    map: native(([callee, source, more], py) =>
      more === undefined
        ? overElements(py, source, (items) => items.map((item) => call(py, callee, positional(item))))
        : undefined,
    ),
    filter: native(([callee, source], py) => {
      const { items, rest } = elementsOf(py, source ?? null);
      const kept = items.map((item) => truth(callee === null ? item : call(py, callee, positional(item))));
      return Object.assign(list(items.filter((_, index) => kept[index] !== false)), {
        vague: kept.includes(undefined) ? new Unknown() : rest,
      });
    }),
    zip: native((sources, py) => {
      const columns = sources.map((source) => exactElements(py, source));
      if (!columns.length || !columns.every((column) => column !== undefined)) return undefined;
      const rows = Math.min(...columns.map((column) => column.length));
      return list(Array.from({ length: rows }, (_, row) => tuple(columns.map((column) => column[row]))));
    }),
  };
}
