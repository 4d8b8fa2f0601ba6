import type * as vscode from "vscode";
import { ServerConnection } from "./serverConnection";

let server: ServerConnection | undefined;

export function activate(context: vscode.ExtensionContext): void {
  server = new ServerConnection(context);
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
