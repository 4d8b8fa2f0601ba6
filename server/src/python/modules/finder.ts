import { dirname, sep } from "node:path";
import type { FileSystem, FileText } from "../../base/fileSystem";
import { OPAQUE_MODULES } from "./opaqueModules";

/** A module has a file, a namespace package a folder, and a regular package both. */
export interface ModulePlace {
  file?: string;
  folder?: string;
}

/** "opaque": installed or well known, and of no concern to configs. */
export type Lookup = ModulePlace | "opaque" | "missing";

/** `sys.path` without the installed packages, and what has been found on it. Scripts with the same path share one. */
export interface SearchPath {
  folders: readonly string[];
  lookups: Map<string, Lookup>;
}

export interface Installation {
  sitePackages: string[];
  /** Folders that editable installs put on the path. */
  editableFolders: string[];
  /** Top-level package to its source folder, from editable installs that use an import hook. */
  editablePackages: ReadonlyMap<string, string>;
}

export interface FinderSources {
  installation(): Installation;
  /** Folders of the workspace that hold a module or package of this name, nearest to `script` first. */
  foldersHolding(name: string, script: string): string[];
}

const CONFIG_FILE_NAME = /conf|cfg|default|option|setting|arg|__init__/i;
const CONFIG_CODE = /\byacs\b|\bCfgNode\b|\b(?:from|import) (?:recap|pycs|detectron2\.config)\b|\bArgumentParser\(/;

export class ModuleFinder {
  /** The files that a file imports, as long as its top-level packages are found in these places. */
  readonly knownImports = new WeakMap<FileText, { packages: [name: string, place?: string][]; files: string[] }>();
  private readonly relativeLookups = new Map<string, Lookup>();
  private readonly searchPaths = new Map<string, SearchPath>();
  private readonly configPackages = new Map<string, boolean>();

  constructor(
    private readonly files: FileSystem,
    private readonly sources: FinderSources,
  ) {}

  /** `parts` below `folder`. */
  within(folder: string, parts: readonly string[]): ModulePlace | undefined {
    let place: ModulePlace | undefined = parts.length ? { folder } : this.packageAt(folder);
    for (const part of parts) place = place?.folder === undefined ? undefined : this.child(place.folder, part);
    return place;
  }

  searchPath(folders: readonly string[]): SearchPath {
    const key = folders.join("\0");
    let path = this.searchPaths.get(key);
    if (!path) this.searchPaths.set(key, (path = { folders, lookups: new Map() }));
    return path;
  }

  /** `name` may have leading dots. */
  find(name: string, importer: string, path: SearchPath): Lookup {
    const relative = name.startsWith(".");
    const [lookups, key] = relative ? [this.relativeLookups, importer + name] : [path.lookups, name];
    let lookup = lookups.get(key);
    if (!lookup)
      lookups.set(key, (lookup = relative ? this.findRelative(name, importer) : this.findAbsolute(name, path.folders)));
    return lookup;
  }

  /** For projects that expect `pip install -e .`, or a PYTHONPATH that their shell scripts set. */
  findElsewhere(name: string, script: string): Lookup {
    const parts = name.split(".");
    return this.firstIn(this.sources.foldersHolding(parts[0], script), parts) ?? "missing";
  }

  private packageAt(folder: string): ModulePlace {
    return this.files.list(folder).has("__init__.py") ? { folder, file: `${folder}${sep}__init__.py` } : { folder };
  }

  private child(folder: string, name: string): ModulePlace | undefined {
    const listing = this.files.list(folder);
    const asPackage = listing.get(name) === "directory" ? this.packageAt(`${folder}${sep}${name}`) : undefined;
    return !asPackage?.file && listing.get(`${name}.py`) === "file" ? { file: `${folder}${sep}${name}.py` } : asPackage;
  }

  private findRelative(name: string, importer: string): Lookup {
    const rest = name.replace(/^\.+/, "");
    let folder = importer;
    for (let dots = name.length - rest.length; dots > 0; dots--) folder = dirname(folder);
    return this.within(folder, rest ? rest.split(".") : []) ?? "missing";
  }

  private firstIn(folders: readonly string[], parts: readonly string[]): ModulePlace | undefined {
    const places = folders.map((folder) => this.within(folder, parts));
    return places.find((place) => place?.file) ?? places.find((place) => place);
  }

  private findAbsolute(name: string, searchPath: readonly string[]): Lookup {
    const parts = name.split(".");
    // Only the script's own folder may shadow a well-known name: the rest of our path is partly a guess.
    if (OPAQUE_MODULES.has(parts[0])) {
      const own = this.firstIn(searchPath.slice(0, 1), parts);
      return own?.file ? own : "opaque";
    }
    const local = this.firstIn(searchPath, parts);
    if (local?.file) return local;
    const { sitePackages, editableFolders, editablePackages } = this.sources.installation();
    const mapped = editablePackages.get(parts[0]);
    const editable =
      (mapped === undefined ? undefined : this.within(mapped, parts.slice(1))) ?? this.firstIn(editableFolders, parts);
    const installed = this.firstIn(sitePackages, parts.slice(0, 1));
    if (editable?.file || !installed) return editable ?? local ?? "missing";
    return this.bearsOnConfigs(installed) ? (this.firstIn(sitePackages, parts) ?? local ?? "missing") : (local ?? "opaque");
  }

  private bearsOnConfigs({ file, folder }: ModulePlace): boolean {
    const mentions = (path: string): boolean => CONFIG_CODE.test(this.files.read(path)?.text ?? "");
    const search = (current: string, depth: number, named: boolean): boolean =>
      [...this.files.list(current)].some(([name, kind]) => {
        const promising = named || CONFIG_FILE_NAME.test(name);
        if (kind === "file") return promising && name.endsWith(".py") && mentions(`${current}${sep}${name}`);
        return depth > 0 && name !== "__pycache__" && search(`${current}${sep}${name}`, depth - 1, promising);
      });
    const key = folder ?? file ?? "";
    if (!this.configPackages.has(key)) this.configPackages.set(key, folder ? search(folder, 2, false) : mentions(key));
    return this.configPackages.get(key) ?? false;
  }
}
