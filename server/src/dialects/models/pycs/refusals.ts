// Why pycs refuses a value, in our words.
import type { PyValue } from "../../../python/data";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import { display } from "../../../python/repr";
import { PyClass } from "../../../python/runtime/objects";
import { Sequence, type Value } from "../../../python/runtime/values";
import type { Problem } from "../../problem";
import type { KeyPath, Layer } from "../../tree";
import { typePhrase } from "../../typeRules";
import { dataOf } from "./layers";
import type { Place } from "./places";
import { declarationOf, derives, fits, isClass, type Spec, typeOfValue, unwrapped } from "./types";

const LONGEST_SHOWN = 60;
/** A value of each plain type, from which a fix learns what the key takes. */
const SAMPLES: Record<string, PyValue | undefined> = {
  bool: { kind: "bool", value: false },
  int: { kind: "int", value: 0n },
  float: { kind: "float", value: 0 },
  str: { kind: "str", value: "" },
  list: { kind: "list", items: [] },
};

function wantedPhrase(spec: Spec): string {
  const type = declarationOf(spec)?.type;
  if (spec.subclass) return type ? `a subclass of ${type}` : "a class";
  return spec.type instanceof PyClass && spec.type.source
    ? `an instance of ${type}`
    : typePhrase({ kind: "unknown", text: "", type });
}

function givenPhrase(data: PyValue): string {
  const text = display(data);
  if (data.kind === "none") return "None";
  if (data.kind === "object" && data.type === "type") return `the class ${text}`;
  return `${typePhrase(data)}: ${text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}...` : text}`;
}

export interface Assignment {
  key: KeyPath;
  value: Value;
  place: Place;
}

export function mismatch(
  py: Interpreter,
  { key, value, place }: Assignment,
  spec: Spec,
  history: readonly Layer[] = [],
): Problem {
  const actual = place.data ?? dataOf(py, value, place.text);
  const type = declarationOf(spec)?.type ?? "";
  const known = history.find((layer) => layer.value.kind === type)?.value;
  const sample = known ?? SAMPLES[type] ?? { kind: "unknown", text: type };
  const expected = {
    kind: "leaf",
    value: sample,
    history: history.length > 0 ? [history[0]] : [{ role: "default", value: sample } as const],
  } as const;
  const message = `${key.join(".")} takes ${wantedPhrase(spec)}, but this is ${givenPhrase(actual)}.`;
  return { code: "type-mismatch", severity: "error", key, expected, actual, keyAt: place.keyAt, message, at: valuePlace(place) };
}

/** A value left blank has no text to mark. */
export function valuePlace({ keyAt, valueAt }: Place): Problem["at"] {
  const { start, end } = valueAt.range;
  return start.line === end.line && start.character === end.character ? keyAt : valueAt;
}

/** The setter of `CfgLeaf.value`. */
export function refusalOfValue(
  py: Interpreter,
  assignment: Assignment,
  spec: Spec,
  history?: readonly Layer[],
): Problem | undefined {
  const { key, value, place } = assignment;
  const [name, at] = [key.join("."), valuePlace(place)];
  if (value === null) {
    const isExplicit = history?.[0].value.kind === "none";
    const message = `${name} is required, so it cannot be None.${isExplicit ? "" : " CL(...) declares a key that can."}`;
    return spec.required ? { ...mismatch(py, assignment, spec, history), message } : undefined;
  }
  if (spec.type instanceof Sequence) {
    return {
      code: "invalid-schema",
      severity: "error",
      message: `The type of ${name} is a tuple, so pycs fails on any value for it.`,
      at,
    };
  }
  return fits(value, spec) === false ? mismatch(py, assignment, spec, history) : undefined;
}

/** `CfgLeaf.check`: why a leaf does not belong in a node that declares its leaves. */
export function whyNotAllowed(own: Spec, value: Value, declared: Spec): string | undefined {
  const takes = `each key there takes ${wantedPhrase(declared)}`;
  if (declared.required && !own.required) return "each key there must be required";
  if (declared.subclass !== own.subclass || derives(own.type, declared.type) === false) return takes;
  if (value === null && !declared.required) return undefined;
  const passes = declared.subclass ? isClass(unwrapped(value)) : derives(typeOfValue(value), declared.type);
  return passes === false ? takes : undefined;
}
