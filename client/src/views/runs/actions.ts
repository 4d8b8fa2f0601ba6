import * as vscode from "vscode";
import { shellText } from "../../runs/command/shellText";
import type { RunManager } from "../../runs/manager";
import type { RerunOptions } from "../../runs/request";
import { type Run, hasFailed, isActive } from "../../runs/run";
import { counted } from "../../wording";
import type { WorkspaceRuns } from "./workspaceRuns";
import { titleOf } from "./labels";
import { confirm } from "./messages";
import { type SweepNode, groupBy } from "./outline";
import type { EnvironmentSource, LocatedRun } from "./service";

/** What the user can do to runs, with the questions that go before. */
export class RunActions {
  environments: EnvironmentSource = async () => ({});

  constructor(private readonly catalog: WorkspaceRuns) {}

  async stop(runs: LocatedRun[]): Promise<void> {
    const active = runs.filter(({ run }) => isActive(run));
    const question = `Stop ${counted(active.length, "run")}?`;
    if (active.length > 1 && !(await confirm(question, "Queued runs are taken off the queue.", "Stop"))) return;
    await this.inEachFolder(active, (manager, ids) => manager.stop(ids));
  }

  async delete(runs: LocatedRun[]): Promise<void> {
    if (runs.length === 0) return;
    const detail = [
      "Logs and records are deleted for good. What a script wrote to its own output folder stays.",
      runs.some(({ run }) => isActive(run)) && "Runs that are still going are stopped first.",
      runs.some(({ run }) => run.foreign) && "This includes what Cascade kept under .cascade.",
    ];
    const subject = runs.length === 1 ? `the run "${titleOf(runs[0].run)}"` : counted(runs.length, "run");
    if (!(await confirm(`Delete ${subject}?`, detail.filter(Boolean).join("\n"), "Delete"))) return;
    await this.inEachFolder(runs, (manager, ids) => manager.delete(ids));
  }

  async rename({ root, run }: LocatedRun): Promise<void> {
    const name = await vscode.window.showInputBox({
      title: "Rename Run",
      value: titleOf(run),
      prompt: "Leave it empty for no name.",
    });
    if (name !== undefined) this.catalog.manager(root).rename(run.id, name.trim());
  }

  async copyCommand({ root, run }: LocatedRun): Promise<void> {
    await vscode.env.clipboard.writeText(shellText(this.catalog.manager(root).commandOf(run.id)));
    vscode.window.setStatusBarMessage("Copied the run's command", 3000);
  }

  async rerun({ root, run }: LocatedRun): Promise<Run | undefined> {
    const options = await this.prepareRerun(root, run, `Rerun "${titleOf(run)}"?`);
    return options && this.catalog.manager(root).rerun(run.id, options);
  }

  async retryFailed({ root, sweepId, trials }: SweepNode): Promise<void> {
    const failed = trials.filter(hasFailed);
    if (failed.length === 0) return;
    const options = await this.prepareRerun(root, failed[0], `Rerun ${counted(failed.length, "failed trial")}?`);
    if (options) await this.catalog.manager(root).retryFailed(sweepId, options);
  }

  /** Asks only where something has changed since the run. */
  private async prepareRerun(root: string, run: Run, question: string): Promise<RerunOptions | undefined> {
    if (!vscode.workspace.isTrusted)
      throw new Error("A run executes this workspace's code, so the workspace must be trusted first.");
    const progress = { location: vscode.ProgressLocation.Window, title: "Checking what has changed since the run" };
    const options = await this.environments(root);
    const changes = await vscode.window.withProgress(progress, () => this.catalog.manager(root).changesSince(run.id, options));
    if (changes.length === 0) return options;
    return (await confirm(question, changes.map(({ message }) => message).join("\n"), "Rerun")) ? options : undefined;
  }

  private async inEachFolder(runs: LocatedRun[], act: (manager: RunManager, ids: string[]) => Promise<void>): Promise<void> {
    const folders = groupBy(runs, ({ root }) => root);
    const work = Promise.all(
      folders.map(([root, own]) =>
        act(
          this.catalog.manager(root),
          own.map(({ run }) => run.id),
        ),
      ),
    );
    await vscode.window.withProgress({ location: { viewId: "cfgnode.runs" } }, () => work);
  }
}
