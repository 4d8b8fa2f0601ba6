// Which modules an import brings in, from outlines alone. Imports are evaluated only when a name
// is needed, so this is how we find the few modules that must run because of their side effects.
import { sep } from "node:path";
import type { FileSystem, FileText } from "../../base/fileSystem";
import type { Lookup, ModuleFinder, ModulePlace } from "./finder";
import { type ImportSpec, outlineOf } from "./outline";

export type Locate = (name: string, importer: string) => Lookup;

export class ImportGraph {
  constructor(
    private readonly files: FileSystem,
    private readonly finder: ModuleFinder,
    private readonly locate: Locate,
    /** Where to remember each file's imports, for the search path as it now stands. */
    private readonly memory: () => WeakMap<FileText, string[]>,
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
    let imports = this.memory().get(source);
    if (!imports) this.memory().set(source, (imports = outlineOf(source).imports.flatMap((spec) => this.filesOf(spec, file))));
    for (const imported of imports) this.walk(imported, seen, visit);
  }

  /** Whether importing `file` matters even if none of its names is used. */
  mustRun(file: string): boolean {
    const source = this.files.read(file);
    if (!source) return false;
    const { hasEffects, importsByComputedName, imports } = outlineOf(source);
    if (hasEffects) return true;
    if (importsByComputedName && file.endsWith(`${sep}__init__.py`) && this.holdsEffects(this.locate(".", file), 2)) return true;
    return imports.some(({ module, names }) => names.includes("*") && this.holdsEffects(this.locate(module, file), 0));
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
