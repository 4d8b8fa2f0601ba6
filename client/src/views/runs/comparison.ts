import { relative } from "node:path";
import type { Metric, RunMetrics } from "../../runs/metrics/metric";
import type { Cell, Column, Comparison, Row } from "../../webviews/compare/contract";
import { STATES, durationOf, elapsedMs, isOutputKey, titleOf } from "./labels";
import type { LocatedRun } from "./service";

export interface ComparedRun extends LocatedRun, RunMetrics {
  /** Dotted key to repr; null where it was not known. */
  values: Record<string, string | null>;
}

const RUN_COLUMNS: Column[] = ["Run", "Status", "Duration"].map((name) => ({ id: name, kind: "run", name }));

/** A table of what differs between runs, and of what they measured. */
export function compareRuns(runs: ComparedRun[]): Comparison {
  const settings = runs.map(settingsOf);
  const keys = [...new Set(settings.flatMap((own) => [...own.keys()]))];
  const differing = keys.filter((key) => settings.some((own) => own.get(key) !== settings[0].get(key)));
  const keyColumn = (name: string): Column => ({ id: `key ${name}`, kind: "key", name });
  return {
    columns: [
      ...RUN_COLUMNS,
      ...differing.filter((key) => !isOutputKey(key)).map(keyColumn),
      ...metricColumns(runs.flatMap((run) => run.metrics)),
      // Every trial has its own output folder, which explains nothing.
      ...differing.filter(isOutputKey).map(keyColumn),
    ],
    rows: runs.map((run, i) =>
      rowOf(
        run,
        differing.map((key) => [key, settings[i].get(key)]),
      ),
    ),
    progress: runs.reduce((sum, run) => sum + run.progress, 0) / Math.max(1, runs.length),
    problems: [...new Set(runs.flatMap((run) => run.problems))],
  };
}

function settingsOf({ root, run, values }: ComparedRun): Map<string, string> {
  const configs = run.configs.filter(Boolean).map((config) => relative(root, config));
  const files = { "(script)": run.script && relative(root, run.script), "(config)": configs.join(", ") };
  // Overrides come first, since they are what the user set out to vary.
  const all = { ...files, ...run.overrides, ...values };
  return new Map(Object.entries(all).map(([key, repr]) => [key, repr ?? run.overrides[key] ?? "unknown"]));
}

function metricColumns(metrics: Metric[]): Column[] {
  const goals = new Map<string, Metric["goal"]>();
  for (const { name, goal } of metrics) goals.set(name, goal ?? goals.get(name));
  const judgedFirst = [...goals].sort(([, a], [, b]) => Number(!a) - Number(!b));
  return judgedFirst.flatMap(([name, goal]) => {
    const kinds = goal ? (["last", "best"] as const) : (["last"] as const);
    return kinds.map((kind) => ({ id: `${kind} ${name}`, kind, name, goal }));
  });
}

function rowOf({ run, metrics }: ComparedRun, settings: [string, string | undefined][]): Row {
  const { state } = run.status;
  const title = titleOf(run);
  const cells: Row["cells"] = {
    Run: { text: title },
    Status: { text: STATES[state].word },
    Duration: { text: durationOf(run), number: elapsedMs(run) },
  };
  for (const [key, repr] of settings) if (repr !== undefined) cells[`key ${key}`] = cellOf(repr);
  for (const { name, last, best } of metrics) {
    cells[`last ${name}`] = cellOf(String(last));
    if (best !== undefined) cells[`best ${name}`] = cellOf(String(best));
  }
  return { id: run.folder, title, state, icon: STATES[state].icon, cells };
}

function cellOf(text: string): Cell {
  return text && Number.isFinite(Number(text)) ? { text, number: Number(text) } : { text };
}
