// Joins what Python files do with objects to the schemas: which config, and which section of it, each object is.
import { dirname, join } from "node:path";
import { type Position, rangeContains } from "../../base/location";
import { entryAt, type KeyPath } from "../../dialects/tree";
import type { Project } from "../../project/project";
import { configsOf, familiesOf, type Family, Tie } from "./families";
import { bestFits, type Fit, fitOf } from "./fit";
import { chainsIn, filesMentioning } from "./scan";
import { isUpperCase, isWholeConfigName } from "./scan/names";
import { type Chain, type Holder, type Step, stepAt } from "./scan/usage";

/** A function that is called from more files than this has too common a name to follow. */
const MOST_CALLERS = 12;
const DEEPEST_CALL = 3;

export interface Meaning {
  family: Family;
  key: KeyPath;
  /** False for a likely reading: good enough for a hover, but not to warn or to edit. */
  sure: boolean;
}

/** One name in a chain, as a key. */
export interface Mention extends Meaning {
  chain: Chain;
  step: Step;
}

/** With every schema of the project. This evaluates each script and binds each config that has not been yet. */
export function meaningsOf(project: Project): Meanings {
  return new Meanings(project, familiesOf(project, project.allLoaders(), configsOf(project)));
}

export class Meanings {
  private readonly known = new WeakMap<Holder, Meaning | undefined>();
  private cachedSources?: readonly string[];
  private callDepth = 0;

  constructor(
    readonly project: Project,
    readonly families: readonly Family[],
  ) {}

  /** The workspace's Python files. */
  get sources(): readonly string[] {
    return (this.cachedSources ??= this.project.listFiles().python);
  }

  /** What the chain's first `length` names lead to. The key need not exist. */
  of(file: string, { holder, path }: Chain, length = path.length): Meaning | undefined {
    if (!this.known.has(holder)) {
      // A function may hand its parameter to itself.
      this.known.set(holder, undefined);
      this.known.set(holder, this.ofHolder(file, holder));
    }
    const start = this.known.get(holder);
    return start && { ...start, key: [...start.key, ...path.slice(0, length)] };
  }

  mentionAt(file: string, position: Position): Mention | undefined {
    for (const chain of chainsIn(this.project.files, file)) {
      const index = chain.path.findIndex((_, each) => {
        const step = stepAt(chain, each);
        return step && rangeContains(step.range, position);
      });
      if (index >= 0) return this.mention(file, chain, index);
    }
    return undefined;
  }

  mention(file: string, chain: Chain, index: number): Mention | undefined {
    const step = stepAt(chain, index);
    const meaning = step && this.of(file, chain, index + 1);
    return step && meaning && { ...meaning, chain, step };
  }

  private ofHolder(file: string, holder: Holder): Meaning | undefined {
    const { look, origin } = holder;
    if (look === "foreign") return undefined;
    const fits = this.families.flatMap((family) => bestFits(holder, family));
    if (origin.kind === "string") return this.ofString(file, holder, fits, origin.isOverride);
    const loaded = this.families.find((family) => this.isLoadedConfig(file, holder, family));
    if (loaded) return { family: loaded, key: [], sure: true };

    const plausible = look === "config" ? fits : fits.filter(({ key, isTelling }) => isTelling && key.length === 0);
    const [best, rival] = this.strongest(file, plausible);
    const isOnlyRoot = best && !rival && best.key.length === 0;
    if (isOnlyRoot && (best.hits > 1 || isUpperCase(firstName(holder)))) return { ...best, sure: true };

    const passed = fits.length > 0 || this.isUntried(holder) ? this.fromCallers(file, holder) : undefined;
    if (passed) return passed;
    // Several sections that fit equally leave no likely reading, unless the root is one of them.
    if (best) return rival && best.key.length > 0 ? undefined : { ...best, sure: !rival && best.hits > 1 && best.misses === 0 };

    const isPlain =
      look === "config" && origin.kind !== "other" && (origin.kind !== "parameter" || isWholeConfigName(holder.name));
    const [nearest] =
      isPlain && this.isUntried(holder)
        ? this.strongest(
            file,
            this.families.map((family) => ({ family })),
          )
        : [];
    return nearest && { family: nearest.family, key: [], sure: false };
  }

  private ofString(file: string, { chains: [{ path }] }: Holder, fits: Fit[], isOverride: boolean): Meaning | undefined {
    const [best, rival] = this.strongest(
      file,
      fits.filter(({ key, hits }) => key.length === 0 && hits === path.length),
    );
    // "train.lr" may as well name a metric.
    return best && { ...best, sure: !rival && (isOverride || path.every(isUpperCase)) };
  }

  /** The object that a script merges its file into, or the one that the defaults export. */
  private isLoadedConfig(file: string, holder: Holder, family: Family): boolean {
    const { origin, chains } = holder;
    if (origin.kind === "import") return this.isSingleton(file, holder, family);
    const merges = family.variants.map(({ loader }) => loader).filter(({ mergeAt, schema }) => mergeAt.file === file && schema);
    const isMerge = ({ use, path, steps }: Chain): boolean =>
      use.kind === "call" &&
      path.length === 1 &&
      merges.some(({ mergeAt }) => steps.some(({ range }) => rangeContains(mergeAt.range, range.start)));
    return origin.kind === "value" && family.tieTo(file) === Tie.Own && chains.some(isMerge);
  }

  private isSingleton(file: string, holder: Holder, family: Family): boolean {
    const { project, families } = this;
    const { origin } = holder;
    if (origin.kind !== "import" || !isWholeConfigName(origin.name)) return false;
    const module = project.resolveImport(file, origin.module);
    if (!module || filesMentioning(project.files, [module], origin.name).length === 0) return false;
    const isPackageOfHome = module.endsWith("__init__.py") && dirname(module) === dirname(family.home);
    const isSubmodule = module !== family.home && project.files.kind(join(dirname(module), `${origin.name}.py`));
    if ((module !== family.home && !isPackageOfHome) || isSubmodule) return false;
    if (families.some((other) => other !== family && (other.home === module || other.home === family.home))) return false;
    return families.length === 1 || module === family.home || fitOf(holder, family, [], family.root).hits > 0;
  }

  /** Nothing is read from it yet that a config would not have. */
  private isUntried(holder: Holder): boolean {
    return this.families.some((family) => fitOf(holder, family, [], family.root).misses === 0);
  }

  /** Those of the families with the best claim on the file. */
  private strongest<Each extends { family: Family }>(file: string, candidates: Each[]): Each[] {
    if (candidates.every(({ family }) => family === candidates[0].family)) return candidates;
    const best = Math.max(...candidates.map(({ family }) => family.claimOn(file)));
    return candidates.filter(({ family }) => family.claimOn(file) === best);
  }

  /** The section that the function is called with, if that fits what it does with it. */
  private fromCallers(home: string, holder: Holder): Meaning | undefined {
    const { origin, name } = holder;
    if (origin.kind !== "parameter" || !origin.callee || this.callDepth >= DEEPEST_CALL) return undefined;
    const { files } = this.project;
    const callers = [...new Set([home, ...this.sources])].filter((file) => files.read(file)?.text.includes(`${origin.callee}(`));
    if (callers.length > MOST_CALLERS) return undefined;
    const passes = ({ use }: Chain): boolean =>
      use.kind === "argument" && use.callee === origin.callee && (use.slot === origin.index || use.slot === name);
    this.callDepth++;
    const given = callers.flatMap((file) =>
      chainsIn(files, file)
        .filter(passes)
        .flatMap((chain) => this.of(file, chain) ?? []),
    );
    this.callDepth--;
    const fitting = given.filter(({ family, key }) => {
      const section = entryAt(family.root, key);
      const fit = section?.kind === "section" ? fitOf(holder, family, key, section) : undefined;
      return fit && fit.hits >= fit.misses;
    });
    const [first] = fitting;
    const agree = fitting.every(({ family, key }) => family === first.family && key.join(".") === first.key.join("."));
    const isConfirmed = (): boolean => first.key.length > 0 || fitting.some(({ sure }) => sure);
    return first && { ...first, sure: agree && isConfirmed() };
  }
}

function firstName({ chains }: Holder): string {
  return chains.find(({ path, use }) => path.length > 0 && use.kind !== "call")?.path[0] ?? "";
}
