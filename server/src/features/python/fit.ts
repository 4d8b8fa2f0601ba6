// Which section an object is, judging by the names that are read from it.
import type { Entry, KeyPath, Section } from "../../dialects/tree";
import type { Family } from "./families";
import { isUpperCase, NODE_MEMBERS } from "./scan/names";
import type { Holder } from "./scan/usage";

/** Stands for the word that is being typed. */
export const CURSOR = "cfgnodeCursor";

export interface Fit {
  family: Family;
  key: KeyPath;
  /** The distinct keys below the section that are used. */
  hits: number;
  /** The distinct names that are read from the object itself, and that the section lacks. */
  misses: number;
  /** Some chain goes through a section to a key in capitals, which hardly happens by chance. */
  isTelling: boolean;
}

export function fitOf({ chains }: Holder, family: Family, key: KeyPath, section: Section): Fit {
  const [hits, misses] = [new Set<string>(), new Set<string>()];
  let isTelling = false;
  for (const { path, use } of chains) {
    const depth = knownDepth(section, path);
    for (let length = 1; length <= depth; length++) hits.add(path.slice(0, length).join("."));
    isTelling ||= depth > 1 && isUpperCase(path[1]);
    const [first = CURSOR] = path;
    const addsKey = use.kind === "write" && path.length === 1;
    if (depth === 0 && !addsKey && first !== CURSOR && !NODE_MEMBERS.has(first)) misses.add(first);
  }
  return { family, key, hits: hits.size, misses: misses.size, isTelling };
}

/** The sections of the family that fit the object best, the root first. */
export function bestFits(holder: Holder, family: Family): Fit[] {
  const names = [...new Set(holder.chains.map(({ path }) => path[0]))];
  const fits = [...family.sections]
    .filter(([, section]) => names.some((name) => section.children.has(name)))
    .map(([key, section]) => fitOf(holder, family, key, section))
    .filter(isGoodEnough);
  const score = ({ hits, misses }: Fit): number => hits - misses;
  const best = Math.max(...fits.map(score));
  return fits.filter((fit) => score(fit) === best);
}

/** Code adds attributes to the root now and then, so it may miss more than a section. */
function isGoodEnough({ key, hits, misses, isTelling }: Fit): boolean {
  return key.length === 0 ? isTelling || hits > misses : hits > 2 * misses;
}

/** How many names at the start of `path` are keys. */
export function knownDepth(section: Section, path: KeyPath): number {
  let entry: Entry | undefined = section;
  let depth = 0;
  while (entry?.kind === "section" && (entry = entry.children.get(path[depth]))) depth++;
  return depth;
}
