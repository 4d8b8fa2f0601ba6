import { basename, posix } from "node:path";
import { dialectOf } from "../../dialects";
import type { Dialect, GeneratedFile, Override, Resolution } from "../../dialects/dialect";
import type { Loader } from "../../dialects/loader";
import { type Declaration, EMPTY_SECTION, type KeyPath, leavesOf, type Section, withEntry } from "../../dialects/tree";
import type { Project } from "../../project/project";
import { isKnown } from "../../python/data";
import type { Applied, Keys, Route } from "./keys";
import { hasErrors } from "./refusal";
import { inputOf } from "./slots";

/** One place where the script merges a file. */
export interface Merge {
  loader: Loader;
  /** Absent for an optional config that is not given. A generated one can still go there. */
  file?: string;
  /** The `dest` of the argument that names the file, where one does. */
  argument?: string;
}

/** The files that the user or a flag's default chose. Those named in the code are found by `resolve` itself. */
export function chosenFiles(merges: Merge[]): string[] {
  return merges.flatMap(({ file, loader }) => (file && !loader.section && !inputOf(loader).fixedFile ? [file] : []));
}

/** Puts what a file gave one section into the whole config. */
function withSection(config: Resolution, section: KeyPath, own: Resolution): Resolution {
  const root = withEntry(config.root, section, own.root);
  return { root, chain: [...own.chain, ...config.chain], problems: [...config.problems, ...own.problems] };
}

/** The keys of a script that uses a config library, after it has made `merges` in turn. */
export class LibraryKeys implements Keys {
  readonly dialect: string;
  readonly title: string;
  readonly root: Section;
  readonly configs: string[];
  readonly inputs: string[];
  readonly problems: Resolution["problems"];
  private readonly config: Resolution;
  private readonly library: Dialect;
  /** What a file in the place of each merge's would have to give. */
  private readonly stages: Resolution[] = [];
  private frozenStages?: (GeneratedFile | undefined)[];

  /** `loader` is that of the last merge into the whole config, or the script's own where there is none. */
  constructor(
    project: Project,
    private readonly loader: Loader,
    readonly merges: Merge[],
  ) {
    let config: Resolution = { root: loader.schema ?? EMPTY_SECTION, chain: [], problems: [] };
    for (const [index, merge] of merges.entries()) {
      const { section } = merge.loader;
      const own = merge.file
        ? project.resolve(merge.file, merge.loader, section ? [] : chosenFiles(merges.slice(0, index)))
        : undefined;
      if (own) config = section ? withSection(config, section, own) : own;
      this.stages.push(section && own ? own : config);
    }
    this.config = config;
    this.library = dialectOf(loader);
    this.dialect = this.library.id;
    this.title = this.library.title;
    this.root = this.config.root;
    // An override may still supply what is missing, so `apply` reports those.
    this.problems = this.config.problems.filter(({ code }) => code !== "missing-required");
    this.configs = merges.flatMap((merge) => merge.file ?? []);
    const origins = [...leavesOf(this.root)].flatMap(([, leaf]) => leaf.history.flatMap((layer) => layer.keyAt?.file ?? []));
    this.inputs = [...new Set([...this.config.chain.map((link) => link.file), ...origins])];
  }

  decodeWord: Keys["decodeWord"] = (word, target) => this.library.decodeWord(word, target);

  runName: Keys["runName"] = () => this.library.runName?.(this.config);

  classesFor(declared: Declaration): string[] {
    return this.library.classesFor?.(declared, this.loader).map(({ name }) => name) ?? [];
  }

  apply(overrides: readonly Override[]): Applied {
    const { library, config, loader, merges } = this;
    const after = library.override(config, overrides, loader);
    const problems: Applied["problems"] = after.problems.filter(
      ({ override, code }) => override !== undefined || code === "missing-required",
    );
    const delivery = overrides.length > 0 && !hasErrors(problems) ? library.deliver(config, overrides, loader) : undefined;
    const { words = [], childConfig } = delivery ?? {};
    problems.push(...(delivery?.problems ?? []));
    if (childConfig && !merges.at(-1)?.argument) {
      const message = `No way was found to give ${basename(loader.entry.script)} overrides, or a config that holds them.`;
      problems.push({ severity: "error", message });
    }
    const route = this.routeOf(
      words,
      merges.map((merge) => (merge === merges.at(-1) ? childConfig : undefined)),
      "overridden",
    );
    return { root: after.root, problems, route, frozenRoute: () => this.frozenRoute(words, after, childConfig !== undefined) };
  }

  /** `inConfig`: the overrides travel in a config, not as `words`. */
  private frozenRoute(words: string[], after: Resolution, inConfig: boolean): Route | undefined {
    // A snapshot of a config that does not load would load, and hide the error.
    if (hasErrors(this.problems)) return undefined;
    // Nor would it hold what the script takes out of a config, or fills in.
    if (this.merges.some(({ loader }) => loader.preprocessing)) return undefined;
    const last = this.merges.at(-1);
    if (!last?.argument || last.loader.section) return this.pinnedRoute(after);
    this.frozenStages ??= this.stages.map((stage, index) => this.snapshot(stage, this.merges[index].loader));
    const files = inConfig ? this.frozenStages.with(-1, this.snapshot(after, this.loader)) : this.frozenStages;
    return files.includes(undefined) ? undefined : this.routeOf(words, files, "frozen");
  }

  /** Where no whole config comes last on the command line, every value goes as an override. */
  private pinnedRoute(after: Resolution): Route | undefined {
    const all = [...leavesOf(after.root)].map(([key, { value }]) => ({ key, value })).filter(({ value }) => isKnown(value));
    const { words, childConfig, problems } = this.library.deliver(this.config, all, this.loader);
    return childConfig || hasErrors(problems) ? undefined : this.routeOf(words, [], "frozen");
  }

  private snapshot(config: Resolution, loader: Loader): GeneratedFile | undefined {
    const { name, content, lost } = this.library.snapshot(config, loader);
    return lost.length === 0 ? { name, content } : undefined;
  }

  /** `replacements` has a place for each merge. The files keep their names, from which scripts derive their output's. */
  private routeOf(words: string[], replacements: (GeneratedFile | undefined)[], folder: string): Route {
    const placed = this.merges.flatMap(({ argument }, index) => {
      const file = replacements[index];
      const subfolder = this.merges.length > 1 ? String(index + 1) : "";
      return file && argument ? [{ index, name: posix.join(folder, subfolder, file.name), content: file.content }] : [];
    });
    const configs = new Map<string, (string | undefined)[]>();
    for (const [index, { argument }] of this.merges.entries()) {
      if (argument) configs.set(argument, [...(configs.get(argument) ?? []), placed.find((file) => file.index === index)?.name]);
    }
    const command = this.library.command?.bind(this.library);
    return {
      words,
      files: placed.map(({ name, content }) => ({ name, content })),
      configs,
      start:
        command &&
        ((script, rest) =>
          command(
            script,
            rest.filter((word) => typeof word === "string"),
          )),
    };
  }
}
