import * as vscode from "vscode";
import { debugConfiguration } from "./debugConfiguration";

interface Contributions {
  contributes?: { debuggers?: { type: string }[] };
}

function hasPythonDebugger(): boolean {
  const manifests = vscode.extensions.all.map(({ packageJSON }) => packageJSON as Contributions);
  return manifests.some(({ contributes }) => contributes?.debuggers?.some(({ type }) => type === "debugpy"));
}

/** Runs a command under the Python debugger, on this machine. It is not recorded as a run. */
export async function startDebugging(command: Parameters<typeof debugConfiguration>[0], interpreter: string): Promise<void> {
  if (!hasPythonDebugger()) throw new Error("Debugging needs the Python Debugger extension (ms-python.debugpy).");
  const folder = vscode.workspace.getWorkspaceFolder(vscode.Uri.file(command.cwd));
  await vscode.debug.startDebugging(folder, { ...debugConfiguration(command, interpreter) });
}
