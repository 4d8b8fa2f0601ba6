import { homedir, tmpdir } from "node:os";
import { dirname } from "node:path";
import type { FileSystem } from "../base/fileSystem";

const PROJECT_MARKERS = [".git", ".hg", "pyproject.toml", "setup.py", "setup.cfg", "requirements.txt", "environment.yml"];

/** The folders around a file, nearest first, short of those that hold everything: home, the temporary folder, the top. */
function enclosingFolders(file: string): string[] {
  const folders = [];
  for (let folder = dirname(file); ![homedir(), tmpdir(), dirname(folder)].includes(folder); folder = dirname(folder)) {
    folders.push(folder);
  }
  return folders;
}

/** The project root of a file that is in no workspace folder. */
export function loneRoot(file: string, files: FileSystem): string {
  const folders = enclosingFolders(file);
  const isMarked = (folder: string): boolean => PROJECT_MARKERS.some((name) => files.list(folder).has(name));
  const hasScripts = (folder: string): boolean =>
    !files.list(folder).has("__init__.py") && [...files.list(folder).keys()].some((name) => name.endsWith(".py"));
  return folders.find(isMarked) ?? folders.find(hasScripts) ?? dirname(file);
}
