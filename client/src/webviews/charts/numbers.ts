import type { MetricValue } from "../../runs/metrics/metric";

/** Four significant digits, and whole numbers in full. */
export function shortNumber(value: MetricValue): string {
  if (typeof value === "string") return value;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e9)) return Number(value.toPrecision(3)).toExponential();
  return String(size >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
}
