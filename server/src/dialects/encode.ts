// Spells values so that the library, after its own decoding, gets the value meant.
import type { PyValue } from "../python/data";
import { sameValue } from "../python/equality";
import { floatRepr, spell } from "../python/repr";
import { yamlValue } from "../yaml/write";
import { type Decode, evaluateStrings } from "./typeRules";

/** Words that argparse would take for a flag. It lets `-1` and `-0.5` pass, but not `-1e-05`. */
const LOOKS_LIKE_FLAG = /^-(?!\d+$|\d*\.\d+$)/;

function decodesTo(raw: PyValue, value: PyValue, decode: Decode): boolean {
  const decoded = decode(raw);
  return typeof decoded !== "string" && sameValue(decoded, value);
}

/** Python source that `literal_eval` reads as `value`. There is none for NaN. */
function literalText(value: PyValue): string | undefined {
  const text = spell(value, (number) => floatRepr(number).replace("inf", "1e999"));
  return decodesTo({ kind: "str", value: text }, value, evaluateStrings) ? text : undefined;
}

/** What a file may hold to give `value`, most natural first. */
export function rawForms(value: PyValue, decode: Decode): PyValue[] {
  const literal = literalText(value);
  const forms: PyValue[] = literal === undefined ? [] : [{ kind: "str", value: literal }];
  // A dict written as such would be a section.
  if (value.kind !== "dict") forms.unshift(value);
  return forms.filter((raw) => decodesTo(raw, value, decode));
}

/** The text to put after `KEY: `. */
export function encodeYaml(value: PyValue, decode: Decode): string | undefined {
  return rawForms(value, decode)
    .map((raw) => yamlValue(raw))
    .find((text) => text !== undefined);
}

/** One word for `merge_from_list`. */
export function encodeWord(value: PyValue): string | undefined {
  const isBare = value.kind === "str" && /^[^-\p{C}]\P{C}*$/u.test(value.value) && decodesTo(value, value, evaluateStrings);
  const word = isBare ? value.value : literalText(value);
  return word !== undefined && LOOKS_LIKE_FLAG.test(word) ? `(${word})` : word;
}
