import { hostname } from "node:os";
import { join } from "node:path";
import { isAlive, presenceOf, type ProcessId } from "../processes/identity";
import type { RunStatus } from "../run";
import { START } from "../store/files";
import { exitFacts, isStopRequested, lastOutputAt, readExit, readStart, startFacts, type StartRecord } from "../store/progress";
import { readTicket, ticketFileOf } from "../store/tickets";

/** The command of a run that lives on here although its supervisor has died. */
export function orphanedCommand(folder: string, start = readStart(folder)): ProcessId | undefined {
  const local = start?.local;
  if (local?.folder !== folder || presenceOf(local.supervisor, join(folder, START)) !== "dead") return undefined;
  return local.command && isAlive(local.command) ? local.command : undefined;
}

function statusBeforeStart(folder: string): RunStatus {
  if (isStopRequested(folder)) return { state: "stopped", reason: "It was stopped before it started." };
  const ticket = readTicket(ticketFileOf(folder));
  if (ticket?.presence === "alive") return { state: "queued", reason: "Waiting for a free slot." };
  if (ticket?.presence === "elsewhere") return { state: "queued", reason: `Waiting for a free slot on ${ticket.owner.host}.` };
  if (ticket?.presence === "silent" && ticket.owner.host !== hostname()) {
    return { state: "unknown", reason: `It was queued on ${ticket.owner.host}, which has given no sign for some minutes.` };
  }
  return { state: "lost", reason: "It never started: the process that held its place in the queue is gone." };
}

function statusAfterStart(folder: string, start: StartRecord): RunStatus {
  const isStopping = isStopRequested(folder);
  const going = isStopping ? "stopping" : "running";
  const ended = (reason: string): RunStatus => {
    return { ...(isStopping ? { state: "stopped" } : { state: "lost", reason }), endedAt: lastOutputAt(folder) };
  };
  const presence = start.local && presenceOf(start.local.supervisor, join(folder, START));
  if (presence === "elsewhere") return { state: going };
  if (presence === "silent") {
    if (start.host === hostname()) return ended("The machine or container was restarted while it ran.");
    return { state: "unknown", reason: `It ran on ${start.host}, which has given no sign for some minutes.` };
  }
  if (start.local?.folder !== folder) return ended("This folder was copied or moved before the run had ended.");
  if (presence === "alive") return { state: going };
  if (orphanedCommand(folder, start))
    return { state: going, reason: "Its supervisor has died, so its exit status will not be recorded." };
  return ended("Its supervisor died, so how it ended was not recorded.");
}

function readStatus(folder: string): RunStatus {
  const exit = readExit(folder);
  const start = readStart(folder);
  return {
    ...startFacts(start),
    ...(exit ? exitFacts(exit) : start ? statusAfterStart(folder, start) : statusBeforeStart(folder)),
  };
}

export function localStatus(folder: string): RunStatus {
  const status = readStatus(folder);
  // A process may have written its last file and exited between our reading the folder and looking for it.
  return status.state === "lost" ? readStatus(folder) : status;
}
