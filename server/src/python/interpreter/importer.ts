import { resolve } from "node:path";
import type { Location } from "../../base/location";
import type { Lookup, ModulePlace, SearchPath } from "../modules/finder";
import { ImportGraph } from "../modules/importGraph";
import { type ImportSpec, definesKeys } from "../modules/outline";
import { pathText } from "../runtime/convert";
import { Instance, type Scope } from "../runtime/objects";
import { type ImportOrigin, type Sequence, Unknown, type Value, list, positional } from "../runtime/values";
import { standardModules } from "../stdlib";
import { getAttribute } from "./attributes";
import { perhaps } from "./branches";
import { call } from "./calls";
import type { Interpreter } from "./interpreter";
import type { NativeModules } from "./model";
import { NativeModule, PyModule } from "./module";
import { Raised } from "./signals";
import { runBlock } from "./statements";

const SMALL_MODULE = 4_000;

/** Finds and runs the modules of one evaluation. */
export class Importer {
  readonly sysPath: Sequence;
  readonly metaPath = list([]);
  readonly graph: ImportGraph;
  /** Every file that the script imports, directly or not, whether or not we ran it. */
  readonly imported = new Set<string>();
  /** The last `from x import *` of each module for which x cannot be read. */
  readonly unknownStars = new Map<Scope, ImportOrigin>();
  /** Exceptions that ended a module's code. */
  readonly failures = new Map<PyModule, Raised>();
  private readonly modules = new Map<string, PyModule>();
  private readonly natives = new Map<string, NativeModule>();
  private readonly nativeSources: NativeModules;
  private searchPathCache?: { items: Value[]; length: number; path: SearchPath };

  constructor(private readonly py: Interpreter) {
    this.sysPath = list(py.world.searchPath(py.script));
    const locate = (name: string, importer: string): Lookup => this.locate(name, importer);
    this.graph = new ImportGraph(py.world.files, py.world.finder, py.world.slicer, locate);
    this.nativeSources = Object.assign({}, standardModules(), ...py.models.map((model) => model.modules));
  }

  moduleAt(place: ModulePlace, name: string): PyModule {
    const key = place.file ?? place.folder ?? "";
    let module = this.modules.get(key);
    if (!module) this.modules.set(key, (module = new PyModule(name, place)));
    return module;
  }

  native(name: string): NativeModule | undefined {
    let module = this.natives.get(name);
    if (module || !Object.keys(this.nativeSources).some((known) => known === name || known.startsWith(`${name}.`))) return module;
    this.natives.set(name, (module = new NativeModule(name)));
    for (const [member, slot] of Object.entries(this.nativeSources[name]?.(this.py) ?? {})) module.scope.set(member, slot);
    return module;
  }

  locate(name: string, importer: string): Lookup {
    const { finder } = this.py.world;
    const lookup = finder.find(name, importer, this.searchPath());
    const isWeak = lookup === "missing" || (typeof lookup === "object" && !lookup.file);
    const elsewhere = isWeak && !name.startsWith(".") ? finder.findElsewhere(name, this.py.script) : "missing";
    return typeof elsewhere === "object" && (elsewhere.file || lookup === "missing") ? elsewhere : lookup;
  }

  /** The module, not yet run, or an unknown that remembers what was asked for. */
  import(name: string, at: Location): Value {
    const lookup = this.locate(name, at.file);
    const isOwnFile = typeof lookup === "object" && lookup.file && !lookup.folder && !Object.hasOwn(this.nativeSources, name);
    const native = isOwnFile ? undefined : this.native(name);
    if (native) return native;
    if (typeof lookup === "object") return this.moduleAt(lookup, this.absoluteName(name, at.file));
    const hooked = lookup === "missing" ? this.throughImportHooks(name, at) : undefined;
    return hooked ?? new Unknown({ name: name.split(".").at(-1), origin: { module: name, missing: lookup === "missing", at } });
  }

  submodule(parent: PyModule, name: string): Value | undefined {
    const { folder } = parent.place;
    const place = folder === undefined ? undefined : this.py.world.finder.within(folder, [name]);
    return place ? this.moduleAt(place, `${parent.name}.${name}`) : this.askImportHooks(`${parent.name}.${name}`);
  }

  /** Runs those modules behind an import statement that matter even if their names go unused. */
  runEffectsOf(spec: ImportSpec, importer: string): void {
    for (const file of this.graph.filesOf(spec, importer)) this.runEffectsFrom(file);
  }

  private runEffectsFrom(start: string): void {
    this.graph.walk(start, this.imported, (file) => {
      this.py.dependencies.add(file);
      if (!this.graph.mustRun(file)) return true;
      this.runFile(file);
      return false;
    });
  }

  runFile(file: string): PyModule {
    const folder = /^(.*)[\\/]__init__\.py$/.exec(file)?.[1];
    const module = this.moduleAt({ file, folder }, this.nameOf(file));
    this.run(module);
    return module;
  }

  run(module: PyModule): void {
    const { py } = this;
    const { file, folder } = module.place;
    if (module.started || (file !== undefined && this.isBesideThePoint(file))) return;
    module.started = true;
    py.noteProgress();
    const { scope } = module;
    scope.set("__name__", module.name);
    scope.set("__package__", folder === undefined ? module.name.replace(/\.?[^.]*$/, "") : module.name);
    if (folder !== undefined) scope.set("__path__", list([folder]));
    const parsed = file === undefined ? undefined : py.world.parsed.get(file);
    if (!parsed) return;
    scope.set("__file__", parsed.file);
    this.imported.add(parsed.file);
    py.dependencies.add(parsed.file);
    py.inFrame({ module: parsed, scope, body: parsed.root }, (frame) => {
      py.doubt = undefined;
      try {
        runBlock(py, parsed.root);
      } catch (signal) {
        if (!(signal instanceof Raised)) throw signal;
        this.failures.set(module, signal);
      }
      const isIncomplete = parsed.root.node.hasError || this.failures.has(module);
      if (isIncomplete && definesKeys(parsed.text))
        py.skipped("a module that defines keys could not be evaluated to its end", frame.statement);
    });
  }

  /** `origin.name`, for a module that we cannot read. */
  unknownMember(name: string, origin: ImportOrigin): Value {
    const standIn = origin.missing ? this.py.askModels((model) => model.standIn?.(name, origin, this.py)) : undefined;
    return standIn ?? new Unknown({ name, origin });
  }

  nameFromUnknownStar(globals: Scope, name: string): Value {
    const origin = this.unknownStars.get(globals);
    return origin ? this.unknownMember(name, origin) : new Unknown({ name });
  }

  /** Once the config is loaded, a large module that neither loads nor defines keys is not worth its parse. */
  private isBesideThePoint(file: string): boolean {
    const { stillWanted, world } = this.py;
    const text = stillWanted && !file.endsWith("__init__.py") ? (world.files.read(file)?.text ?? "") : "";
    return text.length > SMALL_MODULE && !stillWanted?.test(text) && !definesKeys(text);
  }

  private searchPath(): SearchPath {
    const { items } = this.sysPath;
    const cache = this.searchPathCache;
    if (cache?.items === items && cache.length === items.length) return cache.path;
    const folders = items.flatMap((item) => pathText(item) ?? []).map((path) => resolve(this.py.world.workingFolder, path));
    this.searchPathCache = { items, length: items.length, path: this.py.world.finder.searchPath(folders) };
    return this.searchPathCache.path;
  }

  private absoluteName(name: string, importer: string): string {
    const lookup = name.startsWith(".") ? this.locate(name, importer) : undefined;
    return typeof lookup === "object" ? this.nameOf(lookup.file ?? lookup.folder ?? "") : name;
  }

  /** The dotted name of a file: from the top of its packages, or from the search path where that is higher. */
  private nameOf(file: string): string {
    const parts = file.replace(/([\\/]__init__)?\.py$/, "").split(/[\\/]/);
    const folderAbove = (count: number): string => resolve(parts.slice(0, -count).join("/") || "/");
    let count = 1;
    while (count < parts.length - 1 && this.py.world.files.list(folderAbove(count)).has("__init__.py")) count++;
    const fromPath = parts.findIndex((_, index) => index >= count && this.searchPath().folders.includes(folderAbove(index)));
    return parts.slice(-(fromPath > 0 && count === 1 ? fromPath : count)).join(".");
  }

  /** A package may install a finder on `sys.meta_path` that maps its submodules to other folders. */
  private throughImportHooks(name: string, at: Location): Value | undefined {
    const parts = name.split(".");
    if (parts.length < 2 || name.startsWith(".")) return undefined;
    const parent = this.import(parts.slice(0, -1).join("."), at);
    if (!(parent instanceof PyModule)) return undefined;
    this.run(parent);
    return this.submodule(parent, parts[parts.length - 1]);
  }

  private askImportHooks(name: string): Value | undefined {
    const { py } = this;
    for (const finder of this.metaPath.items) {
      const spec = perhaps(py, () => call(py, getAttribute(py, finder, "find_spec"), positional(name, null)), true);
      const module = spec instanceof Instance ? spec.attributes.get("module") : undefined;
      if (module instanceof PyModule) return module;
    }
    return undefined;
  }
}
