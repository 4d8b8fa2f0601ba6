import { createHash } from "node:crypto";
import type { LaunchSpec } from "../../../protocol/launch";
import { Refusal } from "../refusal";
import { readCount } from "./axis";

/** Also the most that Slurm takes in one job array by default. */
const MAX_TRIALS = 1000;

/** The last axis changes fastest. */
function gridPoint(sizes: number[], position: number): number[] {
  return sizes.map((size, axis) => Math.floor(position / sizes.slice(axis + 1).reduce((a, b) => a * b, 1)) % size);
}

/** Drawn from a hash, so that a seed gives the same trials on any machine and in any later version. */
function samplePoints(sizes: number[], count: number, seed: string): number[][] {
  const points = new Map<string, number[]>();
  for (let draw = 0; points.size < count; draw++) {
    const point = sizes.map(
      (size, axis) => createHash("sha256").update(`${seed} ${draw} ${axis}`).digest().readUIntBE(0, 6) % size,
    );
    points.set(point.join(), point);
  }
  return [...points.values()];
}

/** For each trial, the index of its value on each axis. No two trials are the same. */
export function combinations(sizes: number[], sample: LaunchSpec["sample"]): number[][] {
  const gridSize = sizes.reduce((a, b) => a * b, 1);
  const count = sample && sizes.length > 0 ? Math.min(readCount(sample.count, "number of trials"), gridSize) : gridSize;
  if (count > MAX_TRIALS) {
    const [asked, most] = [count, MAX_TRIALS].map((number) => number.toLocaleString("en"));
    throw new Refusal(`That is ${asked} trials, and a sweep has at most ${most}. Use fewer values, or a random sample.`);
  }
  if (sample && count < gridSize) return samplePoints(sizes, count, sample.seed.trim());
  return Array.from({ length: count }, (_, position) => gridPoint(sizes, position));
}
