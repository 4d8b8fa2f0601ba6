// Which scripts are nearest to a config, and likeliest to be the one it is written for.
import { basename, dirname, sep } from "node:path";

export enum Role {
  Training,
  Other,
  /** A demo, an evaluation, a conversion: it takes the configs, but they are not written for it. */
  Secondary,
}

const TRAINING = /train|^main|^run(?:_net|_exp\w*)?\.py|^launch|finetune/i;
const SECONDARY = /demo|test|eval|vis|export|bench|infer|predict|convert|analy|deploy/i;
/** A module here that can be run only tries itself out. */
const LIBRARY_FOLDER = /^(?:data(?:sets?|loaders?)?|models?|modeling|networks?|layers|utils?)$/;

export function roleOf(script: string): Role {
  const name = basename(script);
  if (TRAINING.test(name) && !name.startsWith("test_")) return Role.Training;
  const folder = basename(dirname(script));
  return SECONDARY.test(name) || SECONDARY.test(folder) || LIBRARY_FOLDER.test(folder) ? Role.Secondary : Role.Other;
}

/** Unit tests build schemas of their own, which no config is written for. */
export function isUnitTest(script: string, root: string): boolean {
  return /[\\/](?:tests?|unittests?)[\\/](?:.*[\\/])?(?:test_\w*|\w*_test|conftest|common)\.py$/.test(script.slice(root.length));
}

export const depthOf = (path: string): number => path.split(sep).length;

export function sharedDepth(a: string, b: string): number {
  const [first, second] = [a.split(sep), b.split(sep)];
  let depth = 0;
  while (depth < first.length - 1 && depth < second.length - 1 && first[depth] === second[depth]) depth++;
  return depth;
}

export function isInside(path: string, folder: string): boolean {
  return path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** The folders that hold `file`, innermost first, ending with `root`. */
export function foldersAbove(file: string, root: string): string[] {
  const folders: string[] = [];
  for (let folder = dirname(file); isInside(folder, root) && folder !== root; folder = dirname(folder)) folders.push(folder);
  return [...folders, root];
}

/** Groups of equally near scripts, nearest first. */
export function tiersOf(scripts: readonly string[]): string[][] {
  const tiers = new Map<number, string[]>();
  for (const script of scripts) {
    const rank = roleOf(script) * 1000 + depthOf(script);
    if (!tiers.get(rank)?.push(script)) tiers.set(rank, [script]);
  }
  return [...tiers].sort(([a], [b]) => a - b).map(([, tier]) => tier);
}
