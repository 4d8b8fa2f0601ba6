import * as vscode from "vscode";
import type { Run } from "../../runs/run";
import type { ServerConnection } from "../../serverConnection";
import { messageOf, showWarning } from "./messages";

/** Opens a file beside a panel, so that the panel stays in sight. */
export async function openBeside(panel: vscode.WebviewPanel, uri: vscode.Uri, line = 0): Promise<void> {
  const other = vscode.window.tabGroups.all.find((group) => group.viewColumn !== panel.viewColumn);
  try {
    const document = await vscode.workspace.openTextDocument(uri);
    const { range, firstNonWhitespaceCharacterIndex } = document.lineAt(Math.max(0, Math.min(line, document.lineCount - 1)));
    const start = range.start.with({ character: firstNonWhitespaceCharacterIndex });
    const viewColumn = other?.viewColumn ?? vscode.ViewColumn.Beside;
    await vscode.window.showTextDocument(document, { viewColumn, selection: new vscode.Range(start, start) });
  } catch (error) {
    void showWarning(messageOf(error));
  }
}

export async function openKey(panel: vscode.WebviewPanel, server: ServerConnection, run: Run, key: string): Promise<void> {
  for (const config of run.configs.filter(Boolean).toReversed()) {
    const place = await server.request("cfgnode/locateKey", { uri: vscode.Uri.file(config).toString(), key });
    if (place) return openBeside(panel, vscode.Uri.parse(place.uri), place.range.start.line);
  }
  const source =
    key in run.overrides ? "It was an override: change it with Edit and Rerun." : "They may have changed since the run.";
  void showWarning(`${key} is not in the run's configs. ${source}`);
}
