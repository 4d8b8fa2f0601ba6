import { shellText } from "../../runs/command/shellText";
import { sizeOf } from "../../runs/logs/bytes";
import type { MetricsReader } from "../../runs/metrics/reader";
import { type Run, type RunDetails, hasFailed } from "../../runs/run";
import type { LogContract } from "../../webviews/log/contract";
import type { WorkspaceRuns } from "./workspaceRuns";
import { detailsOf, failureOf, metricsReaderFor, periodOf } from "./runFacts";
import { runView } from "./runView";
import type { LocatedRun } from "./service";

const METRICS_BUDGET_MS = 100;
const METRICS_INTERVAL_MS = 1000;

type Event = LogContract["events"];

/** Works out what a page that shows one run has not been told yet. */
export class RunFeed {
  private readonly sent = new Map<Event["type"], string>();
  private last: Run | undefined;
  private details: RunDetails | undefined;
  private command: string | undefined;
  private reader: MetricsReader | undefined;
  private metricsDue = 0;
  private summarisedSize: number | undefined;

  constructor(
    private readonly catalog: WorkspaceRuns,
    private readonly post: (event: Event) => void,
  ) {}

  async update(located: LocatedRun, kept: boolean): Promise<void> {
    const { run } = located;
    if (run !== this.last) this.readRecord(located);
    this.send({ type: "run", run: runView(located, this.details, this.command), kept });
    const size = await sizeOf(run.logFile);
    this.send({ type: "size", size });
    if (size !== this.summarisedSize) {
      this.summarisedSize = size;
      this.send({ type: "failure", failure: hasFailed(run) ? await failureOf(this.catalog, located) : undefined });
    }
    if (performance.now() < this.metricsDue) return;
    this.reader ??= metricsReaderFor(located, this.details);
    const metrics = await this.reader.read(periodOf(run), METRICS_BUDGET_MS);
    this.metricsDue = metrics.progress < 1 ? 0 : performance.now() + METRICS_INTERVAL_MS;
    this.send({ type: "metrics", metrics });
  }

  private readRecord(located: LocatedRun): void {
    this.last = located.run;
    this.details = detailsOf(this.catalog, located);
    this.summarisedSize = undefined;
    this.metricsDue = 0;
    try {
      this.command = shellText(this.catalog.manager(located.root).commandOf(located.run.id));
    } catch {
      this.command = undefined;
    }
  }

  private send(event: Event): void {
    const text = JSON.stringify(event);
    if (this.sent.get(event.type) === text) return;
    this.sent.set(event.type, text);
    this.post(event);
  }
}
