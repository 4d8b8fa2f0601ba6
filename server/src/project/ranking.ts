// The order of the evidence. docs/binding.md gives it in words.
import { basename, dirname } from "node:path";
import type { Loader } from "../dialects/loader";
import { type Section, leavesOf } from "../dialects/tree";
import { takesAnyFile } from "./evaluation";
import type { Fit } from "./fit";
import { hasForeignKeys, looksLikeConfigPath } from "./foreignFiles";
import { Role, depthOf, roleOf, sharedDepth } from "./nearness";

export interface Evidence {
  config: string;
  /** The config's path from the workspace root. */
  label: string;
  /** Scripts that a README or shell script runs with it. */
  mentioned: ReadonlySet<string>;
  /** How many of the files beside it fit each script best. */
  votes: ReadonlyMap<string, number>;
}

const sizes = new WeakMap<Section, number>();

function sizeOf(schema: Section | undefined): number {
  if (schema && !sizes.has(schema)) sizes.set(schema, [...leavesOf(schema)].length);
  return (schema && sizes.get(schema)) ?? 0;
}

export function namesFile(loader: Loader, config: string): boolean {
  return loader.entry.inputs[loader.inputIndex]?.fixedFile === config;
}

/** Which of a script's several inputs a config is for, as far as the names say. */
function inputAffinity({ entry, inputIndex }: Loader, label: string): number {
  const words = entry.inputs[inputIndex]?.argument?.toLowerCase().split("_") ?? [];
  const folders = label.toLowerCase().split("/").slice(0, -1);
  const telling = words.filter((word) => word.length > 2 && !/^(?:cfg|conf|config|file|path|yaml)s?$/.test(word));
  if (!telling.length) return 0;
  return telling.some((word) => folders.some((folder) => folder.startsWith(word))) ? 1 : -1;
}

/** Words that the script's name and folder share with the config's path, as in `train_video.py` and `configs/video/`. */
function nameAffinity(script: string, label: string): number {
  const words = `${basename(dirname(script))} ${basename(script, ".py")}`
    .toLowerCase()
    .split(/[ _-]/)
    .filter((word) => !/^(?:.?.?|main|run|net)$/.test(word));
  const pathWords = label.toLowerCase().split(/[^a-z\d]+/);
  return words.filter((word) => pathWords.includes(word)).length;
}

/** Lower is better, and earlier counts for more. */
function score(fit: Fit, { config, label, mentioned, votes }: Evidence): number[] {
  const { loader } = fit;
  const { script, runnable } = loader.entry;
  const unreadBases = fit.chain.flatMap((file) => file.bases).filter((base) => base.file === undefined).length;
  return [
    -fit.knownKeys,
    unreadBases,
    Number(!runnable),
    Number(!takesAnyFile(loader) && !namesFile(loader, config)),
    // A demo that accepts any key does not excuse one that training would refuse.
    roleOf(script) === Role.Secondary && loader.schema?.newAllowed ? fit.totalKeys - fit.knownKeys : fit.strangers,
    Number(!(mentioned.has(script) && roleOf(script) !== Role.Secondary && loader.entry.inputs[loader.inputIndex]?.argument)),
    -(votes.get(script) ?? 0),
    -sharedDepth(script, config),
    roleOf(script),
    depthOf(script),
    Number(!namesFile(loader, config)),
    Number(loader.entry.inputs[loader.inputIndex]?.argument === undefined),
    Number(loader.schema?.open !== undefined),
    -nameAffinity(script, label),
    -inputAffinity(loader, label),
    sizeOf(loader.schema),
    Number(!basename(script).includes("train")),
    script.length,
  ];
}

export function rank(fits: readonly Fit[], evidence: Evidence): Fit[] {
  const scored = fits.map((fit) => ({ fit, score: score(fit, evidence) }));
  const compare = (a: number[], b: number[]): number =>
    a.map((value, index) => value - b[index]).find((difference) => difference !== 0) ?? 0;
  return scored.sort((a, b) => compare(a.score, b.score) || a.fit.loader.id.localeCompare(b.fit.loader.id)).map(({ fit }) => fit);
}

/** Whether the file is a config of this loader at all, broken or not. */
export function isPlausible(fit: Fit, { config, label, mentioned, votes }: Evidence): boolean {
  const { loader, knownKeys, slips, strangers, totalKeys, namesABase, topKeys } = fit;
  if (namesFile(loader, config)) return true;
  if (hasForeignKeys(topKeys, (name) => loader.schema?.children.has(name) ?? false)) return false;
  const isVouchedFor = votes.has(loader.entry.script) || mentioned.has(loader.entry.script);
  const judged = knownKeys + slips + strangers;
  // With no keys to judge by, as where the root base is the schema, only the file's company can tell.
  if (judged === 0 || (totalKeys === 0 && namesABase))
    return namesABase || isVouchedFor || (takesAnyFile(loader) && looksLikeConfigPath(label));
  const slipsCount = knownKeys > 0 || isVouchedFor || (strangers === 0 && looksLikeConfigPath(label));
  const share = (knownKeys + (slipsCount ? slips : 0)) / judged;
  return (
    share >= 0.5 ||
    (share >= 0.25 && (isVouchedFor || namesABase)) ||
    (judged <= 2 && isVouchedFor && /^[A-Z]/.test([...topKeys][0] ?? ""))
  );
}
