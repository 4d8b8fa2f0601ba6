// Evaluates a Python config, and tells which files it builds on.
import { basename, dirname, parse } from "node:path";
import { type Location, startOfFile } from "../../base/location";
import { Interpreter, type World } from "../../python/interpreter/interpreter";
import type { PyModule } from "../../python/interpreter/module";
import { runScript, withinModule } from "../../python/interpreter/run";
import { importsIn } from "../../python/modules/outline";
import { force, type Value } from "../../python/runtime/values";
import type { SourceMapping } from "../../python/source";
import type { BaseLink, ChainFile } from "../dialect";
import type { PycsNode, Write } from "../models/pycs/node";
import { startSession } from "../models/pycs/session";
import { PycsWatcher } from "../models/pycs/watcher";

export interface RunConfig {
  py: Interpreter;
  module: PyModule;
  /** Its `cfg`. */
  exported: Value | undefined;
}

/** The config is imported by `script`, with that script's module path. */
export function runConfig(file: string, script: string, world: World): RunConfig {
  const py = new Interpreter(world, file, [new PycsWatcher()]);
  py.importer.sysPath.items = [...new Set([...world.searchPath(script), ...world.searchPath(file)])];
  startSession(py, { problems: [], config: file });
  const module = runScript(py, parse(file).name);
  return { py, module, exported: withinModule(py, module, () => force(module.scope.own("cfg"))) };
}

/** Whether another Python file imports this one, which may then be a part and not a whole. */
export function isImported(file: string, world: World): boolean {
  const name = basename(file) === "__init__.py" ? basename(dirname(file)) : parse(file).name;
  return world.pythonFiles().some((other) => {
    const text = world.files.read(other)?.text ?? "";
    const specs = other !== file && text.includes(name) ? importsIn(text) : [];
    const graph = specs.length > 0 ? new Interpreter(world, other).importer.graph : undefined;
    return specs.some((spec) => graph?.filesOf(spec, other).includes(file));
  });
}

/** The `from ... import` statements at the top level of a file. */
export function importsOf(py: Interpreter, file: string): BaseLink[] {
  const statements = py.world.parsed.get(file)?.root.children.filter(({ type }) => type === "import_from_statement") ?? [];
  return statements.map(({ children: [{ text, range }] }) => {
    const place = py.importer.locate(text, file);
    return { written: text, at: { file, range }, file: typeof place === "string" ? undefined : place.file };
  });
}

/** The line that makes `cfg`: the place for a fault of the config as a whole. */
export function cfgPlace(world: World, file: string): Location {
  const line = world.parsed.get(file)?.lines.findLastIndex((text) => /^cfg\s*(?::[^=]*)?=/.test(text)) ?? -1;
  return line < 0
    ? startOfFile(file)
    : { file, range: { start: { line, character: 0 }, end: { line, character: "cfg".length } } };
}

function mappingOfWrites(file: string, writes: readonly Write[]): SourceMapping {
  const root: SourceMapping = { kind: "mapping", entries: [], at: startOfFile(file) };
  for (const { key, keysAt, value, valueAt } of writes) {
    let { entries } = root;
    for (const [depth, name] of key.entries()) {
      const index = entries.findIndex((entry) => entry.name === name);
      const [existing, isLast] = [entries[index]?.value, depth === key.length - 1];
      const section: SourceMapping =
        existing?.kind === "mapping" ? existing : { kind: "mapping", entries: [], at: keysAt[depth] };
      const entry = { name, keyAt: keysAt[depth], value: isLast ? ({ kind: "value", value, at: valueAt } as const) : section };
      if (isLast || section !== existing) entries[index < 0 ? entries.length : index] = entry;
      ({ entries } = section);
    }
  }
  return root;
}

/** The configs that `cfg` was cloned from, and then `file`. */
export function chainOf(py: Interpreter, cfg: PycsNode, file: string): ChainFile[] {
  const { makers, writes, schemaFrozen } = cfg.traits;
  const writers = writes
    .map(({ valueAt }) => valueAt.file)
    .filter((writer) => importsOf(py, file).some((link) => link.file === writer));
  const files = [...new Set([...(schemaFrozen ? [...makers, ...writers] : []).filter((each) => each !== file), file])];
  return files.map((each) => ({
    file: each,
    root: mappingOfWrites(
      each,
      writes.filter(({ valueAt }) => valueAt.file === each),
    ),
    bases: importsOf(py, each).filter((link) => link.file !== undefined && files.includes(link.file)),
  }));
}
