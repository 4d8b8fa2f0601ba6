// The loaders of a workspace, found script by script as they are asked for.
import { basename } from "node:path";
import type { FileText } from "../base/fileSystem";
import type { Settings } from "../base/settings";
import type { Loader } from "../dialects/loader";
import { LIBRARY_MODELS } from "../dialects/models";
import type { World } from "../python/interpreter/interpreter";
import { isScript } from "../python/modules/outline";
import { hasLoadingCode, reachesLoading } from "./entryScripts";
import { type ConfigEvaluation, type ScriptEvaluation, evaluateConfig, evaluateScript } from "./evaluation";
import type { Layout } from "./layout";
import { isUnitTest } from "./nearness";
import { mayBePythonConfig } from "./pythonConfigs";
import { ownLoader } from "./selfContained";

/** Which of the libraries' patterns a file's text matches. */
type Glance = Record<"loads" | "definesSchema" | "loadsJson", boolean>;

const NO_TEXT: FileText = { text: "" };
const glances = new WeakMap<FileText, Glance>();

export class LoaderIndex {
  private readonly scripts = new Map<string, ScriptEvaluation>();
  private readonly configs = new Map<string, ConfigEvaluation>();
  private readonly entries = new Map<string, boolean>();
  private cachedOrphans?: Loader[];
  private cachedLoadsJson?: boolean;

  constructor(
    private readonly world: World,
    private readonly layout: Layout,
    private readonly settings: Settings,
  ) {}

  /** Any Python file, taken for a script if it looks like one. */
  evaluate(file: string): ScriptEvaluation {
    let evaluation = this.scripts.get(file);
    if (!evaluation) {
      const isPlain = !reachesLoading(this.world, file) && (this.isScript(file) || !this.glanceAt(file).definesSchema);
      evaluation = evaluateScript(this.world, file, isPlain ? "plain-script" : this.isScript(file) ? "script" : "module");
      evaluation.loaders = evaluation.loaders.map((loader) => this.withSettings(loader));
      this.scripts.set(file, evaluation);
    }
    return evaluation;
  }

  /** The loaders of `file` if it is an entry script, without evaluating it otherwise. */
  loadersOfScript(file: string): Loader[] {
    return this.isEntryScript(file) ? this.evaluate(file).loaders : [];
  }

  isEntryScript(file: string): boolean {
    let isEntry = this.entries.get(file);
    if (isEntry === undefined) this.entries.set(file, (isEntry = this.isScript(file) && reachesLoading(this.world, file)));
    return isEntry;
  }

  /** Every Python file that is not a unit test. */
  sources(): string[] {
    return this.layout.listing.python.filter((file) => !isUnitTest(file, this.layout.root));
  }

  /** Loaders in modules that no script uses, such as those of a library or a notebook's helper. */
  orphans(): Loader[] {
    if (this.cachedOrphans) return this.cachedOrphans;
    const scripts = this.sources()
      .filter((file) => this.loadersOfScript(file).length > 0)
      .map((file) => this.evaluate(file));
    const usedSchemas = new Set(scripts.flatMap(({ loaders }) => loaders.map((loader) => loader.schema?.definedAt?.file)));
    const isUsed = (file: string): boolean =>
      usedSchemas.has(file) || scripts.some(({ loaders }) => loaders.some((loader) => loader.mergeAt.file === file));
    const modules = this.sources().filter((file) => {
      const { loads, definesSchema } = this.glanceAt(file);
      return (loads || definesSchema) && !this.isEntryScript(file) && !isUsed(file);
    });
    const loaders = modules.flatMap((file) => this.evaluateAsModule(file));
    // A module that merges into a schema which a script also uses knows no more than that script.
    return (this.cachedOrphans = loaders.filter(
      (loader) => !loader.schema || !usedSchemas.has(loader.schema.definedAt?.file) || !scripts.length,
    ));
  }

  ownLoader(file: string): Loader | undefined {
    return ownLoader(file, this.world);
  }

  loadsJson(): boolean {
    return (this.cachedLoadsJson ??= this.sources().some((file) => this.glanceAt(file).loadsJson));
  }

  /** Kept for as long as the text, so that questions about every file can be prepared one file at a time. */
  glanceAt(file: string): Glance {
    const source = this.world.files.read(file) ?? NO_TEXT;
    let glance = glances.get(source);
    if (!glance) {
      const has = (pattern: keyof Glance): boolean => LIBRARY_MODELS.some((library) => library[pattern]?.test(source.text));
      glances.set(
        source,
        (glance = { loads: hasLoadingCode(source), definesSchema: has("definesSchema"), loadsJson: has("loadsJson") }),
      );
    }
    return glance;
  }

  pythonConfig(file: string, loader: Loader): ConfigEvaluation {
    const key = `${file}\0${loader.dialect}\0${this.world.searchPath(loader.entry.script).join("\0")}`;
    let evaluation = this.configs.get(key);
    if (!evaluation) this.configs.set(key, (evaluation = evaluateConfig(this.world, file, loader)));
    return evaluation;
  }

  /** True if anything known depended on the file. */
  forget(file: string): boolean {
    let stale = file.endsWith(".py");
    for (const cache of [this.scripts, this.configs]) {
      for (const [key, { dependencies }] of cache) if (dependencies.has(file)) stale = cache.delete(key);
    }
    if (stale) {
      this.entries.clear();
      this.cachedOrphans = undefined;
      this.cachedLoadsJson = undefined;
    }
    return stale;
  }

  private evaluateAsModule(file: string): Loader[] {
    // A script with a schema of its own and a loading function that we do not know.
    if (!this.isScript(file))
      return mayBePythonConfig(file, this.layout) && this.hasScriptLoaders() ? [] : this.evaluate(file).loaders;
    return evaluateScript(this.world, file, "module").loaders.map((loader) => this.withSettings(loader));
  }

  private hasScriptLoaders(): boolean {
    return [...this.scripts.values()].some(({ entry, loaders }) => entry.runnable && loaders.length > 0);
  }

  private isScript(file: string): boolean {
    const source = this.world.files.read(file);
    // Some projects parse the command line in their config module, when a script imports it.
    const isConfigModule = /^(?:__init__|config|cfgs?|defaults?|opts|options|args)\.py$/.test(basename(file));
    return source !== undefined && isScript(source) && (!isConfigModule || source.text.includes("__main__"));
  }

  private withSettings(loader: Loader): Loader {
    const { inheritance } = this.settings;
    const fallback = inheritance?.key && loader.dialect === "yacs" ? inheritance : undefined;
    return {
      ...loader,
      pathSchemes: new Map([...loader.pathSchemes, ...this.layout.pathSchemes]),
      inheritance:
        loader.inheritance ??
        (fallback && {
          key: fallback.key,
          merge: fallback.merge ?? "deep",
          accepts: "path-or-list",
          relativeTo: "file",
          recursive: true,
          keyIsMerged: loader.schema?.children.has(fallback.key) ?? false,
        }),
    };
  }
}
