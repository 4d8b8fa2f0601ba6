export interface Figure {
  label: string;
  value: number;
  unit: string;
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function timed(action: () => unknown): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** Takes turns between the measures, so that a slow moment falls on all alike. Gives the median of each figure. */
export async function inTurns<Figures extends Record<string, number>>(
  rounds: number,
  measures: (() => Promise<Figures>)[],
): Promise<Figures[]> {
  const results: Figures[][] = measures.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measures.entries()) results[index].push(await measure());
  }
  return results.map(
    (runs) => Object.fromEntries(Object.keys(runs[0]).map((name) => [name, median(runs.map((run) => run[name]))])) as Figures,
  );
}
