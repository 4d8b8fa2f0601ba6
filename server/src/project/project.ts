import type { FileSystem } from "../base/fileSystem";
import type { Location } from "../base/location";
import { DEFAULT_SETTINGS, type Environment, type Settings } from "../base/settings";
import { dialectOf } from "../dialects";
import type { Dialect, LoadHost, Resolution } from "../dialects/dialect";
import type { Loader, ScriptInterface } from "../dialects/loader";
import type { KeyPath } from "../dialects/tree";
import type { PyValue } from "../python/data";
import { Interpreter } from "../python/interpreter/interpreter";
import { evaluateExpression } from "../python/interpreter/run";
import { ParsedModules } from "../python/modules/parsedModules";
import { TimeSlicer } from "../python/modules/timeSlicer";
import { resolveConfig } from "../resolve/resolve";
import type { Binding, Candidate } from "./binding";
import { EditGauge } from "./edits";
import { findDefiningFunction } from "./keyOrigins";
import { isUnitTest } from "./nearness";
import { mayBeSelfContained } from "./selfContained";
import { type Survey, surveyOf } from "./survey";

export interface ProjectOptions {
  root: string;
  files: FileSystem;
  settings?: Settings;
  environment?: Environment;
}

export interface Analysis {
  file: string;
  binding: Binding;
  dialect: Dialect;
  resolution: Resolution;
}

export interface ProjectFiles {
  configs: readonly string[];
  python: readonly string[];
  recipes: readonly string[];
}

/** One workspace folder. Everything is worked out when first asked for, and kept until a file that it used changes. */
export class Project {
  readonly root: string;
  readonly files: FileSystem;
  readonly settings: Settings;
  readonly host: LoadHost;
  private readonly slicer = new TimeSlicer();
  private readonly parsed: ParsedModules;
  private readonly bindings = new Map<string, Binding | undefined>();
  private readonly analyses = new Map<string, Analysis>();
  private readonly candidacy = new Map<string, boolean>();
  private readonly gauge: EditGauge;
  private readonly edited = new Set<string>();
  private readonly expressions = new Map<string, PyValue>();
  private cachedSurvey?: Survey;
  private cachedFiles?: ProjectFiles;

  constructor({ root, files, settings = DEFAULT_SETTINGS, environment = {} }: ProjectOptions) {
    this.root = root;
    this.files = files;
    this.settings = settings;
    this.gauge = new EditGauge(files);
    this.parsed = new ParsedModules(files, this.slicer);
    this.host = {
      files,
      workingFolder: root,
      environment,
      pythonFiles: () => this.pythonFiles(),
      evaluate: (expression) => this.evaluate(expression),
      readPythonConfig: (file, loader) => this.survey.index.pythonConfig(file, loader),
    };
  }

  /** Undefined for a file that is not a config. */
  analyse(file: string): Analysis | undefined {
    const binding = this.binding(file);
    if (!binding) return undefined;
    const known = this.analyses.get(file);
    if (known?.binding === binding) return known;
    const resolution = known?.binding.loader === binding.loader ? known.resolution : this.resolve(file, binding.loader);
    const analysis = { file, binding, dialect: dialectOf(binding.loader), resolution };
    this.analyses.set(file, analysis);
    return analysis;
  }

  binding(file: string): Binding | undefined {
    this.settleEdits();
    if (!this.bindings.has(file)) {
      this.bindings.set(file, this.survey.binder.bind(file));
      if (this.bindings.get(file)) this.gauge.remember(file);
    }
    return this.bindings.get(file);
  }

  /** Every loader, best first. This evaluates every script. */
  candidates(file: string): Candidate[] {
    this.settleEdits();
    return this.survey.binder.candidates(file);
  }

  /** With a chosen loader, after the `earlier` configs. Not cached, so it sees a patched buffer. */
  resolve(file: string, loader: Loader, earlier?: readonly string[]): Resolution {
    return resolveConfig(file, loader, this.host, earlier);
  }

  /** Any Python script, with a config library or none. */
  script(file: string): { entry: ScriptInterface; loaders: Loader[]; imported: ReadonlySet<string> } {
    return this.survey.index.evaluate(file);
  }

  /** `configs` are only candidates: `analyse` decides. */
  listFiles(): ProjectFiles {
    if (!this.cachedFiles) {
      const { yaml, json, python, recipes } = this.survey.layout.listing;
      const others = [...json, ...python].filter((file) => this.isCandidate(file));
      this.cachedFiles = { configs: [...yaml, ...others], python, recipes };
    }
    return this.cachedFiles;
  }

  /** Unlike `listFiles`, this reads none of them. */
  pythonFiles(): readonly string[] {
    return this.survey.layout.listing.python;
  }

  /** Evaluates one Python file if it is a script that loads configs, in steps short enough to answer requests between. */
  *prepare(file: string): Generator<void> {
    if (!isUnitTest(file, this.root)) yield* this.slicer.inSlices(() => this.survey.index.loadersOfScript(file));
    // `listFiles` and binding would otherwise do these for every file in one go.
    this.survey.index.glanceAt(file);
    this.isCandidate(file);
    yield;
  }

  entryScripts(): string[] {
    const { index } = this.survey;
    return index.sources().filter((file) => index.isEntryScript(file));
  }

  allLoaders(): Loader[] {
    return [...this.entryScripts().flatMap((file) => this.script(file).loaders), ...this.survey.index.orphans()];
  }

  /** The file of a module, as `fromFile` would import it. */
  resolveImport(fromFile: string, dottedName: string): string | undefined {
    const lookup = new Interpreter(this.survey.world, fromFile).importer.locate(dottedName, fromFile);
    return typeof lookup === "string" ? undefined : lookup.file;
  }

  keyAddedBy(key: KeyPath): { name: string; at: Location } | undefined {
    return findDefiningFunction(key, this.survey.index.sources(), this.files);
  }

  /** Call it after the FileSystem has the change. */
  fileChanged(path: string, kind: "changed" | "created" | "deleted"): void {
    if (kind !== "changed" || path.endsWith(".gitignore")) this.cachedSurvey = undefined;
    if (this.cachedSurvey && !this.cachedSurvey.index.forget(path)) {
      this.edited.add(path);
      return;
    }
    this.cachedSurvey?.binder.forget();
    this.cachedFiles = undefined;
    for (const cache of [this.bindings, this.analyses, this.candidacy, this.gauge, this.edited]) cache.clear();
  }

  private isCandidate(file: string): boolean {
    let verdict = this.candidacy.get(file);
    verdict ??= this.survey.binder.mayBeConfig(file) || mayBeSelfContained(file, this.files);
    this.candidacy.set(file, verdict);
    return verdict;
  }

  /** Catches up with edits that changed no schema. */
  private settleEdits(): void {
    for (const path of this.edited) {
      const reach = this.gauge.reachOfEdit(path);
      if (reach === "comment") continue;
      for (const [file, { resolution }] of this.analyses) {
        const isStale = resolution.chain.some((link) => link.file === path || link.bases.some((base) => base.file === path));
        if (isStale || file === path) this.analyses.delete(file);
      }
      if (reach === "values") continue;
      this.survey.binder.forget(path);
      this.bindings.clear();
    }
    this.edited.clear();
  }

  private get survey(): Survey {
    return (this.cachedSurvey ??= surveyOf(this.host, this.settings, this.parsed, this.slicer));
  }

  private evaluate(expression: string): PyValue {
    let value = this.expressions.get(expression);
    if (!value) this.expressions.set(expression, (value = evaluateExpression(this.survey.world, expression)));
    return value;
  }
}
