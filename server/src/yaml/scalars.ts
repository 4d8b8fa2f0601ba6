// PyYAML's scalar types. They are close to YAML 1.1, but `y`, `n` and `1e3` are strings.
import { NONE, type PyValue } from "../python/data";
import { bytesValue } from "../python/repr";
import { timestampValue } from "./timestamp";

const IMPLICIT_TYPES: [string, RegExp][] = [
  ["null", /^(?:~|null|Null|NULL|)$/],
  ["bool", /^(?:yes|Yes|YES|no|No|NO|true|True|TRUE|false|False|FALSE|on|On|ON|off|Off|OFF)$/],
  ["int", /^[-+]?(?:0b[01_]+|0[0-7_]*|0x[\da-fA-F_]+|[1-9][\d_]*(?::[0-5]?\d)*)$/],
  ["float", /^(?:[-+]?\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:[eE][-+]\d+)?$/],
  ["float", /^(?:[-+]?\d[\d_]*(?::[0-5]?\d)+\.[\d_]*|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/],
  ["timestamp", /^\d{4}-(?:\d\d-\d\d|\d\d?-\d\d?(?:[Tt]|[ \t]+)\d\d?:\d\d:\d\d(?:\.\d*)?(?:[ \t]*(?:Z|[-+]\d\d?(?::\d\d)?))?)$/],
  ["merge", /^<<$/],
  ["value", /^=$/],
];
/** Beyond these, Python's `int` and PyYAML raise. */
const MAX_DECIMAL_DIGITS = 4300;
const MAX_BASE_60_PLACES = 1000;

/** The name of the type that PyYAML gives to unquoted text, as in `!!int`. */
export function implicitType(text: string): string {
  return IMPLICIT_TYPES.find(([, pattern]) => pattern.test(text))?.[0] ?? "str";
}

/** By type name. Each gives undefined where PyYAML raises. */
export const SCALAR_TYPES = new Map<string, (text: string) => PyValue | undefined>([
  ["str", (value) => ({ kind: "str", value })],
  ["null", () => NONE],
  ["bool", boolValue],
  ["int", intValue],
  ["float", floatValue],
  ["timestamp", timestampValue],
  ["binary", (text) => bytesValue(Buffer.from(text, "base64").toString("latin1"))],
]);

function boolValue(text: string): PyValue | undefined {
  return implicitType(text.toLowerCase()) === "bool" ? { kind: "bool", value: /^(yes|true|on)$/i.test(text) } : undefined;
}

function splitSign(text: string): [number, string] {
  const bare = text.replaceAll("_", "").trim();
  return [bare.startsWith("-") ? -1 : 1, bare.replace(/^[-+]/, "")];
}

function intValue(text: string): PyValue | undefined {
  const [sign, digits] = splitSign(text);
  const signed = (value: bigint): PyValue => ({ kind: "int", value: BigInt(sign) * value });
  if (/^0(?:b[01]+|x[\da-fA-F]+|o[0-7]+)$/.test(digits)) return signed(BigInt(digits));
  if (/^0[0-7]*$/.test(digits)) return signed(BigInt(`0o${digits}`));
  const places = digits.split(":");
  const isDecimal = (place: string): boolean => /^\d+$/.test(place) && place.length <= MAX_DECIMAL_DIGITS;
  if (digits.startsWith("0") || places.length > MAX_BASE_60_PLACES || !places.every(isDecimal)) return undefined;
  return signed(places.reduce((total, place) => total * 60n + BigInt(place), 0n));
}

function floatValue(text: string): PyValue | undefined {
  const [sign, digits] = splitSign(text.toLowerCase());
  if (/^(?:\.?inf|infinity)$/.test(digits)) return { kind: "float", value: sign * Infinity };
  if (/^\.?nan$/.test(digits)) return { kind: "float", value: NaN };
  const places = digits.split(":").reverse();
  if (!places.every((place) => /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/.test(place))) return undefined;
  // Summed from the lowest place, so that rounding falls as in PyYAML.
  return { kind: "float", value: sign * places.reduce((total, place, power) => total + Number(place) * 60 ** power, 0) };
}
