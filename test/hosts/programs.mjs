import { statSync } from "node:fs";
import { delimiter, resolve } from "node:path";

const SUFFIXES = process.platform === "win32" ? [".exe", ".cmd"] : [""];

/** The path of the first of these programs that is on PATH. A name may also be an absolute path. */
export function findProgram(names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const paths = names.flatMap((name) => folders.flatMap((folder) => SUFFIXES.map((suffix) => resolve(folder, name + suffix))));
  return paths.find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

export function requireProgram(names, packageName) {
  const found = findProgram(names);
  if (!found) throw new Error(`${names[0]} is not on PATH. Install it, for example with: apt-get install ${packageName}`);
  return found;
}
