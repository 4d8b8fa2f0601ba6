// Which modules an import brings in, from outlines alone. Imports are evaluated only when a name
// is needed, so this is how we find the few modules that must run because of their side effects.
import { sep } from "node:path";
import type { FileSystem, FileText } from "../../base/fileSystem";
import type { Lookup, ModuleFinder, ModulePlace } from "./finder";
import { type ImportSpec, globalKeyWriters, outlineOf } from "./outline";
import type { TimeSlicer } from "./timeSlicer";

export type Locate = (name: string, importer: string) => Lookup;

export class ImportGraph {
  constructor(
    private readonly files: FileSystem,
    private readonly finder: ModuleFinder,
    private readonly slicer: TimeSlicer,
    private readonly locate: Locate,
  ) {}

  /** The files that Python runs for one import statement: parent packages first. */
  filesOf({ module, names }: ImportSpec, importer: string): string[] {
    const dots = /^\.*/.exec(module)?.[0] ?? "";
    const parts = module.slice(dots.length).split(".");
    if (!dots && this.locate(parts[0], importer) === "opaque") return [];
    const places = parts.map((_, index) => this.locate(dots + parts.slice(0, index + 1).join("."), importer));
    const last = places[places.length - 1];
    const folder = typeof last === "string" ? undefined : last.folder;
    const submodules = folder === undefined ? [] : names.map((name) => this.finder.within(folder, [name]));
    return [...places, ...submodules].flatMap((place) => (typeof place === "object" && place.file ? [place.file] : []));
  }

  /** Visits `file` and all that it imports, each once. `visit` returns false to leave a file's imports to the caller. */
  walk(file: string, seen: Set<string>, visit: (file: string) => boolean): void {
    if (seen.has(file)) return;
    seen.add(file);
    const source = this.files.read(file);
    if (!source || !visit(file)) return;
    for (const imported of this.importsOf(file, source)) this.walk(imported, seen, visit);
  }

  /** Scripts have different search paths, but mostly find the same packages on them, and then the same files. */
  private importsOf(file: string, source: FileText): string[] {
    const placeOf = (name: string): string | undefined => {
      const lookup = this.locate(name, file);
      return typeof lookup === "string" ? lookup : (lookup.file ?? lookup.folder);
    };
    const known = this.finder.knownImports.get(source);
    if (known?.packages.every(([name, place]) => placeOf(name) === place)) return known.files;
    this.slicer.checkpoint();
    const { imports } = outlineOf(source);
    const names = new Set(imports.map(({ module }) => module.split(".")[0]).filter(Boolean));
    const files = imports.flatMap((spec) => this.filesOf(spec, file));
    this.finder.knownImports.set(source, { packages: [...names].map((name) => [name, placeOf(name)]), files });
    return files;
  }

  /** Whether importing `file` matters even if none of its names is used. */
  mustRun(file: string): boolean {
    const source = this.files.read(file);
    if (!source) return false;
    const { hasEffects, importsByComputedName, imports } = outlineOf(source);
    if (hasEffects || this.keyWritersCalledBy(file).length > 0) return true;
    if (importsByComputedName && file.endsWith(`${sep}__init__.py`) && this.holdsEffects(this.locate(".", file), 2)) return true;
    return imports.some(({ module, names }) => names.includes("*") && this.holdsEffects(this.locate(module, file), 0));
  }

  /** The imported functions that `file` calls as it is imported, and that write to their own module's config. */
  keyWritersCalledBy(file: string): string[] {
    const source = this.files.read(file);
    const { imports = [], calledOnImport = new Set() } = source ? outlineOf(source) : {};
    return (calledOnImport.size ? imports : []).flatMap(({ module, names }) => {
      const called = names.filter((name) => calledOnImport.has(name));
      const place = called.length ? this.locate(module, file) : undefined;
      const home = typeof place === "object" && place.file ? this.files.read(place.file) : undefined;
      return home ? globalKeyWriters(home).filter((name) => called.includes(name)) : [];
    });
  }

  /** Whether a package has a submodule with effects, which only a computed name may import. */
  holdsEffects(place: Lookup, depth: number): boolean {
    const folder = typeof place === "string" ? undefined : place.folder;
    if (folder === undefined) return false;
    return [...this.files.list(folder)].some(([name, kind]) => {
      const inner: ModulePlace = { folder: `${folder}${sep}${name}` };
      if (kind === "directory") return depth > 0 && this.holdsEffects(inner, depth - 1);
      const source = name.endsWith(".py") && name !== "__init__.py" ? this.files.read(`${folder}${sep}${name}`) : undefined;
      return source !== undefined && outlineOf(source).hasEffects;
    });
  }
}
