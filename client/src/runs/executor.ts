import type { ExecutorOptions, Variables } from "./request";
import type { Run, RunStatus } from "./run";

/** One run, ready to start. Its folder is written already. */
export interface Job {
  folder: string;
  cwd: string;
  argv: string[];
  /** This trial's own, over the batch's environment. They are never secrets. */
  variables?: Variables;
  /** Used in place of `argv` where one of `inputHashes` no longer matches at the start. */
  frozenArgv?: string[];
  inputHashes: Record<string, string | null>;
}

/** The runs of one submission. `environment` holds secrets, so it only ever passes between processes. */
export interface Batch {
  jobs: Job[];
  environment: Variables;
  /** The user set CUDA_VISIBLE_DEVICES for these runs, so they take no GPU slot. */
  choosesDevices: boolean;
  options: ExecutorOptions;
}

export interface Observation {
  status: RunStatus;
  /** True where the status cannot change unless the folder does. */
  settled: boolean;
}

/** A way to run jobs: on this machine, or through Slurm. */
export interface Executor {
  /** Once this resolves, the runs no longer depend on this process. */
  start(batch: Batch): Promise<void>;
  /** Derives a run's status from its folder. Cheap, and asks no server. */
  observe(folder: string): Observation;
  /** Brings the folders of unsettled runs up to date with the world outside, as often as is polite. Never rejects. */
  refresh?(runs: Run[]): Promise<void>;
  /** Makes the runs end. They may take a while to. */
  stop(runs: Run[]): Promise<void>;
}

export const FROZEN_NOTE = "A config has changed since these values were read, so the run uses its recorded copy of them.";
export const UNFROZEN_NOTE =
  "A file has changed since these values were read, and the run has no copy of it: the values may differ.";
