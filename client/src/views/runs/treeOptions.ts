import * as vscode from "vscode";
import { GROUPINGS, type Grouping } from "./outline";
import type { RunsTree } from "./tree";

/** The tree follows the typing; Escape brings back the filter from before. */
export async function askFilter(tree: RunsTree): Promise<void> {
  const before = tree.filter;
  const filter = await vscode.window.showInputBox({
    title: "Filter Runs",
    value: before,
    prompt: "Words from a run's name, status, files or overrides, such as: failed BASE_LR=0.1 -resnet",
    validateInput: (typed) => void tree.setFilter(typed),
  });
  tree.setFilter(filter ?? before);
}

export async function askGrouping(tree: RunsTree): Promise<void> {
  const choices = (Object.keys(GROUPINGS) as Grouping[]).map((grouping) => ({
    grouping,
    label: GROUPINGS[grouping],
    description: grouping === tree.grouping ? "current" : undefined,
  }));
  const choice = await vscode.window.showQuickPick(choices, { title: "Group Runs By" });
  if (choice) await tree.groupBy(choice.grouping);
}
