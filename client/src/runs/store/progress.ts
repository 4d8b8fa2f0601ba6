// The files that appear in a run's folder as it goes: its start, a request to stop, and its end.
import { appendFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { errorCode } from "../errors";
import { isOwner, isProcessId, type Owner, type ProcessId } from "../processes/identity";
import type { EndCause, RunStatus } from "../run";
import { EXIT, EXIT_RESERVE, inspect, LOG, START, STOP, writeJson } from "./files";
import { readChecked } from "./records";
import { fields, flag, number, optional, text, time } from "./shape";

export interface StartRecord {
  at: number;
  host: string;
  devices?: string;
  frozen?: boolean;
  /** A local run's processes. They count only in the `folder` that they were started for, not in a copy of it. */
  local?: { folder: string; supervisor: Owner; command?: ProcessId };
}

export interface ExitRecord {
  at: number;
  code?: number;
  signal?: string;
  stopped?: boolean;
  cause?: EndCause;
  reason?: string;
}

const RESERVED_BYTES = 512;

const isStart = fields({
  at: time,
  host: text,
  devices: optional(text),
  frozen: optional(flag),
  local: optional(fields({ folder: text, supervisor: isOwner, command: optional(isProcessId) })),
});

const isExit = fields({
  at: time,
  code: optional(number),
  signal: optional(text),
  stopped: optional(flag),
  cause: optional(text),
  reason: optional(text),
});

export function readStart(folder: string): StartRecord | undefined {
  return readChecked(join(folder, START), isStart);
}

export function readExit(folder: string): ExitRecord | undefined {
  return readChecked(join(folder, EXIT), isExit);
}

export function reserveExit(folder: string): void {
  writeFileSync(join(folder, EXIT_RESERVE), " ".repeat(RESERVED_BYTES));
}

export function writeExit(folder: string, exit: Omit<ExitRecord, "at">): void {
  const record = { at: Date.now(), ...exit };
  try {
    writeFileSync(join(folder, EXIT_RESERVE), `${JSON.stringify(record)}\n`, { flag: "r+" });
    renameSync(join(folder, EXIT_RESERVE), join(folder, EXIT));
  } catch {
    writeJson(join(folder, EXIT), record);
  }
}

/** Adds a line of our own to the log, where the disk allows. */
export function note(folder: string, message: string): void {
  try {
    appendFileSync(join(folder, LOG), `[cfgnode] ${message}\n`);
  } catch {
    // What matters is in the exit record too.
  }
}

/** Ends a run whose command never began, with the reason in its log. */
export function failBeforeStart(folder: string, cause: EndCause, reason: string): void {
  if (!inspect(folder)) return;
  note(folder, reason);
  writeExit(folder, { cause, reason });
}

/** An empty file, so it needs no space and reaches a supervisor on any host that shares the folder. */
export function requestStop(folder: string): void {
  try {
    writeFileSync(join(folder, STOP), "", { flag: "wx" });
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
  }
}

export function isStopRequested(folder: string): boolean {
  return inspect(join(folder, STOP)) !== undefined;
}

export function startFacts(start: StartRecord | undefined): Partial<RunStatus> {
  return start ? { startedAt: start.at, host: start.host, devices: start.devices || undefined, frozen: start.frozen } : {};
}

export function exitFacts(exit: ExitRecord): RunStatus {
  const state = exit.stopped ? "stopped" : exit.code === 0 ? "succeeded" : "failed";
  return { state, endedAt: exit.at, exitCode: exit.code, signal: exit.signal, cause: exit.cause, reason: exit.reason };
}

/** The best guess at when a run with no exit record ended. */
export function lastOutputAt(folder: string): number | undefined {
  return inspect(join(folder, LOG))?.mtimeMs;
}
