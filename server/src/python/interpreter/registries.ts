// A registry is filled by modules that nothing else makes us run. So when code reads a container
// that some module left empty, we first run the imported modules that mention it.
import { outlineOf, topLevelBlocks } from "../modules/outline";
import { Dict, Instance } from "../runtime/objects";
import { type Lazy, Sequence, Unknown, type Value } from "../runtime/values";
import { exportedNames } from "./importStatements";
import type { Interpreter } from "./interpreter";

interface Registry {
  name: string;
  member: string;
  /** The text of the module that made it. */
  home: string;
  searched: Set<string>;
}

const SEES_SUBCLASSES = /def __init_subclass__\(|^class \w+\((?:type|[\w.]*Meta)\)/m;

/** Classes are made only when used, so what defining them would register is not known. */
function isFilledBySubclassing({ member, home }: Registry): boolean {
  return (
    SEES_SUBCLASSES.test(home) && topLevelBlocks(home).some((block) => block.includes(member) && SEES_SUBCLASSES.test(block))
  );
}

export class Registries {
  private readonly known = new WeakMap<Dict | Sequence, Registry>();
  private readonly expanded = new Set<string>();
  private readonly decorated: { decorators: string; definition: Lazy }[] = [];

  constructor(private readonly py: Interpreter) {}

  /** Called for each value that a module's own code gives a name, or that is a `member` of the class of that name. */
  noteGlobal(name: string, value: Value, member = name): void {
    const containers = value instanceof Instance ? [value, ...value.attributes.values()] : [value];
    for (const container of containers) {
      const isEmpty =
        container instanceof Sequence ? !container.items.length : container instanceof Dict && !container.entries.size;
      // A container with hooks of its own is a config, not a registry.
      if (!isEmpty || !(container instanceof Sequence || container instanceof Dict) || container.setAttribute) continue;
      if (!this.known.has(container))
        this.known.set(container, { name, member, home: this.py.frame.module.text, searched: new Set() });
    }
  }

  noteDecorated(decorators: string, definition: Lazy): void {
    this.decorated.push({ decorators, definition });
  }

  /** Call before reading the whole of `container`, or failing to find a key in it. */
  complete(container: Dict | Sequence): void {
    const registry = this.known.get(container);
    if (!registry || this.py.stillWanted) return;
    // Registering reads the registry too, and must not start over.
    this.known.delete(container);
    if (!registry.searched.size && isFilledBySubclassing(registry)) container.vague ??= new Unknown();
    try {
      this.fill(registry);
    } finally {
      this.known.set(container, registry);
    }
  }

  private fill({ name, home, searched }: Registry): void {
    const { importer, world } = this.py;
    const functions = home
      .split(/^(?=\S)/m)
      .filter((block) => block.includes(name))
      .flatMap((block) => /^def (\w+)/.exec(block)?.[1] ?? []);
    const names = [name, ...functions].join("|");
    const registers = new RegExp(String.raw`^(?:@(?:\w+\.)*(?:${names})\b|(?:\w+\.)*(?:${names})(?:\.\w+)?[([])`, "m");
    for (const file of this.importedFiles()) {
      if (searched.has(file)) continue;
      searched.add(file);
      this.py.dependencies.add(file);
      if (registers.test(world.files.read(file)?.text ?? "")) importer.runFile(file);
    }
    for (const { decorators, definition } of this.decorated) if (registers.test(decorators)) definition.force();
  }

  /** A package that computes what it imports must run before we know all that is imported. */
  private importedFiles(): string[] {
    const { importer, world } = this.py;
    for (const file of importer.imported) {
      const source = file.endsWith("__init__.py") && !this.expanded.has(file) ? world.files.read(file) : undefined;
      if (!source) continue;
      this.expanded.add(file);
      const computesAll = source.text.includes("__all__") && /\bfor \w+ in\b/.test(source.text);
      if (!computesAll && !outlineOf(source).importsByComputedName) continue;
      const names = exportedNames(importer.runFile(file)) ?? [];
      importer.runEffectsOf({ module: ".", names: names.map(String) }, file);
    }
    return [...importer.imported];
  }
}
