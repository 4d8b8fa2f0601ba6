import { Super, findAttribute, getAttribute, setAttribute } from "../interpreter/attributes";
import { call } from "../interpreter/calls";
import type { Interpreter } from "../interpreter/interpreter";
import { LONGEST_VALUE } from "../interpreter/limits";
import { elementsOf, exactElements } from "../interpreter/loops";
import { PyModule } from "../interpreter/module";
import { binary } from "../interpreter/operators";
import { Raised } from "../interpreter/signals";
import { pathText, reprOf } from "../runtime/convert";
import { join, truth } from "../runtime/join";
import { Dict, Instance, PyClass, PyFunction, type Scope } from "../runtime/objects";
import { derived } from "../runtime/traces";
import {
  type Args,
  Native,
  PyObject,
  Sequence,
  Unknown,
  type Value,
  force,
  isUnsure,
  list,
  positional,
  tuple,
} from "../runtime/values";
import { newDict } from "./dict";
import { fixed } from "./format";
import { importByName } from "./importlib";
import { pure } from "./natives";
import { makeSequence, sortedBy } from "./sequence";
import { builtInClasses, classOf, isSubclass } from "./types";

export function openFile(path: Value | undefined): Value {
  const known = pathText(path);
  return known === undefined ? derived([path]) : new Unknown({ traces: [{ kind: "handle", path: known }] });
}

export function exit(_args: Args, py: Interpreter): never {
  throw new Raised(builtin("SystemExit") ?? null, py.locate());
}

function range(py: Interpreter, values: Value[]): Value | undefined {
  if (!values.length || !values.every((value) => typeof value === "bigint")) return undefined;
  const [start, stop, step = 1n] = values.length === 1 ? [0n, values[0]] : values;
  const length = Math.max(0, Math.ceil(Number(stop - start) / Number(step)));
  if (!(length <= LONGEST_VALUE / 10)) return undefined;
  py.step(length >> 4);
  return list(Array.from({ length }, (_, index) => start + BigInt(index) * step));
}

function round(value: Value, digits?: Value): Value | undefined {
  if (typeof value !== "number" || !Number.isFinite(value))
    return typeof value === "bigint" && digits === undefined ? value : undefined;
  if (digits === undefined) return BigInt(Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value));
  const text = typeof digits === "bigint" && digits >= 0n ? fixed(value, Number(digits)) : undefined;
  return text === undefined ? undefined : Number(text);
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

function mayHaveMore(value: Value): boolean {
  if (value instanceof Dict) return value.vague !== undefined;
  return !(value instanceof PyModule) && (value instanceof Instance ? value.cls.source === undefined : value instanceof PyObject);
}

function hasAttribute(py: Interpreter, value: Value, name: Value): Value | undefined {
  if (typeof name !== "string" || isUnsure(value))
    return value instanceof Unknown && typeof name === "string" ? getAttribute(py, value, name) : undefined;
  if (value instanceof Dict)
    return value.get(name) !== undefined || value.cls.member(name) !== undefined || (value.vague ? undefined : false);
  return findAttribute(py, value, name) !== undefined || (mayHaveMore(value) ? undefined : false);
}

function getAttributeByName(py: Interpreter, [value, name, fallback]: Value[]): Value | undefined {
  if (typeof name !== "string") return undefined;
  const has = fallback === undefined || hasAttribute(py, value, name);
  if (has === false) return fallback;
  return has === true ? getAttribute(py, value, name) : join([getAttribute(py, value, name), fallback ?? null]);
}

function setAttributeByName(py: Interpreter, [target, name, value = null]: Value[]): Value {
  const [, key, written] = py.callSite?.field("arguments")?.children ?? [];
  if (typeof name === "string")
    setAttribute(py, target, name, value, written && { module: py.frame.module, key, value: written });
  else if (target instanceof Dict) target.vague ??= new Unknown();
  return null;
}

/** A live view of a namespace, as `globals()` gives. */
class NamespaceView extends PyObject {
  readonly typeName = undefined;

  constructor(private readonly scope: Scope) {
    super();
  }

  override item(key: Value): Value | undefined {
    return typeof key === "string" ? force(this.scope.own(key)) : undefined;
  }

  override setItem(key: Value, value: Value): void {
    if (typeof key === "string") this.scope.set(key, value);
  }
}

function makeSuper({ positional: given }: Args, py: Interpreter): Value | undefined {
  const [after = py.frame.function?.owner, self = py.frame.self] = given;
  return after instanceof PyClass && (self instanceof Instance || self instanceof PyClass) ? new Super(after, self) : undefined;
}

function length(value: Value): Value | undefined {
  if (typeof value === "string") return BigInt([...value].length);
  if (value instanceof Sequence) return value.vague ? undefined : BigInt(value.items.length);
  return value instanceof Dict && !value.vague ? BigInt(value.entries.size) : undefined;
}

function makeFunctions(): Record<string, Native> {
  const native = (body: (values: Value[], py: Interpreter, args: Args) => Value | undefined): Native =>
    new Native((args, py) => body(args.positional, py, args), "nothing");
  const extreme = (reverse: boolean): Native =>
    native((values, py, args) => sorted(py, values.length === 1 ? values[0] : list(values), args, reverse)?.[0]);
  const quantifier = (decisive: boolean): Native =>
    native(([source], py) => {
      const truths = exactElements(py, source)?.map(truth);
      return truths?.includes(decisive) ? decisive : !truths || truths.includes(undefined) ? undefined : !decisive;
    });
  return {
    print: native(() => null),
    exit: new Native(exit),
    super: new Native(makeSuper),
    open: native(([path]) => openFile(path)),
    len: pure(length, "int"),
    repr: pure(reprOf, "str"),
    round: pure(round),
    chr: pure(
      (code) => (typeof code === "bigint" && code >= 0n && code < 0xd800n ? String.fromCharCode(Number(code)) : undefined),
      "str",
    ),
    ord: pure((text) => (typeof text === "string" && text.length === 1 ? BigInt(text.charCodeAt(0)) : undefined), "int"),
    abs: pure((value) =>
      typeof value === "bigint" ? (value < 0n ? -value : value) : typeof value === "number" ? Math.abs(value) : undefined,
    ),
    pow: native(([base, exponent, modulus], py) =>
      modulus === undefined ? binary(py, "**", base ?? null, exponent ?? null) : undefined,
    ),
    range: native((values, py) => range(py, values)),
    min: extreme(false),
    max: extreme(true),
    any: quantifier(true),
    all: quantifier(false),
    sum: native(([source, start = 0n], py) =>
      exactElements(py, source)?.reduce((total, item) => binary(py, "+", total, item), start),
    ),
    sorted: native(([source], py, args) => {
      const items = sorted(py, source, args, args.named.get("reverse") === true);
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
    isinstance: native(([value = null, wanted = null]) => isSubclass(classOf(value), wanted)),
    issubclass: native(([cls, wanted = null]) => isSubclass(cls, wanted)),
    callable: pure((value) =>
      value instanceof PyFunction || value instanceof PyClass ? true : value instanceof PyObject ? undefined : false,
    ),
    hasattr: native(([value = null, name = null], py) => hasAttribute(py, value, name)),
    getattr: native((values, py) => getAttributeByName(py, values)),
    setattr: native((values, py) => setAttributeByName(py, values)),
    vars: native(([value]) => (value instanceof Instance ? newDict([...value.attributes]) : undefined)),
    globals: native((_, py) => new NamespaceView(py.frame.scope.globals)),
    __import__: native(([name], py) => importByName(py, name)),
  };
}

let functions: Map<string, Native> | undefined;

export function builtin(name: string): Value | undefined {
  return builtInClasses().get(name) ?? (functions ??= new Map(Object.entries(makeFunctions()))).get(name);
}
