import * as vscode from "vscode";
import type { ServerConnection } from "../../serverConnection";
import type { CompareState } from "../../webviews/compare/contract";
import { RunActions } from "./actions";
import { RunAlerts } from "./alerts";
import { WorkspaceRuns } from "./workspaceRuns";
import { registerRunCommands } from "./commands";
import { ComparePanel } from "./comparePanel";
import { RunPanels } from "./runPanels";
import { RunSelection } from "./selection";
import type { LocatedRun, RunsService } from "./service";
import { RunsTree } from "./tree";

export type { RunsService } from "./service";

export function registerRuns(context: vscode.ExtensionContext, server: ServerConnection): RunsService {
  const { extensionUri } = context;
  const catalog = new WorkspaceRuns(context.asAbsolutePath("dist/supervisor.js"));
  const showLog = ({ root, run }: LocatedRun): void => panels.show(root, run.id);
  const alerts = new RunAlerts(context, catalog, showLog);
  const panels = new RunPanels({ extensionUri, catalog, server, onSeen: (located) => alerts.markSeen(located) });
  const tree = new RunsTree(context, catalog);
  const selection = new RunSelection(catalog, tree);
  const actions = new RunActions(catalog);
  const services = { extensionUri, catalog, showLog, actions, selection, tree };
  context.subscriptions.push(
    catalog,
    ...registerRunCommands(services),
    vscode.window.registerWebviewPanelSerializer("cfgnode.log", panels),
    vscode.window.registerWebviewPanelSerializer("cfgnode.compare", {
      async deserializeWebviewPanel(panel, state?: CompareState) {
        if (state) new ComparePanel(services, state, panel);
        else panel.dispose();
      },
    }),
  );
  return {
    manager: (root) => catalog.manager(root),
    showLog: (root, runId, column) => panels.show(root, runId, column),
    revealSweep: (root, sweepId) => tree.revealSweep(root, sweepId),
    pick: (argument) => selection.one(argument),
    useEnvironments: (source) => (actions.environments = source),
  };
}
