// The classes of a workspace that derive from a given one, from the text of their `class` lines.
import type { FileText } from "../../base/fileSystem";
import type { Range } from "../../base/location";
import type { World } from "../../python/interpreter/interpreter";
import type { ClassChoice } from "../dialect";
import { moduleNameOf } from "./spelling";

interface ClassLine {
  name: string;
  /** The last part of each base's name, with any `import ... as` undone. */
  bases: string[];
  range: Range;
}

const CLASS_LINE = /^class[ \t]+(\w+)[ \t]*(?:\[[^\]\n]*\])?(?:\(([^)]*)\))?/gm;
const known = new WeakMap<FileText, ClassLine[]>();

function readClasses({ text }: FileText): ClassLine[] {
  const aliases = new Map([...text.matchAll(/\b(\w+) as (\w+)/g)].map(([, name, alias]) => [alias, name]));
  let [line, counted] = [0, 0];
  return [...text.matchAll(CLASS_LINE)].map(({ 0: written, 1: name, 2: bases = "", index }) => {
    line += text.slice(counted, index).split("\n").length - 1;
    counted = index;
    const character = written.indexOf(name, "class".length);
    const names = bases
      .replace(/\[[^\]]*\]/g, "")
      .split(",")
      .flatMap((base) => /^\s*(?:\w+\.)*(\w+)\s*$/.exec(base)?.[1] ?? []);
    const range = { start: { line, character }, end: { line, character: character + name.length } };
    return { name, bases: names.map((base) => aliases.get(base) ?? base), range };
  });
}

/** Every top-level class, with the name by which `script` would import its module. */
export function workspaceClasses(world: World, script: string): (ClassChoice & { bases: string[] })[] {
  return world.pythonFiles().flatMap((file) => {
    const source = world.files.read(file);
    if (!source) return [];
    if (!known.has(source)) known.set(source, readClasses(source));
    const lines = known.get(source) ?? [];
    const module = lines.length > 0 ? moduleNameOf(file, script, world) : undefined;
    return module === undefined ? [] : lines.map(({ name, bases, range }) => ({ name, bases, module, at: { file, range } }));
  });
}

/** The class itself, where it is the workspace's, comes last. */
export function subclassesOf(base: string, world: World, script: string): ClassChoice[] {
  const all = workspaceClasses(world, script);
  const names = new Set([base]);
  for (const name of names) for (const cls of all) if (cls.bases.includes(name)) names.add(cls.name);
  const derived = all.filter(({ name, bases }) => name !== base && bases.some((each) => names.has(each)));
  return [...derived, ...all.filter(({ name }) => name === base)].map(({ name, module, at }) => ({ name, module, at }));
}
