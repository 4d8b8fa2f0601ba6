import * as vscode from "vscode";
import { lastPage, pageAfter, pageAt, pageBefore } from "../../runs/logs/paging";
import { countMatchingLines, findInLog } from "../../runs/logs/search";
import type { ServerConnection } from "../../serverConnection";
import type { LogContract, PanelState } from "../../webviews/log/contract";
import { type CallHandlers, PanelHost } from "../../webviews/shared/panelHost";
import type { WorkspaceRuns } from "./workspaceRuns";
import { titleOf } from "./labels";
import { messageOf } from "./messages";
import { repeatWhileVisible } from "./panelLoop";
import { RunFeed } from "./runFeed";
import type { LocatedRun } from "./service";
import { openBeside, openKey } from "./sources";

/** Logs are polled, since a network file system reports no changes. */
const POLL_MS = 200;

export interface RunPanelServices {
  extensionUri: vscode.Uri;
  catalog: WorkspaceRuns;
  server: ServerConnection;
  onSeen(located: LocatedRun): void;
}

/** The extension's side of one run panel. */
export class RunPanel {
  readonly panel: vscode.WebviewPanel;
  private readonly host: PanelHost<LogContract>;
  private readonly loop: { wake(): void };
  private readonly searches = new Map<"find" | "count", AbortController>();
  private feed: RunFeed | undefined;

  constructor(
    private readonly services: RunPanelServices,
    public state: PanelState,
    place: { column?: vscode.ViewColumn; restored?: vscode.WebviewPanel },
  ) {
    const options = { name: "log", title: "Run", ...place, onReady: () => this.startFeed(), calls: this.calls() };
    this.host = new PanelHost(services.extensionUri, options);
    this.panel = this.host.panel;
    this.loop = repeatWhileVisible(this.panel, () => this.update().then(() => POLL_MS));
    const settings = vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("cfgnode.runs.metricPatterns")) this.startFeed();
    });
    this.panel.onDidDispose(() => {
      this.feed = undefined;
      this.searches.forEach((search) => search.abort());
      settings.dispose();
    });
  }

  show(root: string, id: string, column?: vscode.ViewColumn): void {
    this.panel.reveal(column);
    if (root === this.state.root && id === this.state.id) return;
    this.state = { ...this.state, root, id };
    this.startFeed();
  }

  private startFeed(): void {
    this.searches.forEach((search) => search.abort());
    // A feed that has been replaced may still be reading, and must not speak of its old run.
    const feed: RunFeed = new RunFeed(this.services.catalog, (event) => this.feed === feed && this.host.post(event));
    this.feed = feed;
    this.loop.wake();
  }

  private async update(): Promise<void> {
    try {
      const { root, id, kept } = this.state;
      const run = this.services.catalog.find(root, id);
      if (!run) return this.host.post({ type: "deleted" });
      this.panel.title = `Run: ${titleOf(run)}`;
      this.services.onSeen({ root, run });
      await this.feed?.update({ root, run }, kept);
    } catch (error) {
      this.host.post({ type: "problem", message: messageOf(error) });
    }
  }

  private located(): LocatedRun {
    const { root, id } = this.state;
    const run = this.services.catalog.find(root, id);
    if (!run) throw new Error("This run has been deleted.");
    return { root, run };
  }

  private restartSearch(kind: "find" | "count"): AbortSignal {
    this.searches.get(kind)?.abort();
    const search = new AbortController();
    this.searches.set(kind, search);
    return search.signal;
  }

  private calls(): CallHandlers<LogContract> {
    const log = (): string => this.located().run.logFile;
    return {
      lastPage: () => lastPage(log()),
      pageBefore: (end) => pageBefore(log(), end),
      pageAfter: (start) => pageAfter(log(), start),
      pageAt: (offset) => pageAt(log(), offset),
      find: ({ query, from, direction }) => findInLog(log(), query, from, direction, this.restartSearch("find")),
      count: (query) => countMatchingLines(log(), query, this.restartSearch("count")),
      openFile: ({ file, line = 1 }) => openBeside(this.panel, vscode.Uri.file(file), line - 1),
      openKey: (key) => openKey(this.panel, this.services.server, this.located().run, key),
      act: (action) => vscode.commands.executeCommand(`cfgnode.runs.${action}`, this.located()),
      keep: (kept) => {
        this.state = { ...this.state, kept };
        this.loop.wake();
      },
    };
  }
}
