// How well a config's keys fit a loader's schema.
import { distance } from "fastest-levenshtein";
import { inheritanceOf, readChain } from "../dialects";
import type { ChainFile, LoadHost } from "../dialects/dialect";
import type { Loader } from "../dialects/loader";
import { type Section, leavesOf } from "../dialects/tree";
import type { SourceMapping, SourceNode } from "../python/source";
import type { Candidate } from "./binding";
import { standInLoader } from "./standIn";

export interface Fit extends Candidate {
  /** Keys that the schema lacks, but that look like slips: misspelt, dotted, or in the wrong section. */
  slips: number;
  /** Other keys that the schema lacks. A section counts once. */
  strangers: number;
  /** The names at the top of the config itself. */
  topKeys: ReadonlySet<string>;
  namesABase: boolean;
  chain: readonly ChainFile[];
}

const allNames = new WeakMap<Section, Set<string>>();

function isSlip(name: string, value: SourceNode, section: Section, schema: Section): boolean {
  let names = allNames.get(schema);
  if (!names) allNames.set(schema, (names = new Set([...leavesOf(schema)].flatMap(([path]) => path))));
  if (names.has(name) || section.children.has(name.split(".")[0])) return true;
  const letters = (word: string): string => [...word].sort().join("");
  const tolerance = name.length > 4 ? 2 : 1;
  const isNear = (other: string): boolean =>
    (other.length === name.length && letters(other) === letters(name)) ||
    distance(name.toLowerCase(), other.toLowerCase()) <= tolerance;
  // A list of `Models` is no attempt at the section MODEL.
  const mayBeSection = value.kind === "mapping" || value.value.kind === "none";
  return [...section.children].some(([other, { kind }]) => (kind !== "section" || mayBeSection) && isNear(other));
}

/** Measures one config against many loaders, reading its chain once for each way of reading it. */
export class FitMeter {
  private readonly chains = new Map<string, ChainFile[]>();

  constructor(
    private readonly file: string,
    private readonly host: LoadHost,
  ) {}

  measure(loader: Loader): Fit {
    // A loader with no inheritance is judged on the chain too, so that it is not preferred for reading less.
    const reader = inheritanceOf(loader) || this.file.endsWith(".py") ? loader : standInLoader(this.file);
    const baseKey = inheritanceOf(reader)?.key;
    const chain = this.chainAs(reader);
    const topKeys = new Set(chain.at(-1)?.root?.entries.map((entry) => entry.name));
    const namesABase = baseKey !== undefined && topKeys.has(baseKey);
    const fit: Fit = {
      loader,
      knownKeys: 0,
      totalKeys: 0,
      slips: 0,
      strangers: reader !== loader && namesABase ? 1 : 0,
      topKeys,
      namesABase,
      chain,
    };
    for (const { root } of chain) if (root) this.count(fit, root, loader.schema, "", baseKey);
    return fit;
  }

  private chainAs(loader: Loader): ChainFile[] {
    const way = JSON.stringify([loader.dialect, loader.inheritance, [...loader.pathSchemes]]);
    let chain = this.chains.get(way);
    if (!chain) this.chains.set(way, (chain = readChain(this.file, loader, this.host)));
    return chain;
  }

  /** `section` is absent below a key that the schema lacks, and true below one that takes anything. */
  private count(fit: Fit, mapping: SourceMapping, section: Section | true | undefined, prefix: string, baseKey?: string): void {
    const { schema, deprecatedKeys, renamedKeys } = fit.loader;
    for (const { name, value } of mapping.entries) {
      if (name === baseKey) continue;
      const entry = section === true ? undefined : section?.children.get(name);
      const isFree = section === true || (!entry && prefix !== "" && section?.newAllowed && !schema?.newAllowed);
      const isRetired = deprecatedKeys.has(prefix + name) || renamedKeys.has(prefix + name);
      fit.totalKeys++;
      if (entry || isFree || isRetired) fit.knownKeys++;
      else if (schema && section && !section.open && !section.newAllowed)
        fit[isSlip(name, value, section, schema) ? "slips" : "strangers"]++;
      const inner = entry?.kind === "section" ? entry : entry || isFree || isRetired ? true : undefined;
      if (value.kind === "mapping") this.count(fit, value, inner, `${prefix}${name}.`);
    }
  }
}

export function isPerfect(fit: Fit): boolean {
  if (!fit.loader.schema) return fit.chain.every((link) => link.bases.every((base) => base.file !== undefined));
  return fit.knownKeys === fit.totalKeys && fit.strangers === 0;
}
