import type { PythonExtension } from "@vscode/python-extension";
import * as vscode from "vscode";
import { activationVariables } from "./activate";
import { locateInterpreter } from "./locate";

const pythonExtension = (): vscode.Extension<PythonExtension> | undefined =>
  vscode.workspace.isTrusted ? vscode.extensions.getExtension<PythonExtension>("ms-python.python") : undefined;

/** The Python extension is optional, so one that fails to start counts as absent. */
async function startPythonExtension(): Promise<PythonExtension | undefined> {
  try {
    return await pythonExtension()?.activate();
  } catch {
    return undefined;
  }
}

function locate(folder: vscode.Uri, python: PythonExtension | undefined): ReturnType<typeof locateInterpreter> {
  const trusted = vscode.workspace.isTrusted;
  const settings = vscode.workspace.getConfiguration("cfgnode", folder);
  return locateInterpreter({
    folder: folder.fsPath,
    trusted,
    setting: trusted ? settings.get<string>("python.path") : settings.inspect<string>("python.path")?.globalValue,
    selected: python?.environments.getActiveEnvironmentPath(folder).path,
    searchPath: process.env.PATH,
  });
}

/** The interpreter whose packages the analysis reads. It runs nothing and waits for nothing. */
export function currentInterpreter(folder: vscode.Uri): string | undefined {
  const extension = pythonExtension();
  const found = locate(folder, extension?.isActive ? extension.exports : undefined);
  return "path" in found ? found.path : undefined;
}

/** Calls `listener` whenever `currentInterpreter` may have a new answer. */
export function onInterpreterChanged(listener: () => void): vscode.Disposable {
  const followPythonExtension = async (): Promise<void> => {
    const python = await startPythonExtension();
    if (python) subscriptions.push(python.environments.onDidChangeActiveEnvironmentPath(listener));
    listener();
  };
  const subscriptions = [
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("cfgnode.python.path") && listener()),
    vscode.workspace.onDidGrantWorkspaceTrust(followPythonExtension),
  ];
  if (pythonExtension()) void followPythonExtension();
  return new vscode.Disposable(() => subscriptions.forEach((subscription) => subscription.dispose()));
}

/** Throws, with a message for the user, where there is none. */
export async function launchInterpreter(folder: vscode.Uri): Promise<string> {
  const found = locate(folder, await startPythonExtension());
  if ("refusal" in found) throw new Error(found.refusal);
  return found.path;
}

/** What a terminal would have beyond our own variables: the Python extension's, then those of the activated environment. */
export async function activatedVariables(folder: vscode.Uri, interpreter: string): Promise<Record<string, string>> {
  const given = Object.entries((await startPythonExtension())?.environments.getEnvironmentVariables(folder) ?? {});
  const changed = given.filter(([name, value]) => value !== undefined && value !== process.env[name]);
  const added = Object.fromEntries(changed) as Record<string, string>;
  return { ...added, ...(await activationVariables(interpreter, { ...process.env, ...added })) };
}
