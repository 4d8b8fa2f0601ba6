import { basename, posix } from "node:path";
import type { Dialect, GeneratedFile, Override, Resolution } from "../../dialects/dialect";
import { dialectOf } from "../../dialects/index";
import type { Loader } from "../../dialects/loader";
import { EMPTY_SECTION, leavesOf } from "../../dialects/tree";
import type { Project } from "../../project/project";
import { sameValue } from "../../python/equality";
import { display } from "../../python/repr";
import { looksLikeFlag } from "./arguments/order";
import type { Applied, Keys, Route } from "./keys";
import { hasErrors } from "./refusal";

/** One file that the script merges. */
export interface Merge {
  file: string;
  loader: Loader;
  /** The `dest` of the argument that names it, where one does. */
  argument?: string;
}

/** A value such as -1e-05 would be taken for a flag, so it gets another spelling that the library reads the same. */
function withoutDashes(words: string[], overrides: readonly Override[], dialect: Dialect): string[] {
  return words.map((word, index) => {
    if (!looksLikeFlag(word) || !overrides.some(({ key }) => key.join(".") === words[index - 1])) return word;
    const value = dialect.decodeWord(word, undefined);
    const spellings = [display(value), `(${word})`].filter((spelling) => !spelling.startsWith("-"));
    return spellings.find((spelling) => sameValue(dialect.decodeWord(spelling, undefined), value)) ?? word;
  });
}

/** The keys of a script that uses a config library, after it has merged `merges` in turn. */
export class LibraryKeys implements Keys {
  readonly dialect: string;
  readonly title: string;
  readonly root: Resolution["root"];
  readonly inputs: string[];
  readonly problems: Resolution["problems"];
  readonly config: Resolution;
  private readonly library: Dialect;
  /** The config as it stands after each merge. */
  private readonly stages: Resolution[];
  private frozenStages?: (GeneratedFile | undefined)[];

  /** `loader` is that of the last merge, or the script's own where no file is merged. */
  constructor(
    project: Project,
    readonly loader: Loader,
    readonly merges: Merge[],
  ) {
    const files = merges.map((merge) => merge.file);
    this.library = dialectOf(loader);
    this.stages = merges.map((merge, index) => project.resolve(merge.file, merge.loader, files.slice(0, index)));
    this.config = this.stages.at(-1) ?? { root: loader.schema ?? EMPTY_SECTION, chain: [], problems: [] };
    this.dialect = this.library.id;
    this.title = this.library.title;
    this.root = this.config.root;
    this.problems = this.stages.flatMap((stage) => stage.problems);
    const origins = [...leavesOf(this.root)].flatMap(([, leaf]) => leaf.history.flatMap((layer) => layer.keyAt?.file ?? []));
    this.inputs = [...new Set([...this.stages.flatMap((stage) => stage.chain.map((link) => link.file)), ...origins])];
  }

  decodeWord: Keys["decodeWord"] = (word, target) => this.library.decodeWord(word, target);

  apply(overrides: readonly Override[]): Applied {
    const { library, config, loader } = this;
    const after = overrides.length > 0 ? library.override(config, overrides, loader) : config;
    const problems: Applied["problems"] = after.problems.filter((problem) => problem.override !== undefined);
    const delivery = overrides.length > 0 && !hasErrors(problems) ? library.deliver(config, overrides, loader) : undefined;
    problems.push(...(delivery?.problems ?? []));
    const words = withoutDashes(delivery?.words ?? [], overrides, library);
    const child = delivery?.childConfig;
    if (child && !this.merges.at(-1)?.argument) {
      const message = `${basename(loader.entry.script)} takes no overrides, and no config on its command line to put them in.`;
      problems.push({ severity: "error", message });
    }
    const route = this.routeOf(words, this.merges.map((_, index) => (index === this.merges.length - 1 ? child : undefined)), "overridden");
    return { root: after.root, problems, route, frozenRoute: () => this.frozenRoute(words, child && after) };
  }

  /** `overridden` is given where the overrides travel in the config. */
  private frozenRoute(words: string[], overridden: Resolution | undefined): Route | undefined {
    // A snapshot of a config that does not load would load, and hide the error.
    if (!this.merges.at(-1)?.argument || hasErrors(this.problems)) return undefined;
    this.frozenStages ??= this.stages.map((stage, index) => this.snapshot(stage, this.merges[index].loader));
    const files = overridden ? this.frozenStages.with(-1, this.snapshot(overridden, this.loader)) : this.frozenStages;
    return files.includes(undefined) ? undefined : this.routeOf(words, files, "frozen");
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
      return file && argument ? [{ argument, name: posix.join(folder, subfolder, file.name), content: file.content }] : [];
    });
    const command = this.library.command?.bind(this.library);
    return {
      words,
      files: placed.map(({ name, content }) => ({ name, content })),
      configs: new Map(placed.map(({ argument, name }) => [argument, name])),
      start: command && ((script, rest) => command(script, rest.filter((word) => typeof word === "string"))),
    };
  }
}
