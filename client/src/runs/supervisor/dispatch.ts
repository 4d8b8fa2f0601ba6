// Holds one batch in memory and starts its runs as slots come free. Only what a window hands over can start: never a folder.
import { mkdirSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describeError, isDiskFull } from "../errors";
import type { Job } from "../executor";
import { claimSlot, readLimits, releaseSlot, takeSlot, writeSlot, type Slot } from "../local/slots";
import { beat, HEARTBEAT_MS, ownerOf } from "../processes/identity";
import { inspect, START, writeJson } from "../store/files";
import { failBeforeStart, isStopRequested } from "../store/progress";
import { queueFolderOf } from "../store/store";
import { releaseTicket, ticketFileOf, writeTicket } from "../store/tickets";
import { sendOrder, spawnRole, type QueueOrder } from "./roles";

const POLL_MS = 250;

/** A step between the window and the dispatcher, so that nothing which kills the window's process tree can reach the runs. */
export async function detach(script: string, order: QueueOrder): Promise<void> {
  const dispatcher = await spawnRole(script, "dispatch");
  writeTicket(order.jobs[0].folder, { owner: ownerOf(dispatcher.pid), queuedAt: order.queuedAt });
  await sendOrder(dispatcher, order);
}

/** Undefined where the run is stopped or deleted while it waits. */
async function waitForSlot({ folder }: Job, order: QueueOrder): Promise<Slot | undefined> {
  const queueFolder = queueFolderOf(folder);
  while (inspect(folder) && !isStopRequested(folder)) {
    if (!inspect(ticketFileOf(folder))) {
      if (!inspect(queueFolder)) mkdirSync(queueFolder);
      writeTicket(folder, { owner: ownerOf(process.pid), queuedAt: order.queuedAt });
    }
    const limits = readLimits(queueFolder) ?? order.limits;
    // With no limit set, only sweeps wait: someone who launches one more run expects it to start.
    const startsAtOnce = order.jobs.length === 1 && limits.maxParallel === 0 && limits.gpuSlots.length === 0;
    const slot = startsAtOnce ? claimSlot(folder) : takeSlot(folder, order.queuedAt, limits, !order.choosesDevices);
    if (slot) return slot;
    await sleep(POLL_MS);
  }
  return undefined;
}

/** The supervisor is on record before it gets its order, so a run never goes unseen, whoever is killed when. */
async function handOver(script: string, job: Job, { devices }: Slot, { environment, graceMs }: QueueOrder): Promise<void> {
  const child = await spawnRole(script, "supervise");
  try {
    const supervisor = ownerOf(child.pid);
    const start = { at: Date.now(), host: hostname(), devices, local: { folder: job.folder, supervisor } };
    writeSlot(job.folder, { owner: supervisor, devices });
    writeJson(join(job.folder, START), start);
    await sendOrder(child, { job, environment, graceMs, start });
  } catch (error) {
    child.kill("SIGKILL");
    throw error;
  }
}

function giveUp({ folder }: Job, error: unknown): void {
  try {
    releaseSlot(folder);
    failBeforeStart(folder, isDiskFull(error) ? "disk-full" : "not-started", `The run could not start: ${describeError(error)}.`);
  } catch {
    // It shows as lost once the ticket is gone. The batch's other runs still get their turn.
  }
}

export async function dispatch(script: string, order: QueueOrder): Promise<void> {
  const anyRun = order.jobs[0].folder;
  setInterval(() => beat(ticketFileOf(anyRun)), HEARTBEAT_MS);
  for (const job of order.jobs) {
    try {
      const slot = await waitForSlot(job, order);
      if (slot) await handOver(script, job, slot, order);
    } catch (error) {
      giveUp(job, error);
    }
  }
  releaseTicket(anyRun);
}
