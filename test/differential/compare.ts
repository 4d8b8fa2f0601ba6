import assert from "node:assert/strict";
import fc from "fast-check";
import { display } from "../../server/src/python/repr";

/** Set these to search beyond the cases that the suite always runs. */
const SEED = Number(process.env.CFGNODE_SEED ?? 1);
const SCALE = Number(process.env.CFGNODE_CASES ?? 1);

export function samples<T>(arbitrary: fc.Arbitrary<T>, count: number): T[] {
  return fc.sample(arbitrary, { seed: SEED, numRuns: count * SCALE });
}

/** Text glued together from the given pieces. */
export function soup(pieces: string[], maxLength: number) {
  return fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength, size: "max" }).map((parts) => parts.join(""));
}

function sortSets(value) {
  if (value.kind === "dict") return { ...value, entries: value.entries.map((pair) => pair.map(sortSets)) };
  if (!value.items) return value;
  const items = value.items.map(sortSets);
  return { ...value, items: value.kind === "set" ? items.sort((a, b) => (display(a) < display(b) ? -1 : 1)) : items };
}

/** The repr as the oracle writes it. */
export function plainRepr(value) {
  return display(sortSets(value));
}

/** Fails with the shortest cases on which the two sides differ. */
export function assertAgree(cases, ours, real) {
  const differences = cases
    .map((input, i) => ({ input, ours: ours[i], real: real[i] }))
    .filter((row) => JSON.stringify(row.ours) !== JSON.stringify(row.real))
    .map((row) => JSON.stringify(row))
    .sort((a, b) => a.length - b.length);
  assert.ok(differences.length === 0, `${differences.length} of ${cases.length} differ:\n${differences.slice(0, 25).join("\n")}`);
}

/** Guards a generator: a comparison means little if nearly every case fails, or none does. */
export function assertMixed(answers, leastShare = 0.1) {
  const failing = answers.filter((answer) => answer.error).length / answers.length;
  assert.ok(failing >= leastShare && failing <= 1 - leastShare, `${Math.round(failing * 100)}% of the cases raise`);
}
