// Which runs a command means.
import * as vscode from "vscode";
import type { WorkspaceRuns } from "./workspaceRuns";
import { STATES, briefOverrides, durationOf, joined, titleOf } from "./labels";
import { runsUnder } from "./outline";
import type { LocatedRun } from "./service";
import type { RunsTree, TreeNode } from "./tree";

export class RunSelection {
  constructor(
    private readonly catalog: WorkspaceRuns,
    private readonly tree: RunsTree,
  ) {}

  /** VS Code passes a menu's command the clicked row, then the selected rows. A key binding passes nothing. */
  runsOf(clicked: unknown, selected?: unknown): LocatedRun[] {
    const targets = Array.isArray(selected) && selected.length > 1 ? selected : clicked ? [clicked] : this.tree.view.selection;
    const unique = new Map(targets.flatMap(runsIn).map((located) => [located.run.folder, located]));
    return [...unique.values()].flatMap(({ root, run: { id } }) => {
      const run = this.catalog.find(root, id);
      return run ? [{ root, run }] : [];
    });
  }

  async one(clicked: unknown): Promise<LocatedRun | undefined> {
    const runs = this.runsOf(clicked);
    return runs.length === 1 ? runs[0] : this.ask();
  }

  async ask(): Promise<LocatedRun | undefined> {
    return (await vscode.window.showQuickPick(this.choices([]), { placeHolder: "Choose a run", matchOnDescription: true }))
      ?.located;
  }

  async askMany(picked: LocatedRun[]): Promise<LocatedRun[]> {
    const options = { placeHolder: "Choose the runs to compare", matchOnDescription: true, canPickMany: true } as const;
    return (await vscode.window.showQuickPick(this.choices(picked), options))?.map(({ located }) => located) ?? [];
  }

  private choices(picked: LocatedRun[]): (vscode.QuickPickItem & { located: LocatedRun })[] {
    const runs = this.catalog.all();
    if (runs.length === 0) throw new Error('There are no runs yet. Start one with "CfgNode: Launch Run".');
    const time = new Intl.DateTimeFormat(undefined, { dateStyle: "short", timeStyle: "short" });
    return runs.map(({ root, run }) => ({
      label: titleOf(run),
      iconPath: new vscode.ThemeIcon(STATES[run.status.state].icon),
      description: joined(run.status.state, durationOf(run), briefOverrides(run), time.format(run.createdAt)),
      picked: picked.some((other) => other.run.folder === run.folder),
      located: { root, run },
    }));
  }
}

function runsIn(target: unknown): LocatedRun[] {
  const node = target as TreeNode | LocatedRun;
  if ("run" in node) return [node];
  return "children" in node ? runsUnder(node) : [];
}
