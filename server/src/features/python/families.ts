// A repository's schemas, grouped by the defaults that they grow from. detectron2's eight are one family.
import { dirname } from "node:path";
import type { Loader } from "../../dialects/loader";
import { EMPTY_SECTION, type Entry, entryAt, type KeyPath, type Section, withEntry } from "../../dialects/tree";
import { sharedDepth } from "../../project/nearness";
import type { Analysis, Project } from "../../project/project";

/** One script's defaults. Where the library has none, those of a config that others build on. */
export interface Variant {
  loader: Loader;
  root: Section;
}

/** How closely a Python file is tied to a family. */
export enum Tie {
  None,
  Imported,
  /** It holds the defaults, or loads them. */
  Own,
}

export class Family {
  readonly variants: Variant[] = [];
  readonly configs: Analysis[] = [];
  private cachedRoot?: Section;
  private cachedSections?: Map<KeyPath, Section>;
  private cachedImports?: ReadonlySet<string>[];

  /** `home` is the file that makes the root. */
  constructor(
    private readonly project: Project,
    readonly home: string,
  ) {}

  /** Every key of every variant. */
  get root(): Section {
    return (this.cachedRoot ??= this.variants.map(({ root }) => root).reduce(unite));
  }

  /** The root first. */
  get sections(): ReadonlyMap<KeyPath, Section> {
    return (this.cachedSections ??= new Map(sectionsOf(this.root, [])));
  }

  tieTo(file: string): Tie {
    if (file === this.home || this.variants.some(({ loader }) => loader.entry.script === file)) return Tie.Own;
    this.cachedImports ??= this.variants.map(({ loader }) => this.project.script(loader.entry.script).imported);
    return this.cachedImports.some((imported) => imported.has(file)) ? Tie.Imported : Tie.None;
  }

  /** Higher for the family that a file likelier belongs to. Nearness counts only where no script reaches the file. */
  claimOn(file: string): number {
    const tie = this.tieTo(file);
    const places = [this.home, ...this.variants.map(({ loader }) => loader.entry.script)];
    return tie === Tie.None ? Math.max(...places.map((place) => sharedDepth(place, file))) : tie * 1000;
  }

  /** Nearest to `file` first. Of equally near ones, a script higher up speaks for more of the repository. */
  variantsFor(file: string): Variant[] {
    const weight = ({ loader: { entry } }: Variant): number =>
      entry.script === file ? Number.MAX_SAFE_INTEGER : sharedDepth(entry.script, file) * 1000 - dirname(entry.script).length;
    return this.variants.toSorted((a, b) => weight(b) - weight(a));
  }

  /** The key as code in `file` likeliest finds it. A key that only configs add is taken from the first of them. */
  entryFor(key: KeyPath, file: string): Entry | undefined {
    const roots = [...this.variantsFor(file).map(({ root }) => root), ...this.configs.map(rootOfConfig)];
    return roots.map((root) => entryAt(root, key)).find(Boolean);
  }
}

export function familiesOf(project: Project, loaders: readonly Loader[], configs: readonly Analysis[]): Family[] {
  const families = new Map<string, Family>();
  const added = new Set<string>();
  function add(loader: Loader, config?: Analysis): void {
    const made = loader.schema?.definedAt;
    const home = made?.file ?? loader.entry.script;
    const id = `${home}:${made?.range.start.line}`;
    const family = families.get(id) ?? new Family(project, home);
    const isRootBase = !loader.schema && config?.resolution.chain.length === 1;
    const root = isRootBase ? rootOfConfig(config) : loader.schema && !added.has(loader.id) && within(loader, loader.schema);
    added.add(loader.id);
    if (root) family.variants.push({ loader, root });
    if (config) family.configs.push(config);
    families.set(id, family);
  }
  for (const loader of loaders) add(loader);
  // With no script found, no code is known to read the keys.
  for (const config of configs) if (config.binding.by !== "bases") add(config.binding.loader, config);
  return [...families.values()].filter(({ variants }) => variants.length > 0);
}

/** A file may be merged into one section of the script's config. */
function within({ section }: Loader, root: Section): Section {
  return section?.length ? withEntry(EMPTY_SECTION, section, root) : root;
}

function rootOfConfig({ binding, resolution }: Analysis): Section {
  return within(binding.loader, resolution.root);
}

/** The key as this config writes it. Undefined where it lies outside the section that the config is merged into. */
export function keyInConfig({ binding }: Analysis, key: KeyPath): KeyPath | undefined {
  const section = binding.loader.section ?? [];
  return key.length > section.length && section.every((name, index) => name === key[index]) ? key.slice(section.length) : undefined;
}

function unite(a: Section, b: Section): Section {
  const children = new Map(a.children);
  for (const [name, entry] of b.children) {
    const known = children.get(name);
    if (entry.kind === "section") children.set(name, known?.kind === "section" ? unite(known, entry) : entry);
    else if (!known) children.set(name, entry);
  }
  return { ...a, children, open: a.open ?? b.open, newAllowed: a.newAllowed || b.newAllowed };
}

function* sectionsOf(section: Section, key: KeyPath): Generator<[KeyPath, Section]> {
  yield [key, section];
  for (const [name, entry] of section.children) if (entry.kind === "section") yield* sectionsOf(entry, [...key, name]);
}
