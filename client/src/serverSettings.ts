import * as vscode from "vscode";

const YAML_EXTENSION = "redhat.vscode-yaml";

export interface InterpreterSource {
  /** Only asked in a trusted workspace. Should answer at once: the server waits for it before its first analysis. */
  pathFor(scope: vscode.Uri | undefined): Promise<string | undefined>;
  onDidChange: vscode.Event<unknown>;
}

/** The server's `cfgnode` section: the user's settings, and two facts that only the editor knows. */
export async function serverSettings(scope: vscode.Uri | undefined, interpreters: InterpreterSource | undefined): Promise<object> {
  const settings = vscode.workspace.getConfiguration(undefined, scope).get<{ inheritance?: { key?: string } }>("cfgnode");
  return {
    ...settings,
    inheritance: settings?.inheritance?.key ? settings.inheritance : undefined,
    // Always set here, so that a workspace cannot name an interpreter through an undeclared setting.
    interpreter: vscode.workspace.isTrusted ? await interpreters?.pathFor(scope).catch(() => undefined) : undefined,
    // An enabled extension is listed before it has started, and it starts on the same files as we do.
    yamlExtensionActive: vscode.extensions.getExtension(YAML_EXTENSION) !== undefined,
  };
}
