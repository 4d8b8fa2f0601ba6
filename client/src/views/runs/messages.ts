import * as vscode from "vscode";
import { withoutLinks } from "../../wording";

export function showError(message: string, ...buttons: string[]): Thenable<string | undefined> {
  return vscode.window.showErrorMessage(withoutLinks(message), ...buttons);
}

export function showWarning(message: string): Thenable<unknown> {
  return vscode.window.showWarningMessage(withoutLinks(message));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export async function confirm(question: string, detail: string, button: string): Promise<boolean> {
  return (await vscode.window.showWarningMessage(question, { modal: true, detail }, button)) === button;
}
