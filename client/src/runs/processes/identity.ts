// Telling whether a recorded process is still alive, without trusting a bare pid.
import { readFileSync, readlinkSync, utimesSync } from "node:fs";
import { hostname } from "node:os";
import { errorCode } from "../errors";
import { inspect } from "../store/files";
import { fields, text, type Check } from "../store/shape";
import { listProcesses, systemOutput } from "./table";

export interface ProcessId {
  pid: number;
  start: string;
}

/** A process of ours, as any machine that shares the folder can read it. */
export interface Owner extends ProcessId {
  host: string;
  /** Pids mean something only within one scope: one boot of one machine, and one container on it. */
  scope: string;
}

/** "elsewhere" and "silent" are outside our scope, with and without a recent heartbeat. */
export type Presence = "alive" | "dead" | "elsewhere" | "silent";

export const HEARTBEAT_MS = 10_000;
/** Long enough for a network file system's cached times and for clocks that differ a little. */
const SILENCE_MS = 180_000;
/** Outside Linux a start time costs a new process, so a match is trusted for a while, as long as the pid stays in use. */
const RECHECK_MS = process.platform === "linux" ? 0 : 60_000;

const isPid: Check = (value) => Number.isInteger(value) && (value as number) > 0 && (value as number) < 2 ** 31;
export const isProcessId = fields({ pid: isPid, start: text });
export const isOwner = fields({ pid: isPid, start: text, host: text, scope: text });

let scope: string | undefined;
let self: ProcessId | undefined;
const matchedAt = new Map<string, number>();

function findScope(): string {
  if (process.platform === "darwin") return systemOutput("/usr/sbin/sysctl", ["-n", "kern.bootsessionuuid"]).trim() || hostname();
  try {
    return `${readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim()} ${readlinkSync("/proc/self/ns/pid")}`;
  } catch {
    // Windows gives absolute start times, which no later boot repeats.
    return hostname();
  }
}

export function isHere(owner: Owner): boolean {
  scope ??= findScope();
  return owner.scope === scope;
}

/** A process that has already ended gets a start that matches nothing. */
export function identify(pid: number): ProcessId {
  return { pid, start: listProcesses(pid)[0]?.start ?? "" };
}

export function ownerOf(pid: number): Owner {
  scope ??= findScope();
  const id = pid === process.pid ? (self ??= identify(pid)) : identify(pid);
  return { ...id, host: hostname(), scope };
}

function isPidInUse(pid: number): boolean {
  try {
    // Signal 0 only asks; nothing is delivered.
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** For a process that is known to be in our scope. */
export function isAlive({ pid, start }: ProcessId): boolean {
  const key = `${pid} ${start}`;
  const inUse = isPidInUse(pid);
  if (inUse && Date.now() - (matchedAt.get(key) ?? 0) < RECHECK_MS) return true;
  matchedAt.delete(key);
  if (!inUse || listProcesses(pid)[0]?.start !== start) return false;
  matchedAt.set(key, Date.now());
  return true;
}

export function presenceOf(owner: Owner, heartbeatFile: string): Presence {
  if (isHere(owner)) return isAlive(owner) ? "alive" : "dead";
  const silence = Math.abs(Date.now() - (inspect(heartbeatFile)?.mtimeMs ?? 0));
  return silence < SILENCE_MS ? "elsewhere" : "silent";
}

/** Shows other machines that the file's owner lives. Setting a time needs no disk space. */
export function beat(heartbeatFile: string): void {
  try {
    utimesSync(heartbeatFile, new Date(), new Date());
  } catch {
    // The next beat may get through.
  }
}
