// Between what a person types in a field and the Python value that they mean.
import { type PyValue, typeName } from "../../python/data";
import { sameValue } from "../../python/equality";
import { literalEval } from "../../python/literalEval";
import { repr } from "../../python/repr";
import { Refusal } from "./refusal";

const TRUE = /^(true|yes|on|1)$/i;
const FALSE = /^(false|no|off|0)$/i;

export function literal(text: string): PyValue | undefined {
  const result = literalEval(text.trim());
  return result.outcome === "value" ? result.value : undefined;
}

export function readSwitch(text: string): boolean | undefined {
  return TRUE.test(text.trim()) ? true : FALSE.test(text.trim()) ? false : undefined;
}

/** Text is taken as it stands. Only None, and text in quotes, are read as Python. */
function readString(text: string): PyValue {
  const value = text === "None" || /^(['"]).*\1$/s.test(text) ? literal(text) : undefined;
  return value?.kind === "str" || value?.kind === "none" ? value : { kind: "str", value: text };
}

function readNumber(text: string, type: "int" | "float"): PyValue | undefined {
  const value = literal(text.trim().replace(/^(-?)inf(inity)?$/i, "$11e999"));
  if (type === "float" && value?.kind === "int") return { kind: "float", value: Number(value.value) };
  if (type === "int" && value?.kind === "float" && Number.isSafeInteger(value.value))
    return { kind: "int", value: BigInt(value.value) };
  return value;
}

/** Takes `1`, `a, b` and `[a, b]` as well as Python's own spelling. */
function readSequence(text: string, kind: "list" | "tuple", current: PyValue): PyValue {
  const samples = "items" in current ? current.items : [];
  const sample = samples.every((item) => item.kind === samples[0].kind) ? samples[0] : undefined;
  const value = literal(text);
  if (value?.kind === "none") return value;
  if (value && "items" in value) {
    const widen = (item: PyValue): PyValue =>
      sample?.kind === "float" && item.kind === "int" ? { kind: "float", value: Number(item.value) } : item;
    return { kind, items: value.items.map(widen) };
  }
  if (value?.kind === "str") return { kind, items: [value] };
  const body = /^\((.*)\)$|^\[(.*)\]$/s.exec(text.trim())?.slice(1).join("") ?? text;
  if (/[()[\]{}'"]/.test(body)) throw new Refusal(`This is not a ${kind} as Python writes it. Check its brackets and quotes.`);
  const parts = body.split(",").map((part) => part.trim());
  return { kind, items: parts.filter(Boolean).map((part) => valueFromText(part, sample)) };
}

/** The value meant by `text` for a key that now holds `current`. Whether the key may take it is for the library to say. */
export function valueFromText(text: string, current: PyValue | undefined): PyValue {
  const type = current && typeName(current);
  if (type === "str") return readString(text);
  if (current && (type === "list" || type === "tuple")) return readSequence(text, type, current);
  if (!text.trim()) throw new Refusal("Enter a value.");
  if (type === "int" || type === "float") return readNumber(text, type) ?? readString(text);
  const truth = type === "bool" || /^(true|false)$/i.test(text) ? readSwitch(text) : undefined;
  return truth === undefined ? (literal(text) ?? readString(text)) : { kind: "bool", value: truth };
}

/** What to type to get `value`; undefined where it cannot be known. */
export function textOf(value: PyValue, current: PyValue | undefined): string | undefined {
  if (value.kind !== "str" || /^\s|\s$|[\n\r\t]/.test(value.value)) return repr(value);
  const takesText = !current || !["list", "tuple"].includes(typeName(current) ?? "");
  const readsBack =
    takesText && (value.value !== "" || current?.kind === "str") && sameValue(valueFromText(value.value, current), value);
  return readsBack ? value.value : repr(value);
}
