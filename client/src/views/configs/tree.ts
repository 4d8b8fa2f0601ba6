import { posix } from "node:path";
import * as vscode from "vscode";
import type { ConfigSummary } from "../../../../server/src/protocol";
import type { ServerConnection } from "../../serverConnection";
import { counted } from "../../wording";
import { Forest } from "./forest";

interface ConfigNode {
  config: ConfigSummary;
  /** Commands read this. */
  resourceUri: vscode.Uri;
  /** The URIs from the root down to this config. */
  path: string[];
}

/** A forest up to this size starts unfolded. */
const UNFOLD_LIMIT = 30;

function iconFor({ errors, warnings }: ConfigSummary): vscode.ThemeIcon {
  if (errors > 0) return new vscode.ThemeIcon("error", new vscode.ThemeColor("problemsErrorIcon.foreground"));
  if (warnings > 0) return new vscode.ThemeIcon("warning", new vscode.ThemeColor("problemsWarningIcon.foreground"));
  return vscode.ThemeIcon.File;
}

function describe(node: ConfigNode, forest: Forest): string {
  const { errors, warnings } = node.config;
  const folderOf = (uri: string): string => posix.dirname(vscode.workspace.asRelativePath(vscode.Uri.parse(uri)));
  const folder = folderOf(node.config.uri);
  const base = node.path.at(-2);
  const brokenBelow = forest.brokenBelow(node.config);
  const parts = [
    errors > 0 && counted(errors, "error"),
    warnings > 0 && counted(warnings, "warning"),
    brokenBelow > 0 && `${brokenBelow} broken below`,
    folder !== (base ? folderOf(base) : ".") && folder,
  ];
  return parts.filter(Boolean).join(" · ");
}

function treeItem(node: ConfigNode, forest: Forest): vscode.TreeItem {
  const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
  const folded = forest.configs.length > UNFOLD_LIMIT ? Collapsed : Expanded;
  return {
    id: node.path.join(" "),
    resourceUri: node.resourceUri,
    collapsibleState: forest.childrenAt(node.path).length > 0 ? folded : None,
    description: describe(node, forest),
    tooltip: vscode.workspace.asRelativePath(node.resourceUri),
    iconPath: iconFor(node.config),
    contextValue: "config",
    command: { title: "Open", command: "vscode.open", arguments: [node.resourceUri] },
  };
}

/** VS Code asks for the roots only while the view shows, so a hidden view costs no analysis. */
export function registerConfigsTree(server: ServerConnection): vscode.Disposable {
  let forest = new Forest([]);

  async function readForest(): Promise<void> {
    forest = new Forest(await server.request("cfgnode/configs", {}));
    const broken = forest.configs.filter((config) => config.errors > 0).length;
    view.badge = broken > 0 ? { value: broken, tooltip: `${counted(broken, "config")} with errors` } : undefined;
    void vscode.commands.executeCommand("setContext", "cfgnode.configsListed", true);
    void vscode.commands.executeCommand("setContext", "cfgnode.hasConfigs", forest.configs.length > 0);
  }

  const treeDataProvider: vscode.TreeDataProvider<ConfigNode> = {
    onDidChangeTreeData: server.onAnalysisChanged,
    getTreeItem: (node) => treeItem(node, forest),
    async getChildren(parent) {
      if (!parent) await readForest();
      const above = parent?.path ?? [];
      const configs = parent ? forest.childrenAt(above) : forest.roots;
      return configs.map((config) => ({ config, resourceUri: vscode.Uri.parse(config.uri), path: [...above, config.uri] }));
    },
  };
  const view = vscode.window.createTreeView("cfgnode.configs", { treeDataProvider, canSelectMany: true, showCollapseAll: true });
  // A hidden view is not kept up to date, so its count would go stale.
  const clearBadge = server.onAnalysisChanged(() => view.visible || (view.badge = undefined));
  return vscode.Disposable.from(view, clearBadge);
}
