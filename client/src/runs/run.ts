// What the run manager says about runs. Times are milliseconds since 1970; paths are absolute.
import type { RunSettings, Trial, Variables } from "./request";

/** "lost" has ended with no exit status. "unknown" may still be going, somewhere that we cannot see. */
export type RunState = "queued" | "running" | "stopping" | "succeeded" | "failed" | "stopped" | "lost" | "unknown";

export type EndCause = "not-started" | "refused" | "timeout" | "out-of-memory" | "preempted" | "node-failure" | "disk-full";

export interface RunStatus {
  state: RunState;
  /** A sentence for the user: why it waits, or why it ended as it did. */
  reason?: string;
  cause?: EndCause;
  startedAt?: number;
  endedAt?: number;
  exitCode?: number;
  /** Such as "SIGKILL". */
  signal?: string;
  /** Where it runs or ran. */
  host?: string;
  /** The GPU slot that it was given. */
  devices?: string;
  /** Slurm's id, such as "81" or "81_3". */
  jobId?: string;
  /** It started from the plan's frozen copy, because an input had changed. */
  frozen?: boolean;
}

export interface SweepMembership {
  id: string;
  name?: string;
  /** From zero. A retried trial keeps its index, and the newer run stands for the trial. */
  index: number;
  size: number;
  /** The keys that the sweep varies. */
  keys: string[];
}

/** `run.json`: the little that a list of runs needs. */
export interface RunRecord {
  version: 1;
  createdAt: number;
  /** Where it was submitted. */
  host: string;
  executor: "local" | "slurm";
  script: string;
  configs: string[];
  dialect: string;
  cwd: string;
  /** Dotted key to Python repr. */
  overrides: Record<string, string>;
  name?: string;
  parent?: string;
  sweep?: SweepMembership;
}

export interface Run extends Omit<RunRecord, "version"> {
  id: string;
  folder: string;
  /** May not exist, for a foreign or damaged run. */
  logFile: string;
  status: RunStatus;
  /** The tool that left this run. A foreign run cannot be stopped or renamed. */
  foreign?: "cascade";
  /** Why its record cannot be read. The record's fields are then empty, but status, log, Stop and Delete work. */
  damage?: string;
}

/** `launch.json`: all that a rerun needs. */
export interface LaunchRecord extends Trial {
  version: 1;
  settings: RunSettings;
  /** The variables that locate Python and its libraries, such as PATH. */
  activation: Variables;
  /** The names of the variables that were left out of `settings`. */
  secretNames: string[];
  /** The SHA-256 of each of the plan's inputs when its values were read; null for a missing file. */
  inputHashes: Record<string, string | null>;
}

export interface GitState {
  commit: string;
  branch?: string;
  /** The SHA-256 of each file that differed from the commit, by its path in the repository; null for a deleted one. */
  uncommitted: Record<string, string | null>;
}

/** `provenance.json`. A part is absent where it could not be found out. */
export interface Provenance {
  version: 1;
  scriptHash: string | null;
  git?: GitState;
  python?: { version: string; packages: Record<string, string> };
}

export interface RunDetails extends LaunchRecord {
  provenance?: Provenance;
  /** The uncommitted changes as a patch, where there were any. */
  diffFile?: string;
}

/** One way in which a rerun would differ from the run. */
export interface RunChange {
  kind: "config" | "commit" | "code" | "python" | "packages" | "secret";
  /** A sentence for the user. */
  message: string;
}

export interface CommandLine {
  /** The program, then its arguments. */
  argv: string[];
  cwd: string;
  /** The user's own variables, not the whole environment. */
  variables: Variables;
}

export function isActive(run: Run): boolean {
  return run.status.state === "queued" || run.status.state === "running" || run.status.state === "stopping";
}

export function hasFailed(run: Run): boolean {
  return run.status.state === "failed" || run.status.state === "lost";
}

/** The newest run of each trial of a sweep, in trial order. */
export function latestTrials(runs: readonly Run[], sweepId: string): Run[] {
  const byIndex = new Map<number, Run>();
  for (const run of runs) {
    if (run.sweep?.id !== sweepId) continue;
    const rival = byIndex.get(run.sweep.index);
    if (!rival || rival.createdAt < run.createdAt) byIndex.set(run.sweep.index, run);
  }
  return [...byIndex].sort(([a], [b]) => a - b).map(([, run]) => run);
}
