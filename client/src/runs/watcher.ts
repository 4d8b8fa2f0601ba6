// Follows the runs by polling, which also works on the network file systems where change events do not.
import { describeError } from "./errors";
import { isActive, type Run } from "./run";
import { inspect } from "./store/files";

/** `notices` are sentences for the user about what no run is left to show. */
export type RunsListener = (runs: Run[], notices: string[]) => void;

const POLL_MS = 1000;
const FULL_READ_MS = 30_000;

function describeVanished(runs: Run[]): string[] {
  const jobIds = runs.flatMap((run) => run.status.jobId ?? []);
  const local = runs.filter((run) => run.executor === "local");
  const notices: string[] = [];
  if (local.length === 1) notices.push(`The folder of run ${local[0].name ?? local[0].id} was deleted, which stops the run.`);
  if (local.length > 1) notices.push(`The folders of ${local.length} unfinished runs were deleted, which stops them.`);
  if (jobIds.length > 0)
    notices.push(`The folder of an unfinished Slurm run was deleted. To end its job: scancel ${jobIds.join(" ")}`);
  return notices;
}

export class RunWatcher {
  private readonly listeners = new Set<RunsListener>();
  private readonly expectedToVanish = new Set<string>();
  private runs: Run[] | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isReading = false;
  private isStale = false;
  private storeTime: number | undefined;
  private fullReadAt = 0;
  private lastFault: string | undefined;

  constructor(
    private readonly storeFolder: string,
    private readonly list: (trustSettled: boolean) => Promise<Run[]>,
  ) {}

  add(listener: RunsListener): { dispose(): void } {
    this.listeners.add(listener);
    const known = this.runs;
    if (known) queueMicrotask(() => this.listeners.has(listener) && listener(known, []));
    this.poke();
    return {
      dispose: () => {
        this.listeners.delete(listener);
        if (this.listeners.size > 0) return;
        clearTimeout(this.timer);
        this.runs = undefined;
      },
    };
  }

  /** Reads again at once. */
  poke(): void {
    if (this.isReading) this.isStale = true;
    else this.schedule(0);
  }

  expectDeletion(id: string): void {
    this.expectedToVanish.add(id);
  }

  private schedule(delayMs: number): void {
    clearTimeout(this.timer);
    if (this.listeners.size > 0) this.timer = setTimeout(() => void this.read(), delayMs).unref();
  }

  private async read(): Promise<void> {
    this.isReading = true;
    this.isStale = false;
    const storeTime = inspect(this.storeFolder)?.mtimeMs;
    const trustSettled = storeTime === this.storeTime && Date.now() - this.fullReadAt < FULL_READ_MS;
    this.storeTime = storeTime;
    if (!trustSettled) this.fullReadAt = Date.now();
    try {
      this.publish(await this.list(trustSettled));
      this.lastFault = undefined;
    } catch (error) {
      const fault = `The runs could not be read: ${describeError(error)}.`;
      if (fault !== this.lastFault) this.listeners.forEach((listener) => listener(this.runs ?? [], [fault]));
      this.lastFault = fault;
    } finally {
      this.isReading = false;
      this.schedule(this.isStale ? 0 : POLL_MS);
    }
  }

  private publish(runs: Run[]): void {
    const before = this.runs;
    if (this.listeners.size === 0 || (before?.length === runs.length && before.every((run, index) => run === runs[index])))
      return;
    this.runs = runs;
    const present = new Set(runs.map((run) => run.id));
    const wasCutOff = (run: Run): boolean => isActive(run) && !run.foreign && run.status.state !== "stopping";
    const vanished = (before ?? []).filter(
      (run) => !present.has(run.id) && !this.expectedToVanish.delete(run.id) && wasCutOff(run),
    );
    const notices = describeVanished(vanished);
    this.listeners.forEach((listener) => listener(runs, notices));
  }
}
