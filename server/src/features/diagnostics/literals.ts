import type { PyValue } from "../../python/data";
import { literalEval } from "../../python/literalEval";

const DECIMAL = /^([-+]?)(\d*)(?:\.(\d*))?(?:([eE])([-+]?)(\d+))?$/;

export function literalOf(text: string): PyValue | undefined {
  const result = literalEval(text);
  return result.outcome === "value" ? result.value : undefined;
}

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text) && Number.isFinite(Number(text)) && text !== "";
}

/** The same digits as PyYAML needs them to see a float: with a point, and a sign on any exponent. */
export function asYamlFloat(decimal: string): string {
  const [, sign, whole, fraction, e, exponentSign, exponent] = DECIMAL.exec(decimal) ?? [];
  const mantissa = `${sign}${whole || "0"}.${fraction || "0"}`;
  return e ? `${mantissa}${e}${exponentSign || "+"}${exponent}` : mantissa;
}
