// The built-in classes, and `isinstance`.
import type { Interpreter } from "../interpreter/interpreter";
import { asNumber } from "../interpreter/operators";
import { textOf } from "../runtime/convert";
import { lift, truth } from "../runtime/join";
import { Descriptor, Instance, PyClass } from "../runtime/objects";
import { type Args, Native, Sequence, Unknown, type Value, typeOf } from "../runtime/values";
import { dictClass } from "./dict";
import { makeSequence } from "./sequence";

type Convert = (args: Args, py: Interpreter) => Value;

function builtInClass(name: string, convert: Convert, bases: PyClass[] = []): PyClass {
  return Object.assign(new PyClass(name, bases), { call: convert });
}

function scalar(name: string, zero: Value, convert: (value: Value) => Value | undefined, bases?: PyClass[]): PyClass {
  const compute = (known: Value[]): Value | undefined => (known.length > 1 ? undefined : known.length ? convert(known[0]) : zero);
  const construct: Convert = (args, py) => {
    const result = lift(args.positional, compute, name);
    if (result instanceof Unknown && (name === "int" || name === "float")) py.blindSpots++;
    return result;
  };
  return builtInClass(name, construct, bases);
}

function toInt(value: Value): Value | undefined {
  if (typeof value === "string") return /^\s*[-+]?\d{1,400}\s*$/.test(value) ? BigInt(value.trim().replace("+", "")) : undefined;
  if (typeof value === "number") return Number.isFinite(value) ? BigInt(Math.trunc(value)) : undefined;
  return asNumber(value);
}

function toFloat(value: Value): Value | undefined {
  if (typeof value !== "string") return asNumber(value) === undefined ? undefined : Number(value);
  const text = value.trim().toLowerCase();
  if (/^[-+]?inf(inity)?$/.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return text === "nan" || /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/.test(text) ? Number(text) : undefined;
}

const EXCEPTIONS: Record<string, string> = {
  Exception: "BaseException",
  SystemExit: "BaseException",
  ...Object.fromEntries(
    "Assertion Attribute Import Key Index Name OS Runtime Type Value".split(" ").map((name) => [`${name}Error`, "Exception"]),
  ),
  ModuleNotFoundError: "ImportError",
  NotImplementedError: "RuntimeError",
};

function makeClasses(): Map<string, PyClass> {
  const int = scalar("int", 0n, toInt);
  const object = new PyClass("object", [], { __init__: new Native(() => null) });
  const sequence = (name: Sequence["typeName"]): PyClass =>
    builtInClass(name, (args, py) => makeSequence(py, name, args.positional[0]));
  const descriptor = (name: Descriptor["typeName"]): PyClass =>
    builtInClass(name, (args) => new Descriptor(name, args.positional[0] ?? null));
  const classes = new Map(
    [
      object,
      int,
      dictClass(),
      scalar("bool", false, truth, [int]),
      scalar("float", 0, toFloat),
      scalar("str", "", textOf),
      ...(["list", "tuple", "set"] as const).map(sequence),
      ...(["classmethod", "staticmethod", "property"] as const).map(descriptor),
      builtInClass("type", ({ positional }) => (positional.length === 1 ? classOf(positional[0]) : undefined) ?? new Unknown()),
      new PyClass("NoneType"),
      new PyClass("BaseException"),
    ].map((cls) => [cls.name, cls]),
  );
  for (const [name, base] of Object.entries(EXCEPTIONS)) classes.set(name, new PyClass(name, [classes.get(base) ?? object]));
  return classes;
}

let classes: Map<string, PyClass> | undefined;

export function builtInClasses(): ReadonlyMap<string, PyClass> {
  return (classes ??= makeClasses());
}

export function classOf(value: Value): PyClass | undefined {
  return value instanceof Instance ? value.cls : builtInClasses().get(typeOf(value) ?? "");
}

export function isSubclass(cls: Value | undefined, wanted: Value): boolean | undefined {
  if (!(cls instanceof PyClass)) return undefined;
  const answers = (wanted instanceof Sequence ? wanted.items : [wanted]).map((option) => {
    if (!(option instanceof PyClass)) return undefined;
    return option.name === "object" || cls.lineage.includes(option) || (cls.unknownBase ? undefined : false);
  });
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}
