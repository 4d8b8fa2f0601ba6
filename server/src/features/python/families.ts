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

export function configsOf(project: Project): Analysis[] {
  return project.listFiles().configs.flatMap((file) => {
    try {
      return project.analyse(file) ?? [];
    } catch {
      // The fault is reported where that config is checked, and need not cost every Python file its answers.
      return [];
    }
  });
}

export function familiesOf(project: Project, loaders: readonly Loader[], configs: readonly Analysis[]): Family[] {
  const families = new Map<string, Family>();
  const variants = new Set<string>();

  /** `ties` are what makes two loaders kin. */
  function add(loader: Loader, home: string, ties: string[], root: Section): Family {
    const family = ties.map((tie) => families.get(tie)).find(Boolean) ?? new Family(project, home);
    for (const tie of ties) families.set(tie, families.get(tie) ?? family);
    const id = `${loader.id} ${ties[0]}`;
    if (!variants.has(id)) family.variants.push({ loader, root: within(loader, root) });
    variants.add(id);
    return family;
  }
  function addWithSchema(loader: Loader, schema: Section): Family {
    const home = schema.definedAt?.file ?? loader.entry.script;
    return add(loader, home, [`${home}:${schema.definedAt?.range.start.line}`], schema);
  }
  function addWithRootBase({ binding: { loader }, resolution }: Analysis): Family {
    const base = resolution.chain.at(0)?.file ?? "";
    const { root } = project.analyse(base)?.resolution ?? resolution;
    return add(loader, loader.entry.script, [base, loader.entry.script], root);
  }

  for (const loader of loaders) if (loader.schema) addWithSchema(loader, loader.schema);
  // Where no script was found, no code is known to read the keys.
  for (const config of configs.filter(({ binding }) => binding.by !== "bases")) {
    const { loader } = config.binding;
    (loader.schema ? addWithSchema(loader, loader.schema) : addWithRootBase(config)).configs.push(config);
  }
  return [...new Set(families.values())];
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
  return key.length > section.length && section.every((name, index) => name === key[index])
    ? key.slice(section.length)
    : undefined;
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
