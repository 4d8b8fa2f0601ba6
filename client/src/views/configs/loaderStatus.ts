import * as vscode from "vscode";
import type { BindingSummary } from "../../../../server/src/protocol";
import type { ServerConnection } from "../../serverConnection";

const CHOSEN_BY = {
  comment: "Named by the comment in this file.",
  setting: "Named by the cfgnode.bindings setting.",
  evidence: "Chosen automatically.",
  bases: "No schema was found, so only the file's bases are known.",
};

function show(item: vscode.StatusBarItem, { loader, by }: BindingSummary): void {
  // The folder stays, because a repository often has several scripts of one name.
  const name = loader ? `${loader.label.split("/").slice(-2).join("/")} (${loader.dialect})` : "No schema";
  item.text = `$(type-hierarchy-sub) ${name}`;
  const summary = loader ? `Loaded by ${loader.label}: ${loader.fit}.\n` : "";
  item.tooltip = `${summary}${CHOSEN_BY[by]}\nClick to choose another loader.`;
  item.show();
}

/** Shows the active config's loader, and tells the menus whether the active file is a config. */
export function registerLoaderStatus(server: ServerConnection): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("cfgnode.loader", vscode.StatusBarAlignment.Right, 100);
  item.name = "CfgNode Loader";
  item.command = "cfgnode.chooseLoader";
  let updates = 0;

  async function update(): Promise<void> {
    const mine = ++updates;
    const document = vscode.window.activeTextEditor?.document;
    const asked = document && server.analyses(document) && server.request("cfgnode/binding", { uri: document.uri.toString() });
    // The language client reports a server that has failed.
    const binding = asked && (await asked.catch(() => null));
    if (mine !== updates) return;

    void vscode.commands.executeCommand("setContext", "cfgnode.activeIsConfig", Boolean(binding));
    if (!binding) return item.hide();
    void vscode.commands.executeCommand("setContext", "cfgnode.hasConfigs", true);
    show(item, binding);
  }

  void update();
  return vscode.Disposable.from(item, vscode.window.onDidChangeActiveTextEditor(update), server.onAnalysisChanged(update));
}
