import { isKnown, type PyValue } from "./data";

const NAMED_ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Python's `repr`, or undefined where any part of the value is unknown. A set keeps the order it was written in. */
export function repr(value: PyValue): string | undefined {
  return isKnown(value) ? display(value) : undefined;
}

/** For people: the repr, with its source text in the place of each unknown part. */
export function display(value: PyValue): string {
  return spell(value, floatRepr);
}

/** Like `display`, with the caller's spelling of floats: the reprs `inf` and `nan` are not valid source. */
export function spell(value: PyValue, float: (value: number) => string): string {
  const all = (items: readonly PyValue[]): string => items.map((item) => spell(item, float)).join(", ");
  switch (value.kind) {
    case "none":
      return "None";
    case "bool":
      return value.value ? "True" : "False";
    case "int":
      return String(value.value);
    case "float":
      return float(value.value);
    case "str":
      return stringRepr(value.value);
    case "list":
      return `[${all(value.items)}]`;
    case "tuple":
      return `(${all(value.items)}${value.items.length === 1 ? "," : ""})`;
    case "set":
      return value.items.length === 0 ? "set()" : `{${all(value.items)}}`;
    case "dict":
      return `{${value.entries.map(([key, item]) => `${spell(key, float)}: ${spell(item, float)}`).join(", ")}}`;
    case "object":
      return value.repr;
    case "unknown":
      return value.text;
  }
}

/** Both languages print the shortest digits that read back; they differ in when they use an exponent. */
export function floatRepr(value: number): string {
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  if (Object.is(value, -0)) return "-0.0";
  const [digits, exponent] = value.toExponential().split("e");
  const power = Number(exponent);
  if (power < -4 || power >= 16) return `${digits}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

export function stringRepr(text: string): string {
  return quote(text, /[\\'\p{C}\p{Z}]/gu);
}

/** `bytes` holds one byte in each character. */
export function bytesValue(bytes: string): PyValue {
  return { kind: "object", type: "bytes", repr: `b${quote(bytes, /[\\']|[^ -~]/g)}` };
}

export function complexValue(real: number, imaginary: number): PyValue {
  const part = (value: number): string => floatRepr(value).replace(/\.0$/, "");
  const tail = `${part(imaginary)}j`;
  const text = Object.is(real, 0) ? tail : `(${part(real)}${tail.startsWith("-") ? "" : "+"}${tail})`;
  return { kind: "object", type: "complex", repr: text };
}

/** `\xNN`, `\uNNNN` or `\UNNNNNNNN`, which Python and YAML spell alike. */
export function hexEscape(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const [letter, width] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
  return `\\${letter}${code.toString(16).padStart(width, "0")}`;
}

function quote(text: string, special: RegExp): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(special, (character) => {
    if (character === " ") return character;
    if (character === "'") return mark === "'" ? "\\'" : character;
    return NAMED_ESCAPES[character] ?? hexEscape(character);
  });
  return mark + body + mark;
}
