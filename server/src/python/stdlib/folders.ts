// What code can learn from the disk: whether a path exists, and what a folder holds.
import { isAbsolute } from "node:path";
import picomatch from "picomatch";
import type { EntryKind } from "../../base/fileSystem";
import type { Interpreter } from "../interpreter/interpreter";
import { Unknown, type Value } from "../runtime/values";
import { absolutePath, joinPaths } from "./paths";

const MOST_ENTRIES = 1_000;

/** What is absent here may well be there on the machine that runs the job, so that stays unknown. */
export function exists(py: Interpreter, path: string, wanted?: EntryKind): Value {
  const kind = py.world.files.kind(absolutePath(py, path));
  return kind ? wanted === undefined || kind === wanted : new Unknown({ type: "bool", assumed: false });
}

/** Undefined for a folder that is missing, or so large that it holds data. */
export function listFolder(py: Interpreter, folder: string): ReadonlyMap<string, EntryKind> | undefined {
  const absolute = absolutePath(py, folder);
  if (py.world.files.kind(absolute) !== "directory") return undefined;
  const { entries, complete } = py.world.files.sample(absolute, MOST_ENTRIES);
  py.step(entries.size * 4);
  return complete ? entries : undefined;
}

function expand(py: Interpreter, folder: string, [part, ...rest]: string[]): string[] | undefined {
  if (part === undefined) return py.world.files.kind(absolutePath(py, folder)) ? [folder] : [];
  if (!/[*?[]/.test(part)) return expand(py, joinPaths([folder, part]), rest);
  const entries = listFolder(py, folder);
  if (!entries) return undefined;
  const matches = picomatch(part, { nobrace: true, noextglob: true, nonegate: true });
  const names = [...entries]
    .filter(([name, kind]) => matches(name) && (kind === "directory" || !rest.length))
    .map(([name]) => name);
  const found = names.map((name) => expand(py, joinPaths([folder, name]), part === "**" ? [part, ...rest] : rest));
  if (part === "**") found.unshift(expand(py, folder, rest));
  return found.every((paths) => paths !== undefined) ? found.flat() : undefined;
}

export function glob(py: Interpreter, pattern: string): string[] | undefined {
  const [first, ...rest] = pattern.split(/[\\/]/);
  return isAbsolute(pattern) ? expand(py, `${first}/`, rest) : expand(py, "", [first, ...rest]);
}
