// pycs's type rules, which are `isinstance` and `issubclass`. Each answer is undefined where we cannot tell.
import { Bound, Instance, PyClass, PyFunction } from "../../../python/runtime/objects";
import { Either, PathValue, PyObject, Sequence, Unknown, type Value, isUnsure } from "../../../python/runtime/values";
import { builtInClasses, classOf } from "../../../python/stdlib/types";
import type { Declaration } from "../../tree";

/** What `CL(...)` says, without the value. */
export interface Spec {
  type: Value;
  required: boolean;
  subclass: boolean;
  desc?: string;
}

/** Types that the interpreter has values of, but no class for. */
const OTHER_CLASSES = new Map(
  ["Path", "function", "bytes", "complex", "date", "datetime"].map((name) => [name, new PyClass(name)]),
);

/** `type(value)`. */
export function typeOfValue(value: Value): Value {
  const name = value instanceof PathValue ? "Path" : value instanceof PyObject ? value.typeName : undefined;
  return classOf(value) ?? OTHER_CLASSES.get(name ?? "") ?? new Unknown();
}

/** A config and its script are evaluated apart, so one class can be here twice. */
function isSameClass(a: PyClass, b: PyClass): boolean {
  return a.name === b.name && a.source?.module.file === b.source?.module.file;
}

/** A class of torch or the standard library cannot derive from one of the project's. */
function mayDeriveUnseen({ unknownBase }: PyClass, wanted: PyClass): boolean {
  const isForeign = unknownBase instanceof Unknown && unknownBase.facts.origin?.missing === false;
  return unknownBase !== undefined && !(isForeign && wanted.source);
}

export function derives(cls: Value, wanted: Value): boolean | undefined {
  if (!(wanted instanceof PyClass)) return undefined;
  if (wanted === builtInClasses().get("object")) return true;
  if (!(cls instanceof PyClass)) return undefined;
  if (cls.lineage.some((ancestor) => isSameClass(ancestor, wanted))) return true;
  // A protocol takes any class that has its methods, and an enum's members look like plain values to us.
  const isStructural = wanted.unknownBase instanceof Unknown && /Protocol|Enum|Flag/.test(wanted.unknownBase.facts.name ?? "");
  return isStructural || mayDeriveUnseen(cls, wanted) ? undefined : false;
}

export function isClass(value: Value): boolean | undefined {
  if (value instanceof PyClass) return true;
  if (isUnsure(value)) return value.typeName === undefined || value.typeName === "type" ? undefined : false;
  const isData = !(value instanceof PyObject) || value instanceof Sequence || value instanceof PathValue;
  return isData || value instanceof Instance || value instanceof PyFunction ? false : undefined;
}

/** pycs checks the function of a `partial`. */
export function unwrapped(value: Value): Value {
  return value instanceof Bound && !(value.callee instanceof PyFunction && value.callee.owner) ? value.callee : value;
}

/** Whether a leaf takes `value`, which is not None. */
export function fits(value: Value, spec: Spec): boolean | undefined {
  if (value instanceof Either)
    return value.options.every((option) => option !== null && fits(option, spec) === false) ? false : undefined;
  const checked = unwrapped(value);
  return spec.subclass ? isClass(checked) && derives(checked, spec.type) : derives(typeOfValue(checked), spec.type);
}

/** Undefined where the type has no name that we know. */
export function declarationOf({ type, subclass, required }: Spec): Declaration | undefined {
  const name = type instanceof PyClass ? type.name : type instanceof Unknown && type.facts.origin ? type.facts.name : undefined;
  return name === undefined ? undefined : { type: name, subclass, required };
}
