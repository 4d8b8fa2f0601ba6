import { existsSync } from "node:fs";
import { parse, relative, resolve } from "node:path";
import * as vscode from "vscode";
import type { ServerConnection } from "../../serverConnection";
import { withoutLinks } from "../../wording";
import { configOf, nameOf, type Target } from "./target";

async function askForPath(base: vscode.Uri): Promise<vscode.Uri | undefined> {
  const { dir, name, ext } = parse(base.fsPath);
  const root = vscode.workspace.getWorkspaceFolder(base)?.uri.fsPath ?? dir;
  const value = relative(root, resolve(dir, `${name}_new${ext}`));
  const complete = (typed: string): string => resolve(root, typed.trim().replace(/(?<!\.(ya?ml|py|json))$/, ext));
  const typed = await vscode.window.showInputBox({
    title: `New experiment from ${nameOf(base)}`,
    prompt: "The new config's path",
    value,
    valueSelection: [value.length - `new${ext}`.length, value.length - ext.length],
    validateInput(text) {
      if (/(^|[\\/])\s*$/.test(text)) return "Give the file a name.";
      return existsSync(complete(text)) ? "That file already exists." : undefined;
    },
  });
  return typed === undefined ? undefined : vscode.Uri.file(complete(typed));
}

type ChildText = { text: string } | { refusal: string };

/** Asks where a child of `base` goes, then creates and opens it. */
export async function createConfig(base: vscode.Uri, textFor: (file: vscode.Uri) => Promise<ChildText>): Promise<void> {
  const file = await askForPath(base);
  if (!file) return;

  const child = await textFor(file);
  if ("refusal" in child) return void vscode.window.showWarningMessage(withoutLinks(child.refusal));
  const edit = new vscode.WorkspaceEdit();
  edit.createFile(file, { contents: Buffer.from(child.text) });
  if (!(await vscode.workspace.applyEdit(edit))) {
    const message = `Could not create ${file.fsPath}. Check that its folder can be written to.`;
    return void vscode.window.showErrorMessage(withoutLinks(message));
  }
  const document = await vscode.workspace.openTextDocument(file);
  const end = document.positionAt(child.text.length);
  await vscode.window.showTextDocument(document, { selection: new vscode.Range(end, end), preview: false });
}

export async function newExperiment(server: ServerConnection, target: Target): Promise<void> {
  const base = await configOf(server, target);
  if (!base) return;
  await createConfig(base, (file) => server.request("cfgnode/childConfig", { uri: base.toString(), target: file.toString() }));
}
