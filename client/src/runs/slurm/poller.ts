// Asks Slurm about all unsettled runs at once, less and less often while nothing changes.
import { hostname } from "node:os";
import { describeError } from "../errors";
import type { Run } from "../run";
import { readTail } from "../store/files";
import { readExit, readStart } from "../store/progress";
import { isBeingSubmitted } from "../store/tickets";
import { jobKey, jobName, listJobs, listPastJobs } from "./commands";
import { GONE, hasEnded, readJob, UNSEEN, writeJob, type SlurmJob } from "./job";

const SHORTEST_WAIT_MS = 2000;
const LONGEST_WAIT_MS = 30_000;

/** What slurmstepd writes into the log. It is all that is left where Slurm has forgotten a job and keeps no accounts. */
const LAST_WORDS: [RegExp, string][] = [
  [/\*\*\* JOB \S+ ON \S+ CANCELLED AT \S+ DUE TO TIME LIMIT/, "TIMEOUT"],
  [/\*\*\* JOB \S+ ON \S+ CANCELLED AT \S+ DUE TO PREEMPTION/, "PREEMPTED"],
  [/\*\*\* JOB \S+ ON \S+ CANCELLED AT \S+ DUE TO NODE FAILURE/, "NODE_FAIL"],
  [/error: (Detected \d+ oom.kill event|Job \d+ exceeded memory limit|Exceeded job memory limit)/, "OUT_OF_MEMORY"],
  [/\*\*\* JOB \S+ ON \S+ CANCELLED AT \S+ (DUE to SIGNAL \w+ )?\*\*\*/, "CANCELLED"],
];

function stateFromLog(run: Run): string | undefined {
  const tail = readTail(run.logFile);
  return LAST_WORDS.find(([pattern]) => pattern.test(tail))?.[1];
}

export class SlurmPoller {
  /** Why Slurm cannot be asked, once it has failed twice in a row. */
  trouble: string | undefined;
  private failures = 0;
  private waitMs = SHORTEST_WAIT_MS;
  private dueAt = 0;
  private isAsking = false;
  private keepsAccounts = true;

  /** Something is about to change. */
  hurry(): void {
    this.waitMs = SHORTEST_WAIT_MS;
    this.dueAt = Math.min(this.dueAt, Date.now() + SHORTEST_WAIT_MS);
  }

  async poll(runs: Run[]): Promise<void> {
    if (this.isAsking || Date.now() < this.dueAt) return;
    const submitted = runs.filter((run) => !isBeingSubmitted(run.folder));
    if (submitted.length === 0) return;
    this.isAsking = true;
    let hasChanged = false;
    try {
      hasChanged = await this.update(submitted);
      this.failures = 0;
      this.trouble = undefined;
    } catch (error) {
      if (++this.failures > 1) this.trouble = `Its state in Slurm cannot be read: ${describeError(error)}.`;
    }
    this.waitMs = hasChanged ? SHORTEST_WAIT_MS : Math.min(this.waitMs * 1.5, LONGEST_WAIT_MS);
    this.dueAt = Date.now() + this.waitMs;
    this.isAsking = false;
  }

  private async update(runs: Run[]): Promise<boolean> {
    const starts = runs.map((run) => readStart(run.folder)?.at);
    const listed = await listJobs(runs.map((run) => run.folder));
    const past = await this.pastStates(runs.filter((run) => !listed.has(jobKey(run.folder))));
    let hasChanged = false;
    for (const [index, run] of runs.entries()) {
      const before = readJob(run.folder);
      const accounted = past.get(`${jobName(run.folder)} ${before?.id}`);
      const job = { ...this.settle(run, listed.get(jobKey(run.folder)), accounted), afterStart: starts[index] };
      if ((before && hasEnded(before)) || JSON.stringify(before) === JSON.stringify(job)) continue;
      try {
        writeJob(run.folder, job);
        hasChanged = true;
      } catch {
        // The folder was deleted, or the disk is full. The other runs are still updated.
      }
    }
    return hasChanged;
  }

  private settle(run: Run, listed: SlurmJob | undefined, accounted: string | undefined): SlurmJob {
    // Without cgroups, Slurm calls a job that it killed for its memory merely failed or cancelled.
    if (listed && ["FAILED", "CANCELLED"].includes(listed.state) && stateFromLog(run) === "OUT_OF_MEMORY") {
      return { ...listed, state: "OUT_OF_MEMORY" };
    }
    if (listed) return listed;
    const isOurCluster = run.host === hostname() || readExit(run.folder) !== undefined;
    const state = accounted ?? stateFromLog(run) ?? (isOurCluster ? GONE : UNSEEN);
    return { id: run.status.jobId, state };
  }

  private async pastStates(runs: Run[]): Promise<Map<string, string>> {
    const ids = runs.flatMap((run) => run.status.jobId ?? []);
    if (ids.length === 0 || !this.keepsAccounts) return new Map();
    try {
      // Accounts can lag, and a job that the controller has dropped is not running, whatever they say.
      return new Map([...(await listPastJobs(ids))].filter(([, state]) => hasEnded({ state })));
    } catch {
      this.keepsAccounts = false;
      return new Map();
    }
  }
}
