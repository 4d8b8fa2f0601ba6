import type { SweepAxis } from "../../../protocol/launch";
import { Refusal } from "../refusal";

/** Far more than a grid can use, so that a random sample can draw from a fine space. */
const MAX_AXIS_VALUES = 100_000;
/** Enough digits for any real step, and few enough to drop the noise in 0.1 + 0.2. */
const STEP_DIGITS = 14;
const SPACE_DIGITS = 6;

function readNumber(text: string, what: string): number {
  const value = /^[-+]?[\d.]/.test(text.trim()) ? Number(text.replaceAll("_", "")) : NaN;
  if (Number.isFinite(value)) return value;
  throw new Refusal(text.trim() ? `The ${what}, ${text}, is not a number.` : `Enter the ${what}.`);
}

export function readCount(text: string, what: string): number {
  const count = readNumber(text, what);
  if (Number.isInteger(count) && count >= 1) return count;
  throw new Refusal(`The ${what} must be a whole number, 1 or more.`);
}

function numbers(count: number, at: (index: number) => number): number[] {
  if (count > MAX_AXIS_VALUES) throw new Refusal(`That gives more than ${MAX_AXIS_VALUES.toLocaleString("en")} values.`);
  return Array.from({ length: count }, (_, index) => at(index));
}

/** Rounds at a digit of `scale`, not of the value, so that noise around zero goes too. */
function rounded(value: number, scale: number, digits: number): number {
  if (scale === 0) return value;
  const decimals = digits - 1 - Math.floor(Math.log10(scale));
  return Number(decimals < 0 || decimals > 100 ? value.toPrecision(digits) : value.toFixed(decimals)) + 0;
}

function range(start: number, stop: number, step: number): number[] {
  if (step === 0) throw new Refusal("The step cannot be zero.");
  const count = Math.ceil(Number(((stop - start) / step).toPrecision(STEP_DIGITS - 2)));
  if (count < 1) throw new Refusal("This range is empty. As in Python, it stops before its end.");
  return numbers(count, (index) => rounded(start + index * step, Math.max(Math.abs(start), Math.abs(stop)), STEP_DIGITS));
}

function space(kind: "linear" | "log", start: number, stop: number, count: number): number[] {
  if (kind === "log" && Math.sign(start) * Math.sign(stop) <= 0) {
    throw new Refusal("A log space cannot reach or cross zero.");
  }
  return numbers(count, (index) => {
    if (index === 0 || index === count - 1) return index === 0 ? start : stop;
    const share = index / (count - 1);
    const value = kind === "log" ? start * (stop / start) ** share : start + (stop - start) * share;
    return rounded(value, Math.min(Math.abs(stop - start), kind === "log" ? Math.abs(value) : Infinity), SPACE_DIGITS);
  });
}

function axisTexts(axis: SweepAxis, isWhole: boolean): string[] {
  if (axis.kind === "list") return axis.values.filter((value) => value.trim() !== "");
  const [start, stop] = [readNumber(axis.start, "start"), readNumber(axis.stop, "end")];
  if (axis.kind === "range") return range(start, stop, readNumber(axis.step || "1", "step")).map(String);
  return space(axis.kind, start, stop, readCount(axis.count, "number of values")).map((value) =>
    String(isWhole ? Math.round(value) : value),
  );
}

/** The distinct texts that a swept field takes. A space over whole numbers is rounded. */
export function axisValues(axis: SweepAxis, isWhole: boolean): string[] {
  const values = [...new Set(axisTexts(axis, isWhole))];
  if (values.length === 0) throw new Refusal("Enter at least one value.");
  return values;
}
