// Chooses the loader of each config.
import { dirname, extname, join } from "node:path";
import type { Settings } from "../base/settings";
import type { LoadHost } from "../dialects/dialect";
import type { Loader } from "../dialects/loader";
import type { Binding } from "./binding";
import { withDoubts } from "./doubts";
import { takesAnyFile } from "./evaluation";
import { type Choice, explicitChoice } from "./explicitBinding";
import { type Fit, FitMeter, isPerfect } from "./fit";
import { isForeignPath, looksLikeConfigPath } from "./foreignFiles";
import type { Layout } from "./layout";
import type { LoaderIndex } from "./loaderIndex";
import { Role, roleOf } from "./nearness";
import { mayBePythonConfig } from "./pythonConfigs";
import { type Evidence, isPlausible, namesFile, rank } from "./ranking";
import { Recipes } from "./recipes";
import { fitsOfSelfContained } from "./selfContained";
import { standInLoader } from "./standIn";

/** Files with neighbouring names are the likeliest to share a script, and a few are enough. */
const MOST_SIBLINGS = 8;

const isYaml = (file: string): boolean => /\.ya?ml$/.test(file);
const isPython = (file: string): boolean => file.endsWith(".py");

function reads(loader: Loader, file: string): boolean {
  return namesFile(loader, file) || (loader.fileTypes?.includes(extname(file)) ?? !file.endsWith(".json"));
}

interface Search {
  fits: Fit[];
  /** The best on the file's own evidence. */
  best?: Fit;
}

export class Binder {
  private readonly searches = new Map<string, Search>();
  private readonly recipes: Recipes;

  constructor(
    private readonly layout: Layout,
    private readonly index: LoaderIndex,
    private readonly host: LoadHost,
    private readonly settings: Settings,
  ) {
    this.recipes = new Recipes(layout);
  }

  bind(file: string): Binding | undefined {
    if (this.layout.isExcluded(file) || !this.host.files.read(file)) return undefined;
    const own = this.index.ownLoader(file);
    const choice = explicitChoice(file, this.layout, this.settings);
    const chosen = choice?.script === undefined ? [] : this.index.evaluate(choice.script).loaders;
    if (choice && chosen.length) return this.byChoice(file, choice, chosen, own);
    const fault = choice?.script === undefined ? "there is no such file" : "no place where it loads a config was found";
    const complaint = choice && `The ${choice.by} binds this config to ${choice.written}, but ${fault}.`;
    if (!own && !this.mayBeConfig(file)) return undefined;
    const binding = own ? this.byOwnSchema(file, own) : (this.byEvidence(file) ?? this.byBases(file, choice !== undefined));
    return binding && { ...binding, complaint };
  }

  /** Every loader, best first. */
  candidates(file: string): Fit[] {
    const loaders = [...this.index.sources().flatMap((script) => this.index.loadersOfScript(script)), ...this.index.orphans()];
    const own = this.index.ownLoader(file);
    if (own) return rank(fitsOfSelfContained(file, own, loaders), this.evidence(file));
    return rank(this.measure(file, loaders), this.evidence(file, this.siblingFits(file)));
  }

  /** With no path, forgets everything. */
  forget(path?: string): void {
    for (const [file, { fits }] of this.searches) {
      const isStale = path === undefined || file === path || fits.some((fit) => fit.chain.some((link) => link.file === path));
      if (isStale) this.searches.delete(file);
    }
  }

  mayBeConfig(file: string): boolean {
    if (isPython(file)) return mayBePythonConfig(file, this.layout);
    const label = this.layout.label(file);
    return (
      !isForeignPath(label) && (isYaml(file) || (file.endsWith(".json") && looksLikeConfigPath(label) && this.index.loadsJson()))
    );
  }

  private measure(file: string, loaders: readonly Loader[], meter = new FitMeter(file, this.host)): Fit[] {
    return loaders.filter((loader) => reads(loader, file)).map((loader) => meter.measure(loader));
  }

  private evidence(file: string, siblings: readonly Fit[] = []): Evidence {
    const votes = new Map<string, number>();
    for (const { loader } of siblings) votes.set(loader.entry.script, (votes.get(loader.entry.script) ?? 0) + 1);
    const mentioned = new Set(this.recipes.mentionsOf(file).map((mention) => mention.script));
    return { config: file, label: this.layout.label(file), mentioned, votes };
  }

  /** Looks outward from the file, and stops at the first scripts among which one knows all its keys. */
  private search(file: string): Search {
    const known = this.searches.get(file);
    if (known) return known;
    const evidence = this.evidence(file);
    const meter = new FitMeter(file, this.host);
    const fits: Fit[] = [];
    const consider = (scripts: Iterable<string>): void => {
      for (const script of scripts) fits.push(...this.measure(file, this.index.loadersOfScript(script), meter));
    };
    const settles = (fit: Fit): boolean =>
      isPerfect(fit) && fit.loader.entry.runnable && (takesAnyFile(fit.loader) || namesFile(fit.loader, file));
    const mentioned = [...evidence.mentioned].filter((script) => roleOf(script) !== Role.Secondary);
    consider(mentioned);
    const mentionedFits = fits.length;
    for (const tier of this.layout.tiersAround(file)) {
      consider(tier.filter((script) => !mentioned.includes(script)));
      const hasReachedMentioned = tier.some((script) => mentioned.includes(script));
      if (fits.slice(hasReachedMentioned ? 0 : mentionedFits).some(settles)) break;
    }
    if (!fits.some(settles) && !isPython(file)) fits.push(...this.measure(file, this.index.orphans(), meter));
    const search = { fits, best: rank(fits, evidence).find((fit) => isPlausible(fit, evidence)) };
    this.searches.set(file, search);
    return search;
  }

  private siblingFits(file: string): Fit[] {
    const folder = dirname(file);
    const isAlike = (path: string): boolean =>
      path !== file && (extname(path) === extname(file) || (isYaml(path) && !isPython(file)));
    const siblings = [...this.host.files.list(folder).keys()].map((name) => join(folder, name)).filter(isAlike);
    const position = siblings.filter((path) => path < file).length;
    const start = Math.max(0, Math.min(position - MOST_SIBLINGS / 2, siblings.length - MOST_SIBLINGS));
    const nearest = siblings.slice(start, start + MOST_SIBLINGS).filter((path) => this.mayBeConfig(path));
    return nearest.flatMap((path) => this.search(path).best ?? []).filter((fit) => fit.totalKeys > 0);
  }

  private byChoice(file: string, { by, written }: Choice, loaders: readonly Loader[], own: Loader | undefined): Binding {
    const meter = new FitMeter(file, this.host);
    const fits = loaders.map((loader) => meter.measure(loader));
    const [{ loader }] = rank(fits, this.evidence(file));
    const how = by === "comment" ? "A comment in the file" : "The cfgnode.bindings setting";
    return { loader: own ? { ...loader, schema: own.schema } : loader, by, reasons: [`${how} names ${written}.`] };
  }

  private byEvidence(file: string): Binding | undefined {
    const { fits, best } = this.search(file);
    const isImportedBy = ({ loader }: Fit): boolean => this.index.evaluate(loader.entry.script).imported.has(file);
    if (!fits.length || (isPython(file) && fits.some(isImportedBy))) return undefined;
    const siblings = this.siblingFits(file);
    const evidence = this.evidence(file, best && best.totalKeys > 0 && siblings.length ? [...siblings, best] : siblings);
    const theirs = [...new Set(siblings.map((fit) => fit.loader))].filter((loader) => !fits.some((fit) => fit.loader === loader));
    const winner = rank([...fits, ...this.measure(file, theirs)], evidence).find((fit) => isPlausible(fit, evidence));
    return winner && { loader: withDoubts(winner, fits), by: "evidence", reasons: this.reasons(file, winner, siblings) };
  }

  private byOwnSchema(file: string, own: Loader): Binding {
    const reasons = ["This file names its schema itself."];
    const evidence = this.evidence(file);
    for (const scripts of own.entry.runnable ? [] : [[...evidence.mentioned], ...this.layout.tiersAround(file)]) {
      const loaders = scripts.flatMap((script) => this.index.loadersOfScript(script));
      const [best] = rank(fitsOfSelfContained(file, own, loaders), evidence);
      if (best) return { loader: best.loader, by: "evidence", reasons: [...reasons, "No nearer script loads such configs."] };
    }
    return { loader: own, by: "evidence", reasons };
  }

  private byBases(file: string, isWanted: boolean): Binding | undefined {
    const loader = standInLoader(file, this.layout.pathSchemes);
    if (!isYaml(file) || !(isWanted || this.measure(file, [loader])[0].namesABase)) return undefined;
    return { loader, by: "bases", reasons: ["No script was found whose schema fits this file, so only its bases are followed."] };
  }

  private reasons(file: string, { loader, knownKeys, totalKeys }: Fit, siblings: readonly Fit[]): string[] {
    const { script } = loader.entry;
    const recipe = this.recipes.mentionsOf(file).find((mention) => mention.script === script)?.recipe;
    const agreeing = siblings.filter((fit) => fit.loader.entry.script === script).length;
    return [
      loader.schema && totalKeys > 0 && `Its schema has ${knownKeys} of the ${totalKeys} keys that this file and its bases set.`,
      namesFile(loader, file) && "The script names this file.",
      recipe && `${this.layout.label(recipe)} runs it with this file.`,
      agreeing > 0 && `${agreeing} of ${siblings.length} configs beside this one fit it best.`,
      "No nearer script fits as well.",
    ].filter((reason) => typeof reason === "string");
  }
}
