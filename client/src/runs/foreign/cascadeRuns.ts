// Runs that Cascade has left under .cascade/, started from a terminal or anywhere else. We only read them.
import { readdir } from "node:fs/promises";
import { isAbsolute, join, relative, sep } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { allCommandLines } from "../processes/table";
import type { Run, RunDetails, RunStatus } from "../run";
import { inspect, readTail, sha256 } from "../store/files";
import { CASCADE_CONFIG, CASCADE_LOG, CASCADE_SCRIPT, readCascadePlan } from "./cascadeFolder";
import { CASCADE_FOLDER, findCascadeWorkingFolders } from "./discovery";

const SEARCH_EVERY_MS = 60_000;
/** Cascade makes the folder a moment before it starts the script, and removes it a moment after a success. */
const TRANSITION_MS = 2000;
/** A log that has grown this lately may be that of a run on another machine. */
const RECENT_OUTPUT_MS = 120_000;
/** Outside Linux, listing processes means starting one. */
const PROCESS_LIST_MS = process.platform === "linux" ? 500 : 10_000;

/** Whether `cascade run` made this folder for one of our own runs, which is then the one to show. */
function isLeftBy(foreign: Run, own: Run): boolean {
  const { startedAt = Infinity, endedAt = Infinity, state } = own.status;
  // Slurm's records are in whole seconds.
  const isDuring = state !== "queued" && foreign.createdAt >= startedAt - 50 && foreign.createdAt <= endedAt + 1000;
  return isDuring && foreign.cwd === own.cwd && [own.script, ""].includes(foreign.script);
}

export class CascadeRuns {
  private readonly known = new Map<string, Run>();
  private readonly lastSeenRunning = new Map<string, number>();
  private workingFolders: string[] = [];
  private searchedAt = 0;
  private processes = { commandLines: "", at: 0 };

  constructor(private readonly root: string) {}

  async list(ownRuns: Run[]): Promise<Run[]> {
    if (Date.now() - this.searchedAt > SEARCH_EVERY_MS) {
      this.workingFolders = await findCascadeWorkingFolders(this.root);
      this.searchedAt = Date.now();
    }
    const own = ownRuns.filter((run) => run.dialect === "cascade");
    const runs: Run[] = [];
    for (const cwd of new Set([this.root, ...this.workingFolders, ...own.map((run) => run.cwd)])) {
      if (!this.isInside(join(cwd, CASCADE_FOLDER))) continue;
      const entries = await readdir(join(cwd, CASCADE_FOLDER), { withFileTypes: true }).catch(() => []);
      runs.push(
        ...entries.flatMap((entry) => (entry.isDirectory() && this.read(join(cwd, CASCADE_FOLDER, entry.name), cwd)) || []),
      );
    }
    // Each of our runs accounts for one folder, unless it succeeded: Cascade has removed that one.
    const endOf = (run: Run): number => run.status.endedAt ?? Number.MAX_SAFE_INTEGER;
    const claimants = own.filter((run) => run.status.state !== "succeeded").sort((a, b) => endOf(a) - endOf(b));
    return runs
      .sort((a, b) => a.createdAt - b.createdAt)
      .filter((run) => {
        const index = claimants.findIndex((claimant) => isLeftBy(run, claimant));
        if (index >= 0) claimants.splice(index, 1);
        return index < 0;
      });
  }

  /** Knows only the runs that have been listed. */
  get(id: string): Run | undefined {
    const run = [...this.known.values()].find((each) => each.id === id);
    return run && this.isInside(run.folder) ? this.read(run.folder, run.cwd) : undefined;
  }

  details({ folder, cwd }: Run): RunDetails {
    const settings = { interpreter: "python", cwd };
    return { version: 1, plan: readCascadePlan(folder, cwd), settings, activation: {}, secretNames: [], inputHashes: {} };
  }

  /** True for a real folder that is reached from the workspace's root through no link. */
  private isInside(folder: string): boolean {
    const path = relative(this.root, folder);
    const parts = path.split(sep);
    if (isAbsolute(path) || parts[0] === "..") return false;
    return parts.every((_, index) => inspect(join(this.root, ...parts.slice(0, index + 1)))?.isDirectory());
  }

  private read(folder: string, cwd: string): Run | undefined {
    const previous = this.known.get(folder);
    if (previous?.status.state === "failed" && previous.status.endedAt === this.lastOutputAt(previous)) return previous;
    const createdAt = inspect(join(folder, CASCADE_CONFIG))?.mtimeMs;
    if (createdAt === undefined) return undefined;
    const { script, overrides } = readCascadePlan(folder, cwd);
    const id = `cascade-${sha256(folder).slice(0, 12)}`;
    const place = { id, folder, logFile: join(folder, CASCADE_LOG), createdAt, cwd, host: "" };
    const status = { ...this.statusOf(place), startedAt: createdAt };
    const run: Run = {
      ...place,
      executor: "local",
      script,
      configs: [],
      dialect: "cascade",
      overrides,
      status,
      foreign: "cascade",
    };
    if (!isDeepStrictEqual(previous, run)) this.known.set(folder, run);
    return this.known.get(folder);
  }

  private lastOutputAt({ logFile, createdAt }: Pick<Run, "logFile" | "createdAt">): number {
    return inspect(logFile)?.mtimeMs ?? createdAt;
  }

  private statusOf(run: Pick<Run, "folder" | "logFile" | "createdAt">): RunStatus {
    if (Date.now() - this.processes.at > PROCESS_LIST_MS) this.processes = { commandLines: allCommandLines(), at: Date.now() };
    const { commandLines, at } = this.processes;
    // From ".cascade" on, since Cascade may have reached the folder by another path.
    const scriptPath = join(run.folder.slice(run.folder.lastIndexOf(CASCADE_FOLDER)), CASCADE_SCRIPT);
    const isRunning = commandLines.includes(scriptPath);
    if (isRunning) this.lastSeenRunning.set(run.folder, at);
    const sinceSeen = at - (this.lastSeenRunning.get(run.folder) ?? run.createdAt);
    const isFromTheFuture = run.createdAt > Date.now() + TRANSITION_MS;
    if (isRunning || (sinceSeen < TRANSITION_MS && !isFromTheFuture)) return { state: "running" };
    const endedAt = this.lastOutputAt(run);
    if (readTail(run.logFile).includes("Traceback (most recent call last)")) return { state: "failed", endedAt };
    if (!this.lastSeenRunning.has(run.folder) && inspect(run.logFile) && Math.abs(Date.now() - endedAt) < RECENT_OUTPUT_MS) {
      return { state: "unknown", reason: "Its log is recent, but it is not running on this machine." };
    }
    const logHint = inspect(run.logFile) ? "" : " It has no log: that needs `cascade run --log`.";
    return {
      state: "failed",
      endedAt,
      reason: `Cascade kept its folder, as it does after a failure or an interruption.${logHint}`,
    };
  }
}
