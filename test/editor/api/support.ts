import * as vscode from "vscode";

export const run = vscode.commands.executeCommand;
export const uriOf = (path) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, path);
export const wholeOf = (document) => new vscode.Range(0, 0, document.lineCount, 0);

export async function open(path) {
  return (await vscode.window.showTextDocument(uriOf(path))).document;
}

/** The position just inside the first `text` of a document. */
export function inside(document, text) {
  const offset = document.getText().indexOf(text);
  if (offset < 0) throw new Error(`${document.fileName} does not hold ${text}`);
  return document.positionAt(offset + 1);
}

/** Edits the buffer and leaves it unsaved. */
export async function replace(document, text, replacement) {
  const start = inside(document, text).translate(0, -1);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(start, document.positionAt(document.offsetAt(start) + text.length)), replacement);
  await vscode.workspace.applyEdit(edit);
}

export function errorsOf(document) {
  return vscode.languages.getDiagnostics(document.uri).filter(({ severity }) => severity === vscode.DiagnosticSeverity.Error);
}

export async function discardEverything() {
  for (const document of vscode.workspace.textDocuments.filter((each) => each.isDirty)) {
    await vscode.window.showTextDocument(document);
    await run("workbench.action.revertAndCloseActiveEditor");
  }
  await run("workbench.action.closeAllEditors");
}
