// `slurm.json`: the last that Slurm said about a run. It is kept in the folder because Slurm soon forgets.
import { join } from "node:path";
import { SLURM_JOB, writeJson } from "../store/files";
import { readChecked } from "../store/records";
import { fields, matching, optional, text, time } from "../store/shape";

export interface SlurmJob {
  /** Absent where the window was closed before `sbatch` had answered, and Slurm has not listed the job since. */
  id?: string;
  /** Slurm's word, or one of the two below. */
  state: string;
  reason?: string;
  /** The run's start time as it stood when Slurm was asked. Another start since then is the later news. */
  afterStart?: number;
}

/** Slurm no longer lists the job. */
export const GONE = "GONE";
/** The Slurm that this machine talks to does not list the job, but it was submitted from another. */
export const UNSEEN = "UNSEEN";

const ENDED = [
  GONE,
  "COMPLETED",
  "FAILED",
  "CANCELLED",
  "TIMEOUT",
  "DEADLINE",
  "OUT_OF_MEMORY",
  "PREEMPTED",
  "NODE_FAIL",
  "BOOT_FAIL",
];
const isJob = fields({ id: optional(matching(/^\d+(_\d+)?$/)), state: text, reason: optional(text), afterStart: optional(time) });

export function hasEnded(job: SlurmJob): boolean {
  return ENDED.includes(job.state);
}

export function readJob(folder: string): SlurmJob | undefined {
  return readChecked(join(folder, SLURM_JOB), isJob);
}

export function writeJob(folder: string, job: SlurmJob): void {
  writeJson(join(folder, SLURM_JOB), job);
}
