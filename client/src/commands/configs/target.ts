import { posix } from "node:path";
import * as vscode from "vscode";
import type { ServerConnection } from "../../serverConnection";
import { configBehind } from "../../views/configs/effectiveDocuments";
import { withoutLinks } from "../../wording";

/** What a menu, a code lens or the Configs tree passes to a command. */
export type Target = vscode.Uri | string | { resourceUri?: vscode.Uri } | undefined;

export const nameOf = (file: vscode.Uri): string => posix.basename(file.path);

/** The file that a command is about: the one it was given, else the active one. */
export function fileOf(target: Target): vscode.Uri | undefined {
  const given =
    typeof target === "string" ? vscode.Uri.parse(target) : target instanceof vscode.Uri ? target : target?.resourceUri;
  const uri = given ?? vscode.window.activeTextEditor?.document.uri;
  const file = uri && configBehind(uri);
  return file?.scheme === "file" ? file : undefined;
}

async function isConfig(server: ServerConnection, file: vscode.Uri): Promise<boolean> {
  return (await server.request("cfgnode/binding", { uri: file.toString() })) !== null;
}

/** Asks for one of the workspace's configs. The bases of `other` come first, and `other` itself is left out. */
export async function pickConfig(server: ServerConnection, title: string, other?: vscode.Uri): Promise<vscode.Uri | undefined> {
  const items = server.request("cfgnode/configs", {}).then((configs) => {
    const isOther = (uri: string): boolean => vscode.Uri.parse(uri).fsPath === other?.fsPath;
    const bases = configs.find((config) => isOther(config.uri))?.bases ?? [];
    return configs
      .filter((config) => !isOther(config.uri))
      .map((config) => ({ file: vscode.Uri.parse(config.uri), description: bases.includes(config.uri) ? "its base" : "" }))
      .map((item) => ({ ...item, label: vscode.workspace.asRelativePath(item.file) }))
      .sort((a, b) => b.description.length - a.description.length || a.label.localeCompare(b.label));
  });
  return (await vscode.window.showQuickPick(items, { title, placeHolder: "Type part of a config's path" }))?.file;
}

async function reportNotConfig(file: vscode.Uri): Promise<void> {
  const message = withoutLinks(`${nameOf(file)} is not a config that CfgNode recognises.`);
  if (await vscode.window.showWarningMessage(message, "Explain")) await vscode.commands.executeCommand("cfgnode.explain", file);
}

/** The config that a command is about. With no file at hand it asks for one; a file that is no config is reported. */
export async function configOf(server: ServerConnection, target: Target): Promise<vscode.Uri | undefined> {
  const file = fileOf(target);
  if (file && (await isConfig(server, file))) return file;
  if (!file || !target) return pickConfig(server, "Choose a config");
  void reportNotConfig(file);
  return undefined;
}
