import * as vscode from "vscode";
import { headline } from "../../runs/failures/failure";
import { hasFailed, isActive } from "../../runs/run";
import type { WorkspaceRuns } from "./workspaceRuns";
import { titleOf } from "./labels";
import { messageOf, showError } from "./messages";
import { failureOf } from "./runFacts";
import type { LocatedRun } from "./service";

const REVIEW = "cfgnode.runs.review";
const TOLD_KEY = "runs.toldUntil";
const WATCHED_KEY = "runs.watched";
const UNSEEN_KEY = "runs.unseenFailures";
const MAX_HEADLINE = 300;

/** The status bar's count and the notification of failures, those from while the window was closed included. */
export class RunAlerts {
  private readonly item = vscode.window.createStatusBarItem("cfgnode.runs", vscode.StatusBarAlignment.Left);
  /** Until when the last window on this workspace told of failures. */
  private readonly toldUntil: number;
  /** Run folders: those last seen active, and those that failed and have not been opened since. */
  private readonly watched: Set<string>;
  private readonly unseen: Set<string>;
  private readonly settled = new Set<string>();
  /** One notification stands for all of a sweep's trials, which tend to fail alike. */
  private readonly openNotifications = new Set<string>();

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly catalog: WorkspaceRuns,
    private readonly showLog: (located: LocatedRun) => void,
  ) {
    this.toldUntil = context.workspaceState.get(TOLD_KEY, Date.now());
    this.watched = new Set(context.workspaceState.get<string[]>(WATCHED_KEY));
    this.unseen = new Set(context.workspaceState.get<string[]>(UNSEEN_KEY));
    this.item.name = "CfgNode Runs";
    this.item.command = REVIEW;
    context.subscriptions.push(
      this.item,
      catalog.onDidChange(() => this.update()),
      vscode.commands.registerCommand(REVIEW, () => {
        this.unseen.clear();
        this.update();
        return vscode.commands.executeCommand("cfgnode.runs.focus");
      }),
    );
  }

  markSeen({ run }: LocatedRun): void {
    if (this.unseen.delete(run.folder)) this.update();
  }

  private update(): void {
    const runs = this.catalog.all();
    for (const located of runs) this.follow(located);
    const count = (...states: string[]): number => runs.filter(({ run }) => states.includes(run.status.state)).length;
    const failed = runs.filter(({ run }) => this.unseen.has(run.folder)).length;
    const parts = [
      { icon: "play-circle", word: "running", count: count("running", "stopping") },
      { icon: "history", word: "queued", count: count("queued") },
      { icon: "error", word: "failed", count: failed },
    ].filter((part) => part.count > 0);
    this.item.text = parts.map((part) => `$(${part.icon}) ${part.count} ${part.word}`).join("  ");
    this.item.tooltip = failed > 0 ? "Show the runs, and clear the count of new failures" : "Show the runs";
    if (parts.length > 0) this.item.show();
    else this.item.hide();
    void vscode.commands.executeCommand(
      "setContext",
      "cfgnode.runs.anyActive",
      runs.some(({ run }) => isActive(run)),
    );
    void this.context.workspaceState.update(TOLD_KEY, Date.now());
    void this.context.workspaceState.update(WATCHED_KEY, [...this.watched]);
    void this.context.workspaceState.update(UNSEEN_KEY, [...this.unseen]);
  }

  private follow(located: LocatedRun): void {
    const { run } = located;
    if (isActive(run)) this.watched.add(run.folder);
    if (isActive(run) || run.status.state === "unknown" || this.settled.has(run.folder)) return;
    this.settled.add(run.folder);
    const isNews = this.watched.delete(run.folder) || (run.status.endedAt ?? run.createdAt) > this.toldUntil;
    // A foreign run's failure was seen in the terminal that started it.
    if (!isNews || !hasFailed(run) || run.foreign) return;
    this.unseen.add(run.folder);
    void this.notify(located);
  }

  private async notify(located: LocatedRun): Promise<void> {
    const subject = located.run.sweep?.id ?? located.run.folder;
    if (this.openNotifications.has(subject)) return;
    this.openNotifications.add(subject);
    const why = await failureOf(this.catalog, located).then(headline, messageOf);
    const choice = await showError(`The run "${titleOf(located.run)}" failed. ${why.slice(0, MAX_HEADLINE)}`, "Show Log");
    this.openNotifications.delete(subject);
    if (choice) this.showLog(located);
  }
}
