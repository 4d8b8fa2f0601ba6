import type { Location } from "../base/location";
import { entryAt, type KeyPath } from "../dialects/tree";
import type { Analysis, Project } from "../project/project";
import type { PyValue } from "../python/data";
import { valueOf } from "../python/source";
import { basesOf, ownKey } from "./configKeys";

/** One config's own mention of a key. */
export interface KeySetting {
  config: Analysis;
  keyAt: Location;
  /** As the library loads it. A section's is a dict of what this file writes under it. */
  value: PyValue;
}

/** A project's configs as of the latest `update`: which set a key to what, and which inherit from which. */
export class ConfigIndex {
  /** Zero until the first update has ended; then it grows whenever the inheritance between configs changes. */
  revision = 0;
  private analyses: Analysis[] = [];
  private heirs = new Map<string, Analysis[]>();
  private outline: string | undefined;

  constructor(private readonly project: Project) {}

  get configs(): readonly Analysis[] {
    return this.analyses;
  }

  /** Yields after each file, so that the caller can do other work in between. `analyse` may skip a file that faults. */
  *update(analyse = (file: string) => this.project.analyse(file)): Generator<void> {
    const analyses: Analysis[] = [];
    for (const file of this.project.listFiles().configs) {
      const analysis = analyse(file);
      if (analysis) analyses.push(analysis);
      yield;
    }
    this.analyses = analyses;
    this.heirs = new Map();
    for (const analysis of analyses) {
      for (const base of basesOf(analysis)) this.heirs.set(base, [...(this.heirs.get(base) ?? []), analysis]);
    }
    const outline = JSON.stringify([...this.heirs].map(([base, heirs]) => [base, heirs.map((heir) => heir.file)]));
    if (outline !== this.outline) this.revision++;
    this.outline = outline;
  }

  /** From every config in the project, whichever script it is bound to. */
  settingsOf(key: KeyPath): KeySetting[] {
    return this.analyses.flatMap((config) => {
      const written = ownKey(config, key);
      if (!written) return [];
      const entry = entryAt(config.resolution.root, key);
      const layer = entry?.kind === "leaf" ? entry.history.findLast(({ role }) => role === "file") : undefined;
      return [{ config, keyAt: written.keyAt, value: layer?.value ?? valueOf(written.value) }];
    });
  }

  /** The configs that inherit from `file`, directly or not, nearest first. */
  descendantsOf(file: string): Analysis[] {
    const found = new Set(this.heirs.get(file));
    for (const heir of found) for (const next of this.heirs.get(heir.file) ?? []) found.add(next);
    return [...found].filter((heir) => heir.file !== file);
  }
}

const indexes = new WeakMap<Project, ConfigIndex>();

/** The project's one index. It may be behind: the language server's `Indexer` brings it up to date. */
export function configIndexOf(project: Project): ConfigIndex {
  if (!indexes.has(project)) indexes.set(project, new ConfigIndex(project));
  return indexes.get(project)!;
}
