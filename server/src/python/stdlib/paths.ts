// Paths as text, the way Python joins and splits them.
import { isAbsolute, resolve, sep } from "node:path";
import type { Interpreter } from "../interpreter/interpreter";
import { PathValue } from "../runtime/values";

const SEPARATOR = sep === "/" ? /\// : /[\\/]/;

export function joinPaths(parts: readonly string[]): string {
  return parts.reduce(
    (joined, part) =>
      isAbsolute(part) || !joined ? part : SEPARATOR.test(joined.slice(-1)) ? joined + part : joined + sep + part,
    "",
  );
}

export function splitPath(path: string): [folder: string, name: string] {
  const name = path.split(SEPARATOR).at(-1) ?? "";
  const folder = path.slice(0, path.length - name.length);
  return [folder.replace(/(?<=[^\\/:])[\\/]+$/, ""), name];
}

export function splitExtension(path: string): [stem: string, extension: string] {
  const name = splitPath(path)[1].replace(/^\.+/, "");
  const extension = name.includes(".") ? name.slice(name.lastIndexOf(".")) : "";
  return [path.slice(0, path.length - extension.length), extension];
}

/** pathlib drops "." and doubled separators, but keeps "..". */
export function makePath(text: string): PathValue {
  const parts = text.split(SEPARATOR).filter((part) => part && part !== ".");
  return new PathValue((SEPARATOR.test(text.slice(0, 1)) ? sep : "") + parts.join(sep) || ".");
}

export function absolutePath(py: Interpreter, path: string): string {
  return resolve(py.world.workingFolder, path);
}

export function expandUser(py: Interpreter, path: string): string | undefined {
  const home = py.world.environment.HOME ?? py.world.environment.USERPROFILE;
  if (!path.startsWith("~")) return path;
  return home !== undefined && /^~($|[\\/])/.test(path) ? home + path.slice(1) : undefined;
}
