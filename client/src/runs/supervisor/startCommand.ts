import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { closeSync, cpSync, existsSync, openSync } from "node:fs";
import { join } from "node:path";
import { errorCode } from "../errors";
import { FROZEN_NOTE, UNFROZEN_NOTE, type Job } from "../executor";
import { RUN_FOLDER_VARIABLE } from "../processes/tree";
import type { Variables } from "../request";
import { changedFiles, FROZEN, LOG } from "../store/files";
import { note } from "../store/progress";

/** Picks the frozen command, and puts its files in place, where an input has changed. */
export function chooseCommand(job: Job): { argv: string[]; frozen: boolean } {
  if (changedFiles(job.inputHashes).length === 0) return { argv: job.argv, frozen: false };
  note(job.folder, job.frozenArgv ? FROZEN_NOTE : UNFROZEN_NOTE);
  if (!job.frozenArgv) return { argv: job.argv, frozen: false };
  cpSync(join(job.folder, FROZEN), job.folder, { recursive: true });
  return { argv: job.frozenArgv, frozen: true };
}

/** The command writes straight to the log file, so it is never slowed by us and outlives us. */
export async function startCommand(job: Job, [program, ...args]: string[], environment: Variables): Promise<ChildProcess> {
  if (!existsSync(job.cwd)) throw new Error(`its working folder ${job.cwd} does not exist`);
  const log = openSync(join(job.folder, LOG), "a");
  try {
    const child = spawn(program, args, {
      cwd: job.cwd,
      env: { ...environment, ...job.variables, [RUN_FOLDER_VARIABLE]: job.folder },
      stdio: ["ignore", log, log],
      // Its own session marks its tree. On Windows the option would open a console window for each of its children.
      detached: process.platform !== "win32",
      windowsHide: true,
    });
    await once(child, "spawn");
    return child;
  } catch (error) {
    if (errorCode(error) === "ENOENT") throw new Error(`${program} was not found`, { cause: error });
    if (errorCode(error) === "EACCES") throw new Error(`${program} is not an executable file`, { cause: error });
    throw error;
  } finally {
    closeSync(log);
  }
}
