import type { Interpreter } from "../interpreter/interpreter";
import { elementsOf } from "../interpreter/loops";
import { order } from "../interpreter/operators";
import { equals } from "../runtime/join";
import { hashOf } from "../runtime/objects";
import { derived } from "../runtime/traces";
import { type Args, Sequence, Unknown, type Value } from "../runtime/values";

/** `list(source)`, `tuple(source)` or `set(source)`. */
export function makeSequence(py: Interpreter, type: Sequence["typeName"], source: Value | undefined): Sequence {
  const { items, rest } = source === undefined ? { items: [], rest: undefined } : elementsOf(py, source);
  py.step(items.length >> 3);
  const distinct = (): Value[] => [...new Map(items.map((item, index) => [hashOf(item) ?? index, item])).values()];
  return Object.assign(new Sequence(type, type === "set" ? distinct() : items), { vague: rest && derived([source]) });
}

function insert(py: Interpreter, sequence: Sequence, index: number, items: Value[]): null {
  py.step((sequence.items.length + items.length) >> 5);
  const isNew = (item: Value): boolean => sequence.typeName !== "set" || !sequence.items.some((other) => equals(item, other));
  sequence.items = [...sequence.items.slice(0, index), ...items.filter(isNew), ...sequence.items.slice(index)];
  if (py.doubtAbout(sequence)) sequence.vague ??= new Unknown();
  return null;
}

export function extend(py: Interpreter, sequence: Sequence, source: Value, at?: number): null {
  const { items, rest } = elementsOf(py, source);
  if (rest) sequence.vague = derived([sequence.vague, source]);
  return insert(py, sequence, at ?? sequence.items.length, items);
}

/** Undefined where the order cannot be known. */
export function sortedBy(items: readonly Value[], keys: readonly Value[], reverse: boolean): Value[] | undefined {
  let known = true;
  const indices = items
    .map((_, index) => index)
    .sort((a, b) => {
      const sign = order(keys[a], keys[b]);
      known &&= sign !== undefined;
      return (sign ?? 0) * (reverse ? -1 : 1);
    });
  return known ? indices.map((index) => items[index]) : undefined;
}

function replaceItems(py: Interpreter, sequence: Sequence, items: Value[] | undefined): null {
  if (items && !py.doubtAbout(sequence)) sequence.items = items;
  else sequence.vague ??= new Unknown();
  return null;
}

export function sequenceMethod(py: Interpreter, sequence: Sequence, name: string, args: Args): Value | undefined {
  const { items } = sequence;
  const [first = null, second = null] = args.positional;
  const position = (): number => (sequence.vague ? -1 : items.findIndex((item) => equals(item, first)));
  switch (name) {
    case "append":
    case "add":
      return insert(py, sequence, items.length, [first]);
    case "extend":
    case "update":
      return extend(py, sequence, first);
    case "insert":
      if (typeof first !== "bigint") sequence.vague ??= new Unknown();
      return insert(py, sequence, typeof first === "bigint" ? Number(first) : 0, [second]);
    case "copy":
      return makeSequence(py, sequence.typeName, sequence);
    case "index":
      return position() < 0 ? undefined : BigInt(position());
    case "remove":
    case "discard":
      return replaceItems(py, sequence, position() < 0 ? undefined : items.toSpliced(position(), 1));
    case "pop": {
      const index = first === null ? -1 : typeof first === "bigint" ? Number(first) : undefined;
      const popped = index === undefined || sequence.vague ? undefined : items.at(index);
      replaceItems(py, sequence, popped === undefined ? undefined : items.toSpliced(index ?? 0, 1));
      return popped === undefined ? derived([sequence]) : popped;
    }
    case "reverse":
      return replaceItems(py, sequence, items.toReversed());
    case "sort":
      return replaceItems(py, sequence, args.named.size ? undefined : sortedBy(items, items, false));
    case "clear":
      return replaceItems(py, sequence, []);
    default:
      return undefined;
  }
}
