import * as vscode from "vscode";

/** A notification turns `[text](command:...)` into a link, and a log or a run's name must not be able to make one. */
function asText(message: string): string {
  return message.replaceAll("](", "] (");
}

export function showError(message: string, ...buttons: string[]): Thenable<string | undefined> {
  return vscode.window.showErrorMessage(asText(message), ...buttons);
}

export function showWarning(message: string): Thenable<unknown> {
  return vscode.window.showWarningMessage(asText(message));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export async function confirm(question: string, detail: string, button: string): Promise<boolean> {
  return (await vscode.window.showWarningMessage(question, { modal: true, detail }, button)) === button;
}
