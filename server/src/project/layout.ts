// What the names of a workspace's files tell us. Replaced whole when a file comes or goes.
import { basename, delimiter, dirname, relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import type { FileSystem } from "../base/fileSystem";
import type { Environment, Settings } from "../base/settings";
import type { FinderSources, Installation } from "../python/modules/finder";
import { findInstallation } from "./installation";
import { depthOf, foldersAbove, isInside, isUnitTest, sharedDepth, tiersOf } from "./nearness";
import { type Listing, walk } from "./walk";

export class Layout implements FinderSources {
  private cachedListing?: Listing;
  private cachedInstallation?: Installation;
  private readonly holders = new Map<string, string[]>();
  private readonly tiers = new Map<string, string[][]>();
  private readonly matchesExclusion: (path: string) => boolean;

  constructor(
    readonly root: string,
    readonly files: FileSystem,
    private readonly settings: Settings,
    private readonly environment: Environment,
  ) {
    const globs = settings.exclude.filter(Boolean).flatMap((glob) => [glob.replace(/\/$/, ""), `${glob.replace(/\/$/, "")}/**`]);
    this.matchesExclusion = globs.length ? picomatch(globs, { dot: true }) : () => false;
  }

  get listing(): Listing {
    return (this.cachedListing ??= walk(this.root, this.files, (path) => this.isExcluded(path)));
  }

  /** Those of the settings, with absolute folders. */
  get pathSchemes(): Map<string, string> {
    return new Map(Object.entries(this.settings.pathSchemes).map(([scheme, folder]) => [scheme, resolve(this.root, folder)]));
  }

  /** From the root, with forward slashes. */
  label(path: string): string {
    const isPlainlyInside = path.startsWith(this.root + sep);
    return (isPlainlyInside ? path.slice(this.root.length + 1) : relative(this.root, path)).replaceAll(sep, "/");
  }

  isExcluded(path: string): boolean {
    return this.settings.exclude.length > 0 && this.matchesExclusion(this.label(path));
  }

  installation(): Installation {
    return (this.cachedInstallation ??= findInstallation(this.files, this.root, this.settings.interpreter, this.environment));
  }

  /** Python's own path, then the folders that `python -m` or `pip install -e .` would add. */
  searchPath(script: string): string[] {
    const given = [...this.settings.extraPaths, ...(this.environment.PYTHONPATH ?? "").split(delimiter)].filter(Boolean);
    const above = foldersAbove(script, this.root).filter(
      (folder) => folder === this.root || !this.files.list(folder).has("__init__.py"),
    );
    return [...new Set([dirname(script), ...given.map((folder) => resolve(this.root, folder)), ...above])];
  }

  foldersHolding(name: string, script: string): string[] {
    let folders = this.holders.get(name);
    if (!folders) {
      const [asPackage, asModule] = [sep + name + sep, `${sep}${name}.py`];
      const holding = this.listing.python.flatMap((file) => {
        const index = file.indexOf(asPackage, this.root.length);
        return index >= 0 ? [file.slice(0, index)] : file.endsWith(asModule) ? [dirname(file)] : [];
      });
      // A clone that is itself the package is imported from the folder above.
      if (basename(this.root) === name && this.files.list(this.root).has("__init__.py")) holding.push(dirname(this.root));
      this.holders.set(name, (folders = [...new Set(holding)]));
    }
    const nearness = (folder: string): number => sharedDepth(folder + sep, script);
    return folders.toSorted((a, b) => nearness(b) - nearness(a) || depthOf(a) - depthOf(b));
  }

  /** Every Python file but the unit tests, in groups, nearest to `config` first. */
  *tiersAround(config: string): Generator<string[]> {
    let inner: string | undefined;
    for (const folder of foldersAbove(config, this.root)) {
      for (const tier of this.tiersUnder(folder))
        yield inner === undefined ? tier : tier.filter((file) => !isInside(file, inner ?? ""));
      inner = folder;
    }
  }

  private tiersUnder(folder: string): string[][] {
    let tiers = this.tiers.get(folder);
    if (!tiers) {
      const prefix = folder.endsWith(sep) ? folder : folder + sep;
      tiers = tiersOf(this.listing.python.filter((file) => file.startsWith(prefix) && !isUnitTest(file, this.root)));
      this.tiers.set(folder, tiers);
    }
    return tiers;
  }
}
