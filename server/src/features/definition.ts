import { type Location, type Position, rangeContains, startOfFile } from "../base/location";
import { type Entry, entryAt, type KeyPath } from "../dialects/tree";
import type { Analysis, Project } from "../project/project";
import { isBaseKey, keyIn, ownKeyAt, resolvedKey } from "./configKeys";
import { linkedFiles } from "./links";

/** A path leads to its file, and a key to its default: in Python, or else in the first file of the chain that has it. */
export function definition(project: Project, analysis: Analysis, position: Position): Location[] {
  const key = ownKeyAt(analysis, position);
  const onBaseKey = key && !key.onValue && isBaseKey(analysis, key.path);
  const isMeant = (range: Location["range"]): boolean =>
    onBaseKey ? rangeContains(key.entry.value.at.range, range.start) : rangeContains(range, position);
  const files = linkedFiles(project, analysis).filter(({ range }) => isMeant(range));
  if (files.length > 0) return files.map(({ file }) => startOfFile(file));
  const resolved = key && !key.onValue ? resolvedKey(analysis, key) : undefined;
  const place = resolved && firstDefinition(analysis, ...resolved);
  return place ? [place] : [];
}

function mentions(analysis: Analysis, key: KeyPath): Location[] {
  return analysis.resolution.chain.flatMap(({ root }) => keyIn(root, key)?.keyAt ?? []);
}

function firstDefinition(analysis: Analysis, key: KeyPath, entry: Entry): Location | undefined {
  return (entry.kind === "leaf" ? entry.history[0].keyAt : entry.definedAt) ?? mentions(analysis, key).at(0);
}

/** The line that sets a dotted key for this config, valid or not; else where the key is defined. */
export function locateKey(analysis: Analysis, dottedKey: string): Location | undefined {
  const key = dottedKey.split(".");
  const entry = entryAt(analysis.resolution.root, key);
  const written = mentions(analysis, key).at(-1) ?? mentions(analysis, [dottedKey]).at(-1);
  return written ?? (entry && firstDefinition(analysis, key, entry));
}
