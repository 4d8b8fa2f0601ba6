import type { Position, Range } from "../../base/location";
import type { KeyPath } from "../../dialects/tree";
import { isBaseKey, ownKeyAt } from "../configKeys";
import type { Family } from "../python/families";
import type { Meanings } from "../python/meanings";

/** The key whose name is at the cursor. */
export interface Target {
  family: Family;
  key: KeyPath;
  range: Range;
}

/** In a config or in code. */
export function targetAt(meanings: Meanings, file: string, position: Position): Target | undefined {
  const target = inConfig(meanings, file, position) ?? inCode(meanings, file, position);
  return target?.family.entryFor(target.key, file) ? target : undefined;
}

function inConfig({ project, families }: Meanings, file: string, position: Position): Target | undefined {
  const analysis = file.endsWith(".py") ? undefined : project.analyse(file);
  const own = analysis && ownKeyAt(analysis, position);
  if (!analysis || !own || own.onValue || isBaseKey(analysis, own.path)) return undefined;
  const { loader } = analysis.binding;
  const family =
    families.find(({ configs }) => configs.some((config) => config.file === file)) ??
    families.find(({ variants }) => variants.some((variant) => variant.loader.id === loader.id));
  return family && { family, key: [...(loader.section ?? []), ...own.path], range: own.entry.keyAt.range };
}

function inCode(meanings: Meanings, file: string, position: Position): Target | undefined {
  const mention = file.endsWith(".py") ? meanings.mentionAt(file, position) : undefined;
  return mention && { family: mention.family, key: mention.key, range: mention.step.range };
}
