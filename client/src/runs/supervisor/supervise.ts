// Watches over one run: starts it, stops it when asked, and records how it ended.
import type { ChildProcess } from "node:child_process";
import { lstatSync, statfsSync } from "node:fs";
import { join } from "node:path";
import { describeError, errorCode } from "../errors";
import { releaseSlot, writeSlot } from "../local/slots";
import { beat, HEARTBEAT_MS, identify, type ProcessId } from "../processes/identity";
import { endTree } from "../processes/tree";
import { START, writeJson } from "../store/files";
import { failBeforeStart, isStopRequested, readStart, writeExit, type ExitRecord, type StartRecord } from "../store/progress";
import type { RunOrder } from "./roles";
import { chooseCommand, startCommand } from "./startCommand";

const POLL_MS = 250;
const NEARLY_FULL_BYTES = 64 * 1024;

/** A failed write of ours must not take the supervisor from a live run. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Any other error may be a network file system's bad moment, which is no reason to end a run. */
function isDeleted(folder: string): boolean {
  try {
    lstatSync(folder);
    return false;
  } catch (error) {
    return errorCode(error) === "ENOENT";
  }
}

/** Resolves when the run should be ended, with what its exit record should say about that. */
function stopWanted(folder: string): Promise<Partial<ExitRecord>> {
  return new Promise((resolve) => {
    for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) {
      process.on(signal, () => resolve({ stopped: true, reason: `Its supervisor was sent ${signal}, and stopped it.` }));
    }
    setInterval(() => {
      if (isStopRequested(folder) || isDeleted(folder)) resolve({ stopped: true });
    }, POLL_MS);
  });
}

function describeExit(child: ChildProcess, folder: string): Omit<ExitRecord, "at"> {
  const exit = { code: child.exitCode ?? undefined, signal: child.signalCode ?? undefined };
  const disk = exit.code === 0 ? undefined : attempt(() => statfsSync(folder));
  const isFull = disk && disk.blocks > 0 && disk.bavail * disk.bsize < NEARLY_FULL_BYTES;
  return isFull ? { ...exit, cause: "disk-full", reason: "The disk is full, so the end of the log may be missing." } : exit;
}

function keepRecord({ job: { folder }, start: claim }: RunOrder, command: ProcessId, frozen: boolean): void {
  const start: StartRecord = { ...claim, frozen, local: { ...claim.local, command } };
  const record = (): void => attempt(() => writeJson(join(folder, START), start));
  record();
  attempt(() => writeSlot(folder, { owner: claim.local.supervisor, command, devices: claim.devices }));
  setInterval(() => (readStart(folder)?.local?.command ? beat(join(folder, START)) : record()), HEARTBEAT_MS);
}

async function run(order: RunOrder): Promise<void> {
  const { job, environment, graceMs, start } = order;
  const stop = stopWanted(job.folder);
  // A window takes a run for stopped if it saw no start record. That record is written by now, so one of us sees the other.
  if (isStopRequested(job.folder)) return writeExit(job.folder, { stopped: true });
  let child: ChildProcess;
  let command: ProcessId;
  try {
    const { argv, frozen } = chooseCommand(job);
    const devices = start.devices === undefined ? undefined : { CUDA_VISIBLE_DEVICES: start.devices };
    child = await startCommand(job, argv, { ...environment, ...devices });
    command = identify(child.pid!);
    keepRecord(order, command, frozen);
  } catch (error) {
    return failBeforeStart(job.folder, "not-started", `The run could not start: ${describeError(error)}.`);
  }
  const exited = new Promise<undefined>((resolve) => child.once("exit", () => resolve(undefined)));
  const stopped = await Promise.race([exited, stop]);
  // A crashed run may leave workers that hold its GPU. What a successful one leaves, such as an upload, is its own affair.
  if (stopped || child.exitCode !== 0) await endTree(command, job.folder, graceMs);
  await exited;
  writeExit(job.folder, { ...describeExit(child, job.folder), ...stopped });
}

export async function supervise(order: RunOrder): Promise<void> {
  try {
    await run(order);
  } finally {
    releaseSlot(order.job.folder);
  }
}
