import * as vscode from "vscode";
import type { ServerConnection } from "../../serverConnection";
import { editLoaderComment } from "./loaderComment";
import { configOf, nameOf, type Target } from "./target";

type Choice = vscode.QuickPickItem & { apply?(): Thenable<unknown> };

/** The edit stays unsaved, where it shows and can be undone. The analysis follows it at once. */
async function writeComment(config: vscode.Uri, script: string | undefined): Promise<void> {
  const editor = await vscode.window.showTextDocument(config);
  const { line, removed, inserted } = editLoaderComment(editor.document.getText(), script);
  await editor.edit((edit) => edit.replace(new vscode.Range(line, 0, line + removed, 0), inserted));
}

/** JSON has no comments, so its choice goes into the settings. */
async function writeSetting(config: vscode.Uri, script: string): Promise<void> {
  const settings = vscode.workspace.getConfiguration("cfgnode", config);
  const bindings = settings.inspect<object>("bindings")?.workspaceFolderValue;
  const updated = { ...bindings, [vscode.workspace.asRelativePath(config, false)]: script };
  await settings.update("bindings", updated, vscode.ConfigurationTarget.WorkspaceFolder);
}

async function choicesFor(server: ServerConnection, config: vscode.Uri): Promise<Choice[]> {
  const params = { uri: config.toString() };
  const binding = await server.request("cfgnode/binding", params);
  const loaders = await server.request("cfgnode/loaders", params);
  // A comment names a script, so a script with several loaders is one choice.
  const scripts = loaders.filter((loader, index) => loaders.findIndex((other) => other.label === loader.label) === index);
  const run = vscode.commands.executeCommand;
  const openSettings = (): Thenable<unknown> => run("workbench.action.openWorkspaceSettings", "cfgnode.bindings");
  const automatic = { label: "$(discard) Choose automatically", apply: () => writeComment(config, undefined) };
  return [
    ...scripts.map(({ label, dialect, fit }) => ({
      label,
      description: `${dialect} · ${fit}${label === binding?.loader?.label ? " · current" : ""}`,
      apply: () => (config.path.endsWith(".json") ? writeSetting : writeComment)(config, label),
    })),
    { label: "", kind: vscode.QuickPickItemKind.Separator },
    ...(binding?.by === "comment" ? [automatic] : []),
    { label: "$(question) Explain this file", apply: () => run("cfgnode.explain", config) },
    { label: "$(gear) Bind many files in the settings", apply: openSettings },
  ];
}

export async function chooseLoader(server: ServerConnection, target: Target): Promise<void> {
  const config = await configOf(server, target);
  if (!config) return;
  const options = { title: `Which script loads ${nameOf(config)}?`, placeHolder: "Best fit first" };
  const choice = await vscode.window.showQuickPick(choicesFor(server, config), options);
  await choice?.apply?.();
}
