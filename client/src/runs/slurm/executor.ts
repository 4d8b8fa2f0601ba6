import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describeError } from "../errors";
import type { Batch, Executor, Observation } from "../executor";
import type { SlurmOptions } from "../request";
import type { Run } from "../run";
import { SLURM_SCRIPT } from "../store/files";
import { failBeforeStart, isStopRequested, requestStop } from "../store/progress";
import { batchOf } from "../store/store";
import { cancelJobs, submitJob } from "./commands";
import { writeJob } from "./job";
import { SlurmPoller } from "./poller";
import { jobScript } from "./script";
import { observeSlurm } from "./status";

export class SlurmExecutor implements Executor {
  private readonly poller = new SlurmPoller();

  async start(batch: Batch): Promise<void> {
    const options: SlurmOptions = batch.options.kind === "slurm" ? batch.options : {};
    if (!existsSync(batch.jobs[0].cwd)) throw new Error(`its working folder ${batch.jobs[0].cwd} does not exist`);
    for (const job of batch.jobs) writeFileSync(join(job.folder, SLURM_SCRIPT), jobScript(job, options.setup ?? []));
    let id: string;
    try {
      id = await submitJob(batch, options);
    } catch (error) {
      for (const { folder } of batch.jobs)
        failBeforeStart(folder, "refused", `Slurm did not take the job: ${describeError(error)}.`);
      return;
    }
    this.poller.hurry();
    for (const { folder } of batch.jobs) {
      const { position } = batchOf(folder);
      try {
        writeJob(folder, { id: position === undefined ? id : `${id}_${position}`, state: "PENDING" });
      } catch {
        // The job is in Slurm's hands all the same, and the poller finds it by its name.
      }
    }
    // Stopped while sbatch was at work. Should this fail, the job's script still sees the request and exits.
    const stopped = batch.jobs.map((job) => job.folder).filter(isStopRequested);
    if (stopped.length > 0) await cancelJobs(stopped).catch(() => undefined);
  }

  observe(folder: string): Observation {
    return observeSlurm(folder, this.poller.trouble);
  }

  refresh(runs: Run[]): Promise<void> {
    return this.poller.poll(runs);
  }

  async stop(runs: Run[]): Promise<void> {
    const folders = runs.map((run) => run.folder);
    await cancelJobs(folders);
    // Only now, so that a job which Slurm could not be told about is not shown as stopping.
    folders.forEach(requestStop);
    this.poller.hurry();
  }
}
