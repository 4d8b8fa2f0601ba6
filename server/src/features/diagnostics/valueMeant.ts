import type { PyValue } from "../../python/data";
import { isDecimal, literalOf } from "./literals";

export interface Meaning {
  value: PyValue;
  /** The text could mean nothing else for a key of this type. */
  certain: boolean;
}

const TRUTH_WORDS: Record<string, boolean | undefined> = {
  true: true,
  yes: true,
  on: true,
  y: true,
  t: true,
  "1": true,
  false: false,
  no: false,
  off: false,
  n: false,
  f: false,
  "0": false,
};

/**
 * The value of the expected type that the user meant, where one is plain.
 * `text` is the scalar without its quotes, and absent for a list or a section.
 */
export function valueMeant(expected: PyValue, actual: PyValue, text: string | undefined): Meaning | undefined {
  if (expected.kind === "tuple" || expected.kind === "list") {
    return text === undefined ? undefined : sequenceMeant(expected.kind, expected.items[0], actual, text);
  }
  if (expected.kind === "str" && text !== undefined) return { value: { kind: "str", value: text }, certain: true };
  if (actual.kind === "list" || actual.kind === "tuple") {
    const [only, ...others] = actual.items;
    return only?.kind === expected.kind && others.length === 0 ? { value: only, certain: false } : undefined;
  }
  const value = scalarMeant(expected, actual, text ?? "");
  return value && { value, certain: true };
}

function scalarMeant(expected: PyValue, actual: PyValue, text: string): PyValue | undefined {
  if (expected.kind === "bool") {
    const word = text.toLowerCase();
    return Object.hasOwn(TRUTH_WORDS, word) ? { kind: "bool", value: Boolean(TRUTH_WORDS[word]) } : undefined;
  }
  const loaded = actual.kind === "int" || actual.kind === "float" ? Number(actual.value) : undefined;
  const number = isDecimal(text) ? Number(text) : loaded;
  if (number === undefined) return undefined;
  if (expected.kind === "float") return { kind: "float", value: number };
  return expected.kind === "int" && Number.isSafeInteger(number) ? { kind: "int", value: BigInt(number) } : undefined;
}

function sequenceMeant(kind: "tuple" | "list", sample: PyValue | undefined, actual: PyValue, text: string): Meaning | undefined {
  const literal = literalOf(text);
  if (literal?.kind === "tuple" || literal?.kind === "list") return { value: { kind, items: literal.items }, certain: true };
  const inner = /^\((.*)\)$|^\[(.*)\]$/s.exec(text.trim());
  const body = inner ? (inner[1] ?? inner[2]) : text;
  if (literal || (!inner && actual.kind !== "str")) {
    const item = sample?.kind === "str" && literal?.kind !== "str" ? itemMeant(body, sample) : (literal ?? actual);
    return { value: { kind, items: [item] }, certain: Boolean(inner) };
  }
  // Nested or unclosed brackets and quoted commas are beyond a split at commas.
  const words = body
    .split(",")
    .map((word) => word.trim())
    .filter(Boolean);
  if (words.some((word) => /[()[\]{}]/.test(word) || (/["']/.test(word) && !literalOf(word)))) return undefined;
  return { value: { kind, items: words.map((word) => itemMeant(word, sample)) }, certain: Boolean(inner) };
}

function itemMeant(word: string, sample: PyValue | undefined): PyValue {
  const text: PyValue = { kind: "str", value: word };
  const literal = literalOf(word);
  if (sample?.kind === "str") return literal?.kind === "str" ? literal : text;
  if (/^(true|false)$/i.test(word)) return { kind: "bool", value: word.toLowerCase() === "true" };
  return literal ?? text;
}
