import * as vscode from "vscode";
import type { ClientState } from "../../server/src/protocol";
import { currentInterpreter, onInterpreterChanged } from "./interpreter";

/** An enabled extension is listed before it has started, and this one starts on the same files as we do. */
function isYamlServerActive(): boolean {
  const isEnabled = vscode.extensions.getExtension("redhat.vscode-yaml") !== undefined;
  return isEnabled && vscode.workspace.getConfiguration("yaml").get("validate") !== false;
}

export function readClientState(context: vscode.ExtensionContext): ClientState {
  const interpreters: Record<string, string> = {};
  for (const { uri } of vscode.workspace.workspaceFolders ?? []) {
    const path = currentInterpreter(uri);
    if (path) interpreters[uri.toString()] = path;
  }
  // For files outside the workspace. The extension's own folder has no settings and no environment, so the user's apply.
  const interpreter = currentInterpreter(context.extensionUri);
  return { interpreter, interpreters, yamlServerActive: isYamlServerActive(), isVsCode: true };
}

export function onClientStateChanged(listener: () => void): vscode.Disposable {
  return vscode.Disposable.from(
    onInterpreterChanged(listener),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("yaml.validate") && listener()),
    vscode.workspace.onDidChangeWorkspaceFolders(listener),
    vscode.extensions.onDidChange(listener),
  );
}
