import { delimiter, join, resolve } from "node:path";
import type { Environment } from "../base/settings";
import { WorkspaceFiles } from "../host/workspaceFiles";

const IN_ENVIRONMENT = ["bin/python", "bin/python3", "Scripts/python.exe", "python.exe"];

/** The interpreter that the user's shell would start. Only its place matters: it is never run. */
export function findInterpreter(environment: Environment): string | undefined {
  const active = [environment.VIRTUAL_ENV, environment.CONDA_PREFIX].flatMap((folder) => (folder ? inEnvironment(folder) : []));
  return firstFile([...active, ...onPath(["python", "python3"], environment)]);
}

/** `name` is an interpreter, an environment's folder, or a command on PATH. */
export function interpreterAt(name: string, environment: Environment): string | undefined {
  return firstFile([name, ...inEnvironment(name), ...onPath([name], environment)]);
}

function inEnvironment(folder: string): string[] {
  return IN_ENVIRONMENT.map((path) => join(folder, path));
}

function onPath(commands: string[], environment: Environment): string[] {
  const folders = (environment.PATH ?? "").split(delimiter).filter(Boolean);
  const extension = process.platform === "win32" ? ".exe" : "";
  return folders.flatMap((folder) => commands.map((command) => join(folder, command + extension)));
}

/** Links are not followed: a virtual environment's interpreter is a link out of it. */
function firstFile(paths: string[]): string | undefined {
  const files = new WorkspaceFiles();
  return paths.map((path) => resolve(path)).find((path) => files.kind(path) === "file");
}
