// What the panels read about a run beyond its place in the list.
import { resolve } from "node:path";
import type { FailureSummary } from "../../runs/failures/failure";
import { summariseFailure } from "../../runs/failures/summary";
import { MetricsReader, type RunPeriod } from "../../runs/metrics/reader";
import { type Run, type RunDetails, isActive } from "../../runs/run";
import { type WorkspaceRuns, runSettings } from "./workspaceRuns";
import { isOutputKey } from "./labels";
import type { LocatedRun } from "./service";

/** Undefined for a damaged run, whose log is still worth showing. */
export function detailsOf(catalog: WorkspaceRuns, { root, run }: LocatedRun): RunDetails | undefined {
  try {
    return catalog.manager(root).details(run.id);
  } catch {
    return undefined;
  }
}

export function failureOf(catalog: WorkspaceRuns, located: LocatedRun): Promise<FailureSummary> {
  return summariseFailure(located.run, located.run.foreign ? undefined : detailsOf(catalog, located)?.settings.interpreter);
}

export function metricsReaderFor({ root, run }: LocatedRun, details: RunDetails | undefined): MetricsReader {
  const settings = { ...details?.plan.values, ...run.overrides };
  const named = Object.entries(settings).flatMap(([key, repr]) => {
    const text = isOutputKey(key) && /^(['"])(.+)\1$/.exec(repr ?? "")?.[2];
    return text ? [resolve(run.cwd, text.replaceAll("\\\\", "\\"))] : [];
  });
  const patterns = runSettings(root).get<unknown>("metricPatterns");
  return new MetricsReader({
    logFile: run.logFile,
    outputFolders: [...new Set([run.folder, ...named])],
    settings,
    patterns: Array.isArray(patterns) ? patterns.map(String) : [],
  });
}

export function periodOf(run: Run): RunPeriod {
  const { startedAt, endedAt, state } = run.status;
  return { started: startedAt, ended: endedAt ?? (isActive(run) || state === "unknown" ? undefined : Infinity) };
}
