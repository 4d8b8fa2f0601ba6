import type { Report } from "./metric";

/** Counters, the finest first. */
const COUNTERS = ["global_step", "step", "iteration", "iter", "epoch"];

/** Reads a number as Python prints it. */
export function parseNumber(text: string): number {
  const infinity = /^([-+]?)inf/i.exec(text);
  return infinity ? Number(`${infinity[1]}Infinity`) : Number(text);
}

/** Sets a line's counters apart from its metrics. */
export function toReport(numbers: Iterable<[string, number]>): Report {
  const report: Report = { values: new Map() };
  let finest = COUNTERS.length;
  for (const [name, value] of numbers) {
    const rank = COUNTERS.indexOf(name.toLowerCase());
    if (rank < 0) report.values.set(name, value);
    else if (rank < finest && Number.isFinite(value)) {
      finest = rank;
      report.step = { axis: COUNTERS[rank], value };
    }
  }
  return report;
}

export function isCounter(name: string): boolean {
  return COUNTERS.includes(name.toLowerCase());
}
