// Whether what the library gets is still what the file says.
import type { Interpreter } from "../../../python/interpreter/interpreter";
import { PyFunction } from "../../../python/runtime/objects";
import { force } from "../../../python/runtime/values";
import type { Inheritance, Preprocessing } from "../../loader";
import type { Merge } from "./merges";

/** A subclass that replaces one of these reads files in a way of its own. */
const READING_METHODS = ["_load_cfg_from_file", "_load_cfg_from_yaml_str", "_decode_cfg_value"];

function isLibraryAltered(py: Interpreter, { node }: Merge): boolean {
  const merger = force(py.importer.native("yacs.config")?.scope.own("_merge_a_into_b"));
  return merger instanceof PyFunction || READING_METHODS.some((name) => node?.overrides(name));
}

/** Inheritance written by hand takes its key out and copies entries about, which the resolver does too. */
export function preprocessingOf(py: Interpreter, merge: Merge, handWritten: Inheritance | undefined): Preprocessing | undefined {
  if (isLibraryAltered(py, merge)) return {};
  const changes = merge.changes.filter(
    ({ kind, key }) => !handWritten || kind === "text" || (key ?? handWritten.key) !== handWritten.key,
  );
  if (changes.length === 0) return undefined;
  const keys = changes.flatMap(({ key }) => key ?? []);
  return keys.length === changes.length ? { keys: new Set(keys) } : {};
}
