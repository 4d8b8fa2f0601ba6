import * as vscode from "vscode";
import { type Run, type RunState, hasFailed, isActive } from "../../runs/run";
import { counted } from "../../wording";
import { STATES, briefOverrides, durationOf, isOutputKey, joined, leafOf, timeOf, titleOf } from "./labels";
import { type GroupNode, type SweepNode, runsUnder } from "./outline";

const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

function stateIcon(state: RunState, icon = STATES[state].icon): vscode.ThemeIcon {
  const { color } = STATES[state];
  return new vscode.ThemeIcon(icon, color ? new vscode.ThemeColor(color) : undefined);
}

export function runItem(run: Run, inSweep: boolean): vscode.TreeItem {
  const { state } = run.status;
  const title = titleOf(run);
  const label = inSweep && run.sweep && title !== run.name ? `#${run.sweep.index + 1}` : title;
  const isToldByIcon = state === "running" || state === "succeeded";
  const description = joined(!isToldByIcon && state, durationOf(run), run.damage && "damaged", run.foreign, briefOverrides(run));
  return {
    label,
    description,
    iconPath: stateIcon(state),
    // A string, unlike Markdown, is shown as it is.
    tooltip: tooltipOf(run),
    contextValue: `run ${isActive(run) ? "active" : "ended"}${run.foreign ? " foreign" : ""}`,
    accessibilityInformation: { label: joined(title, isToldByIcon && state, description) },
  };
}

export function sweepItem({ label, trials }: SweepNode): vscode.TreeItem {
  const active = trials.filter(isActive).length;
  const failed = trials.filter(hasFailed).length;
  const keys = trials[0].sweep?.keys
    .filter((key) => !isOutputKey(key))
    .map(leafOf)
    .join(", ");
  const description = joined(`${trials.length - active}/${trials.length} done`, failed > 0 && `${failed} failed`, keys);
  const state =
    active > 0 ? "running" : (trials.find(hasFailed) ?? trials.find((run) => run.status.state !== "succeeded"))?.status.state;
  return {
    label,
    description,
    iconPath: stateIcon(state ?? "succeeded", "layers"),
    tooltip: `Sweep ${label}\n${description}`,
    collapsibleState: active > 0 ? Expanded : Collapsed,
    contextValue: `sweep${active > 0 ? " active" : ""}${failed > 0 ? " failed" : ""}`,
  };
}

export function groupItem(node: GroupNode): vscode.TreeItem {
  return {
    label: node.label,
    description: counted(runsUnder(node).length, "run"),
    collapsibleState: Expanded,
    contextValue: "group",
  };
}

function tooltipOf(run: Run): string {
  const { state, reason, devices, jobId } = run.status;
  const lines = [
    joined(titleOf(run), STATES[state].word, devices && `GPU ${devices}`, jobId && `job ${jobId}`),
    reason,
    run.damage,
    timeOf(run.createdAt),
    ...[run.script, ...run.configs].map((file) => file && vscode.workspace.asRelativePath(file, false)),
    ...Object.entries(run.overrides).map(([key, value]) => `${key} = ${value}`),
  ];
  return lines.filter(Boolean).join("\n");
}
