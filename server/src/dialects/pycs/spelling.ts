// Writes values as Python source, with the imports that they need.
import { relative, sep } from "node:path";
import type { PyValue } from "../../python/data";
import type { World } from "../../python/interpreter/interpreter";
import { floatRepr, spell, stringRepr } from "../../python/repr";
import type { KeyPath } from "../tree";

/** A class, a function, or a call of a class, with where its name comes from: a file that we read, or a module that we do not. */
export type Importable = Extract<PyValue, { kind: "object" }> & { file?: string; module?: string };

const KEYWORDS =
  "False None True and as assert async await break class continue def del elif else except finally for from global if import in is " +
  "lambda nonlocal not or pass raise return try while with yield";
/** As attributes, these are the node's own. */
const NODE_MEMBERS =
  "data key parent attrs clear clone copy describe freeze frozen get inherit items keys load pop save transform update validate values";
const [NOT_NAMES, NOT_KEYS] = [new Set(KEYWORDS.split(" ")), new Set(NODE_MEMBERS.split(" "))];

export const isIdentifier = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name) && !NOT_NAMES.has(name);

/** Whether `cfg.name` reaches the key. */
const isPlainKey = (name: string): boolean => isIdentifier(name) && !NOT_KEYS.has(name);

export function keyAccess(key: KeyPath): string {
  return `cfg${key.map((name) => (isPlainKey(name) ? `.${name}` : `[${stringRepr(name)}]`)).join("")}`;
}

/** The dotted name by which `script` imports `file`, if there is one. */
export function moduleNameOf(file: string, script: string, world: World): string | undefined {
  const isLaunched = file === script && /__main__|parse_args/.test(world.files.read(file)?.text ?? "");
  if (isLaunched) return "__main__";
  const roots = [...world.searchPath(script), ...world.searchPath(file)];
  const outsidePackages = roots.filter((root, index) => index === 0 || !world.files.list(root).has("__init__.py"));
  const names = outsidePackages.map((root) =>
    relative(root, file)
      .replace(/(?:[\\/]__init__)?\.py$/, "")
      .split(sep),
  );
  return names.find((parts) => parts.every(isIdentifier))?.join(".");
}

export class Speller {
  /** Each imported name, to its module. */
  private readonly names = new Map<string, string>();

  constructor(private readonly moduleOf: (file: string) => string | undefined) {}

  /** False where the name is taken by another module's. */
  import(module: string, name: string): boolean {
    if (!this.names.has(name)) this.names.set(name, module);
    return this.names.get(name) === module;
  }

  imports(): string[] {
    return [...this.names].map(([name, module]) => `from ${module} import ${name}`).sort();
  }

  /** Undefined for a value that is unknown, or that has no spelling. */
  source(value: PyValue): string | undefined {
    const spellable = this.withSources(value);
    return spellable && spell(spellable, (number) => floatRepr(number).replace(/inf|nan/, 'float("$&")'));
  }

  private withSources(value: PyValue): PyValue | undefined {
    if (value.kind === "unknown") return undefined;
    if (value.kind === "object") return this.objectSource(value);
    if ("items" in value) {
      const items = value.items.map((item) => this.withSources(item));
      return items.every((item) => item !== undefined) ? { ...value, items } : undefined;
    }
    if (value.kind !== "dict") return value;
    const entries = value.entries.map(([key, item]) => [this.withSources(key), this.withSources(item)] as const);
    return entries.every((pair): pair is readonly [PyValue, PyValue] => !pair.includes(undefined))
      ? { ...value, entries }
      : undefined;
  }

  private objectSource(value: Importable): PyValue | undefined {
    if (value.type === "PosixPath")
      return this.import("pathlib", "Path") ? { ...value, repr: value.repr.replace(/^Posix/, "") } : undefined;
    const module = value.module ?? (value.file === undefined ? undefined : this.moduleOf(value.file));
    return module !== undefined && this.import(module, value.repr.replace(/\(\)$/, "")) ? value : undefined;
  }
}
