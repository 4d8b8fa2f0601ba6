import { type Finding, type Fix, fixWith } from "./finding";
import type { OwnValue } from "./ownValues";

/** PyYAML reads a leading zero as octal and a colon as base 60. */
export function surprisingNumber({ key, node, source, isElement }: OwnValue): Finding[] {
  const { value, at } = node;
  if (value.kind !== "int") return [];
  const isOctal = /^[-+]?0\d+$/.test(source) && BigInt(source) !== value.value && !/mode|perm|mask/i.test(key[key.length - 1]);
  if (!isOctal && !/^\d+(:\d+)+$/.test(source)) return [];
  const why = isOctal ? "a leading zero makes it octal" : "colons make it a number in base 60";
  const change = (newText: string | undefined, preferred: boolean): Fix[] =>
    fixWith(`Change to ${newText}`, newText === undefined ? undefined : { range: at.range, newText }, { preferred });
  const asText = isElement ? `'${source}'` : undefined;
  return [
    {
      code: "surprising-number",
      severity: "warning",
      message: `${source} loads as ${value.value}: in YAML, ${why}.`,
      at,
      fixes: () => [...change(String(isOctal ? BigInt(source) : value.value), isOctal), ...change(asText, false)],
    },
  ];
}
