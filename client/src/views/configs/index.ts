import type * as vscode from "vscode";
import type { ServerConnection } from "../../serverConnection";
import { registerEffectiveDocuments } from "./effectiveDocuments";
import { registerLoaderStatus } from "./loaderStatus";
import { registerConfigsTree } from "./tree";

export function registerConfigViews(context: vscode.ExtensionContext, server: ServerConnection): void {
  context.subscriptions.push(registerEffectiveDocuments(server), registerLoaderStatus(server), registerConfigsTree(server));
}
