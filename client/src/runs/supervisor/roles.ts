// The supervisor script plays three roles. Each gets its order on standard input, so that secrets never touch the disk.
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { finished } from "node:stream/promises";
import type { Job } from "../executor";
import type { QueueLimits, Variables } from "../request";
import type { StartRecord } from "../store/progress";

/** "detach" starts "dispatch" and exits; "dispatch" waits for slots and starts one "supervise" for each run. */
export type Role = "detach" | "dispatch" | "supervise";

export interface QueueOrder {
  jobs: Job[];
  environment: Variables;
  limits: QueueLimits;
  graceMs: number;
  choosesDevices: boolean;
  queuedAt: number;
}

export interface RunOrder {
  job: Job;
  environment: Variables;
  graceMs: number;
  start: Required<Pick<StartRecord, "local">> & StartRecord;
}

export async function spawnRole(script: string, role: Role): Promise<ChildProcess & { pid: number }> {
  // In VS Code, execPath is Electron. NODE_OPTIONS may hold a debugger's hooks.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1", NODE_OPTIONS: undefined };
  const child = spawn(process.execPath, [script, role], {
    env,
    cwd: tmpdir(),
    detached: true,
    windowsHide: true,
    stdio: ["pipe", "ignore", role === "detach" ? "pipe" : "ignore"],
  });
  await once(child, "spawn");
  if (role !== "detach") child.unref();
  return child as ChildProcess & { pid: number };
}

export async function sendOrder(child: ChildProcess, order: QueueOrder | RunOrder): Promise<void> {
  await finished(child.stdin!.end(JSON.stringify(order)), { readable: false });
}
