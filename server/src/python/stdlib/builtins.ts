import type { Interpreter } from "../interpreter/interpreter";
import { binary } from "../interpreter/operators";
import { Raised } from "../interpreter/signals";
import { pathText, reprOf } from "../runtime/convert";
import { Dict } from "../runtime/objects";
import { derived } from "../runtime/traces";
import { type Args, Native, Sequence, Unknown, type Value } from "../runtime/values";
import { fixed } from "./format";
import { importByName } from "./importlib";
import { iterationFunctions } from "./iteration";
import { native, pure } from "./natives";
import { reflectionFunctions } from "./reflection";
import { builtInClasses } from "./types";

export function openFile(path: Value | undefined): Value {
  const known = pathText(path);
  return known === undefined ? derived([path]) : new Unknown({ traces: [{ kind: "handle", path: known }] });
}

export function exit(_args: Args, py: Interpreter): never {
  throw new Raised(builtin("SystemExit") ?? null, py.locate());
}

function round(value: Value, digits?: Value): Value | undefined {
  if (typeof value !== "number" || !Number.isFinite(value))
    return typeof value === "bigint" && digits === undefined ? value : undefined;
  if (digits === undefined) return BigInt(Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value));
  const text = typeof digits === "bigint" && digits >= 0n ? fixed(value, Number(digits)) : undefined;
  return text === undefined ? undefined : Number(text);
}

function length(value: Value): Value | undefined {
  if (typeof value === "string") return BigInt([...value].length);
  if (value instanceof Sequence) return value.vague ? undefined : BigInt(value.items.length);
  return value instanceof Dict && !value.vague ? BigInt(value.entries.size) : undefined;
}

function makeFunctions(): Record<string, Native> {
  return {
    ...iterationFunctions(),
    ...reflectionFunctions(),
    print: native(() => null),
    exit: new Native(exit),
    open: native(([path]) => openFile(path)),
    len: pure(length, "int"),
    repr: pure((value = null) => reprOf(value), "str"),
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
    __import__: native(([name], py) => importByName(py, name)),
  };
}

let functions: Map<string, Native> | undefined;

export function builtin(name: string): Value | undefined {
  return builtInClasses().get(name) ?? (functions ??= new Map(Object.entries(makeFunctions()))).get(name);
}
