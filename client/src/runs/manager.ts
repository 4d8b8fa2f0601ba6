// The one way in to a workspace's runs. Every error that it throws has a sentence for the user.
import { utimesSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { RunCatalog, type Executors } from "./catalog";
import { commandLine } from "./command/commandLine";
import { rerunEntry, rerunSubmission, runEntry, sweepEntries } from "./entries";
import { describeError } from "./errors";
import { CascadeRuns } from "./foreign/cascadeRuns";
import { LocalExecutor } from "./local/executor";
import { writeLimits } from "./local/slots";
import { GRACE_MS } from "./processes/tree";
import { findChanges } from "./provenance/changes";
import type { QueueLimits, RerunOptions, RunRequest, SweepRequest, Variables } from "./request";
import { hasFailed, isActive, latestTrials, type CommandLine, type Run, type RunChange, type RunDetails } from "./run";
import { SlurmExecutor } from "./slurm/executor";
import { stagePlan, type StagedCommand } from "./staging";
import { changedFiles, RECORD, writeJson } from "./store/files";
import { readDetails, readRecord } from "./store/records";
import { batchOf, newBatchId, RunStore } from "./store/store";
import { prepare, submitBatch, type Entry, type Prepared } from "./submission";
import { waitUntil } from "./waiting";
import { RunWatcher, type RunsListener } from "./watcher";

export interface RunManagerOptions {
  root: string;
  /** The path of dist/supervisor.js. */
  supervisor: string;
  limits(): QueueLimits;
  /** How long Stop waits between asking and killing. */
  graceMs?: number;
}

/** Longer than our own grace period, and than Slurm's usual one. */
const STOP_LIMIT_MS = 90_000;

export class RunManager {
  private readonly store: RunStore;
  private readonly executors: Executors;
  private readonly catalog: RunCatalog;
  private readonly cascade: CascadeRuns;
  private readonly watcher: RunWatcher;
  /** By batch. Secrets are never stored, so only the window that they were typed in can rerun with them. */
  private readonly typedSecrets = new Map<string, Variables>();

  constructor(private readonly options: RunManagerOptions) {
    this.store = new RunStore(options.root);
    this.executors = {
      local: new LocalExecutor({ ...options, graceMs: options.graceMs ?? GRACE_MS }),
      slurm: new SlurmExecutor(),
    };
    this.catalog = new RunCatalog(this.store, this.executors);
    this.cascade = new CascadeRuns(options.root);
    this.watcher = new RunWatcher(this.store.folder, (trustSettled) => this.read(trustSettled));
  }

  async submit(request: RunRequest): Promise<Run> {
    return (await this.start(prepare(request), [runEntry(newBatchId(), request)]))[0];
  }

  async submitSweep(request: SweepRequest): Promise<Run[]> {
    return this.start(prepare(request), sweepEntries(newBatchId(), request));
  }

  /** Newest first. A run that has not changed keeps its identity. */
  list(): Promise<Run[]> {
    return this.read(false);
  }

  get(id: string): Run | undefined {
    return this.catalog.get(id) ?? this.cascade.get(id);
  }

  /** Calls the listener with the runs as they are, and again after each change, from whichever window or host. */
  watch(listener: RunsListener): { dispose(): void } {
    return this.watcher.add(listener);
  }

  details(id: string): RunDetails {
    const run = this.require(id);
    return run.foreign ? this.cascade.details(run) : readDetails(run.folder);
  }

  /** The command that the run was, or will be, started with. */
  commandOf(id: string): CommandLine {
    const { folder, status } = this.require(id);
    const { plan, settings } = this.details(id);
    return commandLine(plan, settings, { runFolder: folder, frozen: status.frozen });
  }

  /** Resolves once the runs have ended. */
  async stop(ids: string[]): Promise<void> {
    const runs = ids.flatMap((id) => this.get(id) ?? []).filter((run) => isActive(run) || run.status.state === "unknown");
    if (runs.some((run) => run.foreign && isActive(run)))
      throw new Error("This run was started outside CfgNode. Stop it where it was started.");
    let going = runs.filter((run) => !run.foreign);
    for (const [kind, executor] of Object.entries(this.executors)) {
      const own = going.filter((run) => run.executor === kind);
      if (own.length > 0) await explained("The run could not be stopped", () => executor.stop(own));
    }
    this.watcher.poke();
    const haveEnded = (): boolean => {
      this.catalog.refresh();
      going = going.flatMap((run) => this.get(run.id) ?? []).filter(isActive);
      return going.length === 0;
    };
    if (!(await waitUntil(haveEnded, STOP_LIMIT_MS))) throw new Error("The run has been told to stop, but has not ended yet.");
    this.watcher.poke();
  }

  /** Stops the runs first. */
  async delete(ids: string[]): Promise<void> {
    const runs = ids.flatMap((id) => this.get(id) ?? []);
    await this.stop(runs.filter(isActive).map((run) => run.id));
    // What cannot be seen may not be reachable either, and that must not make its folder undeletable.
    await this.stop(runs.filter((run) => run.status.state === "unknown").map((run) => run.id)).catch(() => undefined);
    for (const run of runs) {
      this.watcher.expectDeletion(run.id);
      // Links inside the folder are removed, not followed.
      await explained("The run could not be deleted", () => rm(run.folder, { recursive: true, force: true, maxRetries: 5 }));
    }
    this.watcher.poke();
  }

  /** An empty name removes it. */
  rename(id: string, name: string): void {
    const run = this.require(id);
    if (run.foreign) throw new Error("This run's folder belongs to Cascade, so the run cannot be renamed.");
    const result = readRecord(run.folder);
    if ("damage" in result) throw new Error(result.damage);
    writeJson(join(run.folder, RECORD), { ...result.record, name: name.trim() || undefined });
    // Watchers in other windows look at settled runs when the store's time changes.
    utimesSync(this.store.folder, new Date(), new Date());
    this.watcher.poke();
  }

  /** Starts the run again with its recorded values, even where its configs have changed. */
  async rerun(id: string, options: RerunOptions = {}): Promise<Run> {
    return (await this.start(this.prepareAgain(id, options), [rerunEntry(newBatchId(), this.require(id), this.details(id))]))[0];
  }

  /** Reruns a sweep's failed and lost trials, as part of the same sweep. */
  async retryFailed(sweepId: string, options: RerunOptions = {}): Promise<Run[]> {
    const failed = latestTrials(await this.list(), sweepId).filter(hasFailed);
    if (failed.length === 0) return [];
    const batch = newBatchId();
    const entries = failed.map((run, index) => ({
      ...rerunEntry(`${batch}-${index}`, run, this.details(run.id)),
      sweep: run.sweep,
    }));
    return this.start(this.prepareAgain(failed[0].id, options), entries);
  }

  /** Runs git and the recorded interpreter, so it is for trusted workspaces only. */
  async changesSince(id: string, options: RerunOptions = {}): Promise<RunChange[]> {
    return findChanges(this.details(id), this.prepareAgain(id, options).environment);
  }

  /** The command of a request, or of a rerun, for a debugger to start. Nothing is started or recorded. */
  stage(what: RunRequest | string, options: RerunOptions = {}): StagedCommand {
    if (typeof what !== "string") return stagePlan(what.plan, prepare(what), false);
    const { plan, inputHashes } = this.details(what);
    return stagePlan(plan, this.prepareAgain(what, options), changedFiles(inputHashes).length > 0);
  }

  /** Makes the runs that are waiting follow the present limits. */
  applyLimits(): void {
    const queueFolder = this.store.existingQueueFolder();
    if (queueFolder) writeLimits(queueFolder, this.options.limits());
  }

  private async read(trustSettled: boolean): Promise<Run[]> {
    const own = await this.catalog.list(trustSettled);
    const runs = [...own, ...(await this.cascade.list(own))];
    return runs.sort(
      (a, b) => b.createdAt - a.createdAt || (a.sweep?.index ?? 0) - (b.sweep?.index ?? 0) || (a.id < b.id ? 1 : -1),
    );
  }

  private require(id: string): Run {
    const run = this.get(id);
    if (!run) throw new Error(`Run ${id} no longer exists.`);
    return run;
  }

  private prepareAgain(id: string, options: RerunOptions): Prepared {
    const run = this.require(id);
    return prepare(rerunSubmission(run, this.details(id), options, this.typedSecrets.get(batchOf(id).batch)));
  }

  private async start(prepared: Prepared, entries: Entry[]): Promise<Run[]> {
    await submitBatch(this.store, this.executors[prepared.settings.executor?.kind ?? "local"], prepared, entries);
    this.typedSecrets.set(batchOf(entries[0].id).batch, prepared.secrets);
    this.watcher.poke();
    return entries.map((entry) => this.require(entry.id));
  }
}

async function explained(failure: string, action: () => Promise<void>): Promise<void> {
  try {
    await action();
  } catch (error) {
    throw new Error(`${failure}: ${describeError(error)}.`, { cause: error });
  }
}
