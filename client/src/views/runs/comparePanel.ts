import * as vscode from "vscode";
import type { RunMetrics } from "../../runs/metrics/metric";
import type { MetricsReader } from "../../runs/metrics/reader";
import { isActive } from "../../runs/run";
import type { CompareContract, CompareState, Comparison } from "../../webviews/compare/contract";
import { PanelHost } from "../../webviews/shared/panelHost";
import type { WorkspaceRuns } from "./workspaceRuns";
import { type ComparedRun, compareRuns } from "./comparison";
import { toCsv } from "./csv";
import { messageOf, showError } from "./messages";
import { repeatWhileVisible } from "./panelLoop";
import { detailsOf, metricsReaderFor, periodOf } from "./runFacts";
import type { LocatedRun } from "./service";

export const MAX_COMPARED = 500;
const POLL_MS = 1000;
const READ_BUDGET_MS = 400;

export interface CompareServices {
  extensionUri: vscode.Uri;
  catalog: WorkspaceRuns;
  showLog(located: LocatedRun): void;
}

/** The extension's side of one Compare Runs panel. */
export class ComparePanel {
  private readonly host: PanelHost<CompareContract>;
  /** By run folder. */
  private readonly known = new Map<string, ComparedRun & { reader: MetricsReader }>();
  private comparison: Comparison | undefined;
  private sent = "";

  constructor(
    private readonly services: CompareServices,
    private readonly state: CompareState,
    restored?: vscode.WebviewPanel,
  ) {
    this.host = new PanelHost<CompareContract>(services.extensionUri, {
      name: "compare",
      title: "Compare Runs",
      restored,
      onReady: () => {
        this.sent = "";
        loop.wake();
      },
      calls: {
        curves: (ids) => ids.map((id) => this.known.get(id)?.metrics ?? []),
        showLog: (id) => {
          const located = this.known.get(id);
          if (located) services.showLog(located);
        },
        exportCsv: ({ rows, columns }) => this.exportCsv(rows, columns).catch((error) => void showError(messageOf(error))),
      },
    });
    const loop = repeatWhileVisible(this.host.panel, () => this.update());
  }

  private async update(): Promise<number> {
    const located = this.state.runs.flatMap(({ root, id }) => {
      const run = this.services.catalog.find(root, id);
      return run ? [{ root, run }] : [];
    });
    const runs: ComparedRun[] = [];
    for (const one of located) runs.push(await this.read(one, READ_BUDGET_MS / located.length));
    this.comparison = compareRuns(runs);
    // A curve can grow while its last and best values stay.
    const text = JSON.stringify([this.comparison, runs.map(({ metrics }) => metrics.map(({ steps }) => steps.at(-1)))]);
    if (text !== this.sent) this.host.post({ type: "comparison", comparison: this.comparison, state: this.state });
    this.sent = text;
    return runs.some((run) => run.progress < 1) ? POLL_MS / 10 : POLL_MS;
  }

  private async read(located: LocatedRun, budgetMs: number): Promise<ComparedRun> {
    const { run } = located;
    const earlier = this.known.get(run.folder);
    if (earlier?.run === run && earlier.progress === 1 && !isActive(run)) return earlier;
    const details = earlier ? undefined : detailsOf(this.services.catalog, located);
    const { reader, values } = earlier ?? { reader: metricsReaderFor(located, details), values: details?.plan.values ?? {} };
    const unreadable = (error: unknown): RunMetrics => ({ metrics: [], progress: 1, problems: [messageOf(error)] });
    const metrics = await reader.read(periodOf(run), budgetMs).catch(unreadable);
    const compared = { ...located, ...metrics, reader, values };
    this.known.set(run.folder, compared);
    return compared;
  }

  private async exportCsv(rowIds: string[], columnIds: string[]): Promise<void> {
    const { rows = [], columns = [] } = this.comparison ?? {};
    const csv = toCsv(
      columns.filter(({ id }) => columnIds.includes(id)),
      rowIds.flatMap((id) => rows.filter((row) => row.id === id)),
    );
    const defaultUri = vscode.Uri.joinPath(vscode.Uri.file(this.state.runs[0].root), "runs.csv");
    const target = await vscode.window.showSaveDialog({ defaultUri, filters: { CSV: ["csv"] } });
    if (target) await vscode.workspace.fs.writeFile(target, Buffer.from(csv));
  }
}
