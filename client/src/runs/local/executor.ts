import { once } from "node:events";
import { text } from "node:stream/consumers";
import type { Batch, Executor, Observation } from "../executor";
import { endTree, GRACE_MS } from "../processes/tree";
import type { QueueLimits } from "../request";
import type { Run } from "../run";
import { requestStop } from "../store/progress";
import { queueFolderOf } from "../store/store";
import { sendOrder, spawnRole } from "../supervisor/roles";
import { waitUntil } from "../waiting";
import { writeLimits } from "./slots";
import { localStatus, orphanedCommand } from "./status";

export interface LocalOptions {
  /** The bundled supervisor script. */
  supervisor: string;
  limits(): QueueLimits;
  /** How long Stop waits between asking and killing. */
  graceMs: number;
}

export class LocalExecutor implements Executor {
  constructor(private readonly options: LocalOptions) {}

  async start({ jobs, environment, choosesDevices }: Batch): Promise<void> {
    const { supervisor, graceMs } = this.options;
    const limits = this.options.limits();
    writeLimits(queueFolderOf(jobs[0].folder), limits);
    const child = await spawnRole(supervisor, "detach");
    const [complaint, [code]] = await Promise.all([
      text(child.stderr!),
      once(child, "exit"),
      // Where it has died already, its own complaint says more than a broken pipe.
      sendOrder(child, { jobs, environment, limits, graceMs, choosesDevices, queuedAt: Date.now() }).catch(() => undefined),
    ]);
    if (code !== 0) throw new Error(/^\w*Error: (.*)/m.exec(complaint)?.[1] ?? "the supervisor ended unexpectedly");
  }

  observe(folder: string): Observation {
    const status = localStatus(folder);
    return { status, settled: ["succeeded", "failed", "stopped", "lost"].includes(status.state) };
  }

  async stop(runs: Run[]): Promise<void> {
    // Waiting runs first, or one of them would take the slot that a stopped run frees.
    const isWaiting = (run: Run): number => Number(run.status.state === "queued");
    for (const run of runs.toSorted((a, b) => isWaiting(b) - isWaiting(a))) requestStop(run.folder);
    await Promise.all(runs.map((run) => this.standInForSupervisor(run.folder)));
  }

  /** Ends the run ourselves if its supervisor is dead, or dies before it has done so. */
  private async standInForSupervisor(folder: string): Promise<void> {
    const { graceMs } = this.options;
    const isSupervised = (): boolean => localStatus(folder).state === "stopping" && !orphanedCommand(folder);
    await waitUntil(() => !isSupervised(), graceMs + GRACE_MS);
    const command = orphanedCommand(folder);
    if (command) await endTree(command, folder, graceMs);
  }
}
