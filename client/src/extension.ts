import type * as vscode from "vscode";
import { registerConfigCommands } from "./commands/configs";
import { registerLaunch } from "./commands/launch";
import { ServerConnection } from "./serverConnection";
import { registerConfigViews } from "./views/configs";
import { registerRuns } from "./views/runs";

let server: ServerConnection | undefined;

export function activate(context: vscode.ExtensionContext): void {
  server = new ServerConnection(context);
  registerConfigViews(context, server);
  registerConfigCommands(context, server);
  registerLaunch(context, server, registerRuns(context, server));
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
