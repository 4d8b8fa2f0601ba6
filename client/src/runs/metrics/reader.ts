import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import type { RunMetrics } from "./metric";
import { MetricSource } from "./source";
import { UserPatterns } from "./userPatterns";

const METRICS_FILE = /^metrics\.json$|\.jsonl$/;
const MAX_FILES = 8;
/** File times come from another clock on a network file system. */
const CLOCK_SLACK_MS = 2000;

export interface MetricInputs {
  logFile: string;
  /** Where the run may write JSON-lines files. */
  outputFolders: string[];
  /** The run's config, dotted key to repr, to tell a printed config from metrics. */
  settings: Record<string, string | null>;
  patterns: readonly string[];
}

/** In milliseconds since the epoch. */
export interface RunPeriod {
  started?: number;
  ended?: number;
}

/** Gathers one run's metrics from its log and its JSON-lines files, a little at a time. */
export class MetricsReader {
  private readonly patterns: UserPatterns;
  private readonly log: MetricSource;
  private files = new Map<string, MetricSource>();
  private readonly settings = new Set<string>();
  private reading: Promise<RunMetrics> | undefined;

  constructor(private readonly inputs: MetricInputs) {
    this.patterns = new UserPatterns(inputs.patterns);
    this.log = new MetricSource(inputs.logFile, this.patterns);
    for (const [key, repr] of Object.entries(inputs.settings)) {
      if (repr !== null) this.settings.add(settingId(key, Number(repr)));
    }
  }

  /** Reads what is new for about `budgetMs`. Call again while `progress` is below 1. */
  read(period: RunPeriod, budgetMs: number): Promise<RunMetrics> {
    this.reading ??= this.readOn(period, budgetMs).finally(() => (this.reading = undefined));
    return this.reading;
  }

  private async readOn(period: RunPeriod, budgetMs: number): Promise<RunMetrics> {
    const found = await Promise.all(this.inputs.outputFolders.map((folder) => filesWrittenDuring(period, folder)));
    this.files = new Map(found.flat().map((file) => [file, this.files.get(file) ?? new MetricSource(file)]));
    // A file has more digits than the log, so it comes later and wins.
    const sources = [this.log, ...this.files.values()];
    const deadline = performance.now() + budgetMs;
    for (const source of sources.toReversed()) await source.read(deadline, period.ended !== undefined);
    const series = [...new Map(sources.flatMap((source) => [...source.series]))];
    const measured = series.filter(
      ([name, { constant }]) => constant === undefined || !this.settings.has(settingId(name, constant)),
    );
    const total = (field: "seen" | "size"): number => sources.reduce((sum, source) => sum + source[field], 0);
    return {
      metrics: measured.map(([, one]) => one.toMetric()),
      progress: total("size") === 0 ? 1 : total("seen") / total("size"),
      problems: this.patterns.problems,
    };
  }
}

function settingId(name: string, value: number): string {
  return `${name.split(/[. ]/).at(-1)?.toLowerCase()}=${value}`;
}

/** Runs often share an output folder. A file last written before or after this run holds another run's numbers. */
async function filesWrittenDuring({ started, ended = Infinity }: RunPeriod, folder: string): Promise<string[]> {
  if (started === undefined) return [];
  const names = await readdir(folder).catch((): string[] => []);
  const files = names
    .filter((name) => METRICS_FILE.test(name))
    .slice(0, MAX_FILES)
    .map((name) => join(folder, name));
  const times = await Promise.all(
    files.map((file) =>
      stat(file).then(
        ({ mtimeMs }) => mtimeMs,
        () => NaN,
      ),
    ),
  );
  return files.filter((_, i) => times[i] >= started - CLOCK_SLACK_MS && times[i] <= ended + CLOCK_SLACK_MS);
}
