// Reads run folders into runs. A settled run is read again only when its folder has changed.
import { join } from "node:path";
import { setImmediate as yieldToOthers } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { Executor } from "./executor";
import type { Run, RunRecord } from "./run";
import { inspect, LOG, RECORD, SLURM_SCRIPT } from "./store/files";
import { readRecord } from "./store/records";
import { batchOf, type RunStore } from "./store/store";
import { isBeingSubmitted } from "./store/tickets";

export type Executors = Record<Run["executor"], Executor>;

interface Known {
  run: Run;
  settled: boolean;
  /** Absent where the folder had changed so lately that a further change might not show in its time. */
  stamp?: string;
}

/** The coarsest clock of a common file system. */
const CLOCK_STEP_MS = 2000;
const LONGEST_TURN_MS = 10;

/** Every write of ours renames a file into the folder, which changes the folder's time. An editor may write in place. */
function stampOf(folder: string): string | undefined {
  const times = [folder, join(folder, RECORD)].map((path) => inspect(path)?.mtimeMs ?? 0);
  return times.some((time) => Math.abs(Date.now() - time) < CLOCK_STEP_MS) ? undefined : times.join(" ");
}

function emptyRecord(folder: string): RunRecord {
  const executor = inspect(join(folder, SLURM_SCRIPT)) ? "slurm" : "local";
  const createdAt = inspect(folder)?.mtimeMs ?? 0;
  return { version: 1, createdAt, host: "", executor, script: "", configs: [], dialect: "", cwd: "", overrides: {} };
}

export class RunCatalog {
  private readonly known = new Map<string, Known>();

  constructor(
    private readonly store: RunStore,
    private readonly executors: Executors,
  ) {}

  get(id: string): Run | undefined {
    const folder = this.store.folderOf(id);
    return folder === undefined ? undefined : this.read(id, folder);
  }

  /** With `trustSettled`, settled runs are not looked at, so the cost follows the number of live ones. */
  async list(trustSettled: boolean): Promise<Run[]> {
    const ids = await this.store.ids();
    const runs: Run[] = [];
    const waitingBatches = new Set<string>();
    let turnStart = Date.now();
    for (const id of ids) {
      const run = this.recall(id, trustSettled, waitingBatches);
      if (run) runs.push(run);
      if (Date.now() - turnStart > LONGEST_TURN_MS) {
        await yieldToOthers();
        turnStart = Date.now();
      }
    }
    const present = new Set(ids);
    for (const id of this.known.keys()) if (!present.has(id)) this.known.delete(id);
    this.refresh();
    return runs;
  }

  /** Lets each executor catch up in the background. What it learns shows in a later read. */
  refresh(): void {
    const unsettled = [...this.known.values()].filter((known) => !known.settled).map((known) => known.run);
    for (const [kind, executor] of Object.entries(this.executors))
      void executor.refresh?.(unsettled.filter((run) => run.executor === kind));
  }

  /** Queued runs whose folders have not changed share the fate of their batch, so one of them is read for all. */
  private recall(id: string, trustSettled: boolean, waitingBatches: Set<string>): Run | undefined {
    const known = this.known.get(id);
    if (known?.stamp === undefined) return this.read(id, join(this.store.folder, id));
    const { run, settled, stamp } = known;
    if (settled && trustSettled) return run;
    if (stamp !== stampOf(run.folder)) return this.read(id, run.folder);
    const batch = run.status.state === "queued" ? batchOf(id).batch : undefined;
    if (settled || (batch && waitingBatches.has(batch))) return run;
    const fresh = this.read(id, run.folder);
    if (batch && fresh === run) waitingBatches.add(batch);
    return fresh;
  }

  private read(id: string, folder: string): Run | undefined {
    const stamp = stampOf(folder);
    const result = readRecord(folder);
    // The record is the last file that a submission writes.
    if ("damage" in result && (!inspect(folder) || isBeingSubmitted(folder))) return undefined;
    // Only the named fields: a record must not be able to set `folder` or `foreign`.
    const { createdAt, host, executor, script, configs, dialect, cwd, overrides, name, parent, sweep } =
      "record" in result ? result.record : emptyRecord(folder);
    const record = { createdAt, host, executor, script, configs, dialect, cwd, overrides, name, parent, sweep };
    const { status, settled } = this.executors[executor].observe(folder);
    const fresh: Run = {
      ...record,
      id,
      folder,
      logFile: join(folder, LOG),
      status,
      damage: "damage" in result ? result.damage : undefined,
    };
    const previous = this.known.get(id)?.run;
    const run = previous && isDeepStrictEqual(previous, fresh) ? previous : fresh;
    this.known.set(id, { run, settled, stamp });
    return run;
  }
}
