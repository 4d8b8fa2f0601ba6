// Evaluating one Python file, to find its loaders or what it exports as a config.
import { dirname } from "node:path";
import type { Loader, ScriptInterface } from "../dialects/loader";
import { LIBRARY_MODELS } from "../dialects/models";
import type { Watcher } from "../dialects/models/libraryModel";
import type { Problem } from "../dialects/problem";
import { call } from "../python/interpreter/calls";
import { parametersOf } from "../python/interpreter/parameters";
import { Interpreter, type World } from "../python/interpreter/interpreter";
import type { PyModule } from "../python/interpreter/module";
import { runScript, withinModule } from "../python/interpreter/run";
import { Descriptor, Instance, PyClass, PyFunction } from "../python/runtime/objects";
import { Unknown, type Value, force, positional } from "../python/runtime/values";
import type { SourceMapping } from "../python/source";
import { loadsConfigs } from "./entryScripts";

export interface Evaluation {
  /** The files whose change makes it stale. */
  dependencies: ReadonlySet<string>;
}

export interface ScriptEvaluation extends Evaluation {
  entry: ScriptInterface;
  loaders: Loader[];
  imported: ReadonlySet<string>;
}

export interface ConfigEvaluation extends Evaluation {
  root?: SourceMapping;
  problems: Problem[];
}

/** A script is run from its first line. Any other module is imported, and its loading functions are tried. */
export function evaluateScript(world: World, script: string, role: "script" | "plain-script" | "module"): ScriptEvaluation {
  const watchers = LIBRARY_MODELS.map((library) => library.watch());
  const py = new Interpreter(world, script, watchers);
  let runnable = role !== "module";
  const found = (): Loader[] => watchers.flatMap((watcher) => watcher.loaders(py, runnable));
  if (role === "plain-script") py.onArgumentsParsed = () => py.windDown(/add_argument|parse_(?:known_)?args/);
  const module = runScript(py, runnable ? "__main__" : "module");
  if (role !== "plain-script" && !found().some(takesAnyFile)) {
    const hadLoaders = found().length > 0;
    const loading = tryFunctions(py, module, watchers, () => found().some(takesAnyFile));
    if (loading !== undefined && !hadLoaders && isForImporters(loading, world.files.read(script)?.text ?? "")) runnable = false;
  }
  if (role === "module" && !found().some(takesAnyFile)) {
    py.resume();
    withinModule(py, module, () => watchers.forEach((watcher) => watcher.adoptSchemas?.(module, py)));
  }
  const loaders = found();
  const entry = loaders[0]?.entry ?? { script, runnable, arguments: py.scriptArguments, inputs: [] };
  return { entry, loaders, imported: py.importer.imported, dependencies: py.dependencies.add(script) };
}

export function takesAnyFile(loader: Loader): boolean {
  return loader.entry.inputs[loader.inputIndex]?.fixedFile === undefined;
}

/** A function that its own module never uses. Such a module is no script, though its main guard may print the defaults. */
function isForImporters(name: string, text: string): boolean {
  const mayBeCommand = new RegExp(String.raw`^@.*\n(?:[ )].*\n)*def ${name}\(|\bFire\(|\b(?:globals|locals|eval)\(`, "m").test(
    text,
  );
  return !mayBeCommand && text.split(new RegExp(String.raw`\b${name}\b`)).length === 2;
}

/** For a merge that the run did not reach, such as one behind a command-line framework. Gives the name that led to it. */
function tryFunctions(
  py: Interpreter,
  module: PyModule,
  watchers: readonly Watcher[],
  isDone: () => boolean,
): string | undefined {
  const text = py.world.files.read(py.script)?.text ?? "";
  const definitions = text
    .split(/^(?=(?:async def|def|class) )/m)
    .filter((code) => loadsConfigs(code) || /^def main\(/.test(code));
  // The function that calls a helper knows more about the schema than the helper does, and usually comes later.
  for (const code of definitions.toReversed()) {
    const name = /^(?:async def|def|class) (\w+)/.exec(code)?.[1] ?? "";
    py.resume();
    withinModule(py, module, () => {
      for (const [callee, ...leading] of loadingFunctions(force(module.scope.own(name)))) {
        const required = parametersOf(callee)
          .filter((parameter) => parameter.kind === "plain")
          .slice(leading.length);
        const given = required.map(
          ({ name }) => watchers.map((watcher) => watcher.parameter?.(name, module, py)).find(Boolean) ?? new Unknown(),
        );
        call(py, callee, positional(...leading, ...given));
      }
    });
    if (isDone()) return name;
  }
  return undefined;
}

function loadingFunctions(definition: Value | undefined): [PyFunction, ...Value[]][] {
  if (definition instanceof PyFunction) return [[definition]];
  // The methods of a config class are the library, not a use of it.
  if (!(definition instanceof PyClass) || definition.allocate) return [];
  return [...definition.members.values()].flatMap((slot): [PyFunction, ...Value[]][] => {
    const member = force(slot);
    const method = member instanceof Descriptor ? member.callee : member;
    if (!(method instanceof PyFunction) || !loadsConfigs(method.definition.text)) return [];
    if (!(member instanceof Descriptor)) return [[method, new Instance(definition)]];
    return [member.typeName === "classmethod" ? [method, definition] : [method]];
  });
}

export function evaluateConfig(world: World, file: string, loader: Loader): ConfigEvaluation {
  const library = LIBRARY_MODELS.find((candidate) => candidate.dialects.includes(loader.dialect)) ?? LIBRARY_MODELS[0];
  const watcher = library.watch();
  const py = new Interpreter(world, file, [watcher]);
  // The config is imported by the script, with the script's path.
  py.importer.sysPath.items = [...world.searchPath(loader.entry.script), dirname(file)];
  const module = runScript(py, "config");
  const exported = withinModule(py, module, () => watcher.exportedConfig?.(module, py));
  return { root: exported?.root, problems: exported?.problems ?? [], dependencies: py.dependencies.add(file) };
}
