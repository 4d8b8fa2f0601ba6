import { cpSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { scratchFolder } from "../../support/scratch";

const LEFTOVERS = [".cfgnode", ".cascade", ".vscode", "__pycache__", "output"];

/** A scratch copy of examples/NAME, or of all the examples. */
export function copyExample(name = "") {
  const source = resolve("examples", name);
  const copy = join(scratchFolder(), basename(source));
  cpSync(source, copy, { recursive: true, filter: (path) => !LEFTOVERS.includes(basename(path)) });
  return copy;
}
