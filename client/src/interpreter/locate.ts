import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join, relative, resolve, sep } from "node:path";

export interface InterpreterSources {
  folder: string;
  trusted: boolean;
  /** `cfgnode.python.path`: a path or a command's name. */
  setting?: string;
  /** The Python extension's choice: an executable, or an environment's folder. */
  selected?: string;
  searchPath?: string;
}

const WINDOWS = process.platform === "win32";
const VENV_FOLDERS = [".venv", "venv", "env", ".conda"];
const IN_ENVIRONMENT = WINDOWS ? ["Scripts\\python.exe", "python.exe"] : ["bin/python"];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

function onSearchPath(names: string[], searchPath = ""): string[] {
  const folders = searchPath.split(delimiter).filter(isAbsolute);
  return folders.flatMap((folder) => names.map((name) => join(folder, WINDOWS && !name.endsWith(".exe") ? `${name}.exe` : name)));
}

function inEnvironment(folder: string): string[] {
  return IN_ENVIRONMENT.map((name) => join(folder, name));
}

function meanings(written: string, { folder, searchPath }: InterpreterSources): string[] {
  const expanded = written.replace(/^~(?=[/\\])/, homedir).replaceAll("${workspaceFolder}", () => folder);
  const path = resolve(folder, expanded);
  return [...(/[/\\]/.test(expanded) ? [] : onSearchPath([expanded], searchPath)), path, ...inEnvironment(path)];
}

/**
 * Runs nothing. Links are not followed, since a virtual environment is known by where its link lies.
 * A setting that names no program gives a refusal: falling back would run the job in the wrong environment.
 */
export function locateInterpreter(sources: InterpreterSources): { path: string } | { refusal: string } {
  const { folder, trusted, setting, selected, searchPath } = sources;
  const first = (paths: string[], refusal: string): { path: string } | { refusal: string } => {
    const path = paths.find((candidate) => (trusted || !isInside(folder, candidate)) && isProgram(candidate));
    return path === undefined ? { refusal } : { path };
  };
  if (setting) {
    const refusal = `The setting cfgnode.python.path is "${setting}", but there is no Python interpreter there.`;
    return first(meanings(setting, sources), refusal);
  }
  // With nothing selected, the Python extension answers with the bare word "python".
  if (selected && selected !== "python") {
    const refusal = `The selected Python interpreter, ${selected}, is gone. Choose another with "Python: Select Interpreter".`;
    return first(meanings(selected, sources), refusal);
  }
  const inWorkspace = VENV_FOLDERS.flatMap((name) => inEnvironment(join(folder, name)));
  const refusal = "No Python interpreter was found. Select one in the Python extension, or set cfgnode.python.path.";
  return first([...inWorkspace, ...onSearchPath(["python", "python3"], searchPath)], refusal);
}
