import * as vscode from "vscode";
import type { RunActions } from "./actions";
import { ComparePanel, type CompareServices, MAX_COMPARED } from "./comparePanel";
import { messageOf, showError } from "./messages";
import type { SweepNode } from "./outline";
import type { RunSelection } from "./selection";
import type { LocatedRun } from "./service";
import type { RunsTree, TreeNode } from "./tree";
import { askFilter, askGrouping } from "./treeOptions";

interface CommandServices extends CompareServices {
  actions: RunActions;
  selection: RunSelection;
  tree: RunsTree;
}

type Handler = (clicked?: TreeNode | LocatedRun, selected?: TreeNode[]) => unknown;

export function registerRunCommands(services: CommandServices): vscode.Disposable[] {
  const { actions, catalog, selection, showLog, tree } = services;
  // A row clicked in the middle of a refresh arrives as undefined, and the selected run must not stand in for it.
  const onRow =
    (handler: Handler): Handler =>
    (...args) =>
      (args.length === 0 || args[0]) && handler(...args);
  const onOne = (act: (located: LocatedRun) => unknown): Handler =>
    onRow(async (clicked) => {
      const located = await selection.one(clicked);
      if (located) await act(located);
    });
  const handlers: Record<string, Handler> = {
    showLog: async (clicked) => {
      const located = await (clicked ? selection.one(clicked) : selection.ask());
      if (located) showLog(located);
    },
    rerun: onOne(async (located) => {
      const run = await actions.rerun(located);
      if (run) showLog({ root: located.root, run });
    }),
    rename: onOne((located) => actions.rename(located)),
    copyCommand: onOne((located) => actions.copyCommand(located)),
    stop: onRow((clicked, selected) => actions.stop(selection.runsOf(clicked, selected))),
    delete: onRow((clicked, selected) => actions.delete(selection.runsOf(clicked, selected))),
    stopAll: () => actions.stop(catalog.all()),
    stopSweep: (sweep) => isSweep(sweep) && actions.stop(sweep.trials.map((run) => ({ root: sweep.root, run }))),
    retryFailed: (sweep) => isSweep(sweep) && actions.retryFailed(sweep),
    compare: (clicked, selected) => compare(services, selection.runsOf(clicked, selected)),
    filter: () => askFilter(tree),
    clearFilter: () => tree.setFilter(""),
    groupBy: () => askGrouping(tree),
  };
  return Object.entries(handlers).map(([name, handler]) =>
    vscode.commands.registerCommand(`cfgnode.runs.${name}`, async (...args: Parameters<Handler>) => {
      try {
        await handler(...args);
      } catch (error) {
        void showError(messageOf(error));
      }
    }),
  );
}

function isSweep(target: TreeNode | LocatedRun | undefined): target is SweepNode {
  return target !== undefined && "sweepId" in target;
}

async function compare(services: CommandServices, chosen: LocatedRun[]): Promise<void> {
  const runs = chosen.length > 1 ? chosen : await services.selection.askMany(chosen);
  if (runs.length > MAX_COMPARED)
    throw new Error(`At most ${MAX_COMPARED} runs can be compared at once. Filter the Runs view first.`);
  if (runs.length > 0) new ComparePanel(services, { runs: runs.map(({ root, run }) => ({ root, id: run.id })) });
}
