// Where an interpreter's packages are, worked out from its path: we never run it.
import { basename, delimiter, dirname, join, resolve } from "node:path";
import type { FileSystem } from "../base/fileSystem";
import type { Environment } from "../base/settings";
import { literalEval } from "../python/literalEval";
import type { Installation } from "../python/modules/finder";

const EXECUTABLES = ["python3", "python", "python.exe"];

function prefixOf(interpreter: string): string {
  const folder = dirname(interpreter);
  return /^(?:bin|Scripts)$/.test(basename(folder)) ? dirname(folder) : folder;
}

function choosePrefix(
  files: FileSystem,
  root: string,
  interpreter: string | undefined,
  environment: Environment,
): string | undefined {
  const onPath = (names: string[]): string | undefined => {
    const folders = (environment.PATH ?? "").split(delimiter).filter(Boolean);
    const found = folders
      .flatMap((folder) => names.map((name) => join(folder, name)))
      .find((path) => files.kind(path) === "file");
    return found && prefixOf(found);
  };
  if (interpreter && basename(interpreter) === interpreter) return onPath([interpreter, `${interpreter}.exe`]);
  const chosen = interpreter ? resolve(root, interpreter) : undefined;
  if (chosen) return files.kind(chosen) === "directory" ? chosen : prefixOf(chosen);
  const local = [".venv", "venv", "env"].map((name) => join(root, name)).find((folder) => files.kind(join(folder, "pyvenv.cfg")));
  return environment.VIRTUAL_ENV || local || environment.CONDA_PREFIX || onPath(EXECUTABLES);
}

function siteFoldersUnder(files: FileSystem, prefix: string): string[] {
  const versions = ["lib", "local/lib"].flatMap((lib) =>
    [...files.list(join(prefix, lib)).keys()].filter((name) => /^python3/.test(name)).map((name) => join(prefix, lib, name)),
  );
  const folders = [...versions, join(prefix, "Lib")].flatMap((folder) => [
    join(folder, "site-packages"),
    join(folder, "dist-packages"),
  ]);
  return folders.filter((folder) => files.kind(folder) === "directory");
}

function sitePackagesOf(files: FileSystem, prefix: string, environment: Environment): string[] {
  const venv = files.read(join(prefix, "pyvenv.cfg"))?.text;
  const home =
    venv && /^include-system-site-packages\s*=\s*true/im.test(venv) ? /^home\s*=\s*(.*\S)/m.exec(venv)?.[1] : undefined;
  const user = environment.HOME && (venv === undefined || home) ? [join(environment.HOME, ".local")] : [];
  return [prefix, ...user, ...(home ? [prefixOf(join(home, "python"))] : [])].flatMap((each) => siteFoldersUnder(files, each));
}

/** The table in the import hook that setuptools writes for an editable install. */
function editableMapping(source: string): [string, string][] {
  const result = literalEval(/^MAPPING\b[^=\n]*=\s*(\{.*\})/m.exec(source)?.[1] ?? "");
  if (result.outcome !== "value" || result.value.kind !== "dict") return [];
  return result.value.entries.flatMap(([name, folder]) =>
    name.kind === "str" && folder.kind === "str" ? [[name.value, folder.value]] : [],
  );
}

export function findInstallation(
  files: FileSystem,
  root: string,
  interpreter: string | undefined,
  environment: Environment,
): Installation {
  const prefix = choosePrefix(files, root, interpreter, environment);
  const sitePackages = prefix ? sitePackagesOf(files, prefix, environment) : [];
  const editableFolders: string[] = [];
  const editablePackages = new Map<string, string>();
  for (const site of sitePackages) {
    for (const name of files.list(site).keys()) {
      const text = (): string => files.read(join(site, name))?.text ?? "";
      if (/\.(?:pth|egg-link)$/.test(name)) {
        const lines = text()
          .split(/\r?\n/)
          .filter((line) => line.trim() && !/^(?:#|import\s|\.$)/.test(line));
        editableFolders.push(...lines.map((line) => resolve(site, line.trim())));
      } else if (/^__editable__.*_finder\.py$/.test(name)) {
        for (const [module, folder] of editableMapping(text())) editablePackages.set(module, folder);
      }
    }
  }
  return { sitePackages, editableFolders, editablePackages };
}
