// What callers hand to the run manager.
import type { LaunchPlan } from "../../../server/src/protocol";

export type Variables = Record<string, string>;

export interface SlurmOptions {
  partition?: string;
  /** As `sbatch --gpus` takes it, such as "2" or "a100:2". */
  gpus?: string;
  cpus?: number;
  memory?: string;
  time?: string;
  /** Bash lines that run before the command, such as `module load cuda`. */
  setup?: string[];
  /** How many trials of a sweep may run at once. */
  throttle?: number;
  /** Further `sbatch` arguments, such as `--account=lab`. */
  extraArguments?: string[];
}

export type ExecutorOptions = { kind: "local" } | ({ kind: "slurm" } & SlurmOptions);

/** How a plan is started. It is stored with the run, less its secrets. */
export interface RunSettings {
  interpreter: string;
  /** The working folder, absolute. */
  cwd: string;
  /** Words before the script, such as `torchrun --nproc_per_node 2` or `nice -n 5`. */
  launcher?: string[];
  /** A dotted name to start with `python -m`, in place of the script's path. */
  module?: string;
  /** Variables that the user set for this run. They win over `envFile`, which wins over the environment. */
  variables?: Variables;
  /** Read at each submission; its contents are never stored. Relative to `cwd`. */
  envFile?: string;
  /** Local where absent. */
  executor?: ExecutorOptions;
}

export interface Trial {
  plan: LaunchPlan;
  /** Any JSON: the form's state, for "Edit and Rerun". The values of secret variables are blanked in the stored copy. */
  draft?: unknown;
}

export interface Submission extends RunSettings {
  /** The whole activated environment; this process's where absent. Only the variables that locate Python are stored. */
  environment?: NodeJS.ProcessEnv;
  name?: string;
  /** The id of the run that this one was made from. */
  parent?: string;
}

export interface RunRequest extends Submission, Trial {}

export interface SweepRequest extends Submission {
  trials: Trial[];
  /** The keys that the sweep varies. Where absent, the overridden keys whose values differ between the trials. */
  keys?: string[];
}

export interface RerunOptions {
  /** Supplies the secrets, which are not stored; this process's environment where absent. */
  environment?: NodeJS.ProcessEnv;
  /** Used only for a foreign run, which records none. */
  interpreter?: string;
}

export interface QueueLimits {
  /** Zero means one run for each GPU slot, or one run where there are no slots. */
  maxParallel: number;
  /** Values of CUDA_VISIBLE_DEVICES, such as ["0", "1", "2,3"]. Each is held by one run at a time. */
  gpuSlots: string[];
}
