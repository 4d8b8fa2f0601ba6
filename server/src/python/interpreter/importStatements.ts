import type { Location } from "../../base/location";
import { Lazy, Sequence, type Slot, Unknown, type Value, force, orElse } from "../runtime/values";
import type { Syntax } from "../syntax";
import { findAttribute } from "./attributes";
import type { Interpreter } from "./interpreter";
import { NativeModule, PyModule } from "./module";

const PUBLIC_DEFINITION = /^(?:def |class )?([a-z]\w*) ?[=(:]/gim;

function nameAndAlias(written: Syntax): [name: string, alias: string | undefined] {
  const [name, alias] = written.text.split(/\s+as\s+/);
  return [name, alias];
}

/** An import that may fail counts as a blind spot, so that `except ImportError` is explored too. */
function runEffects(py: Interpreter, module: string, names: string[]): void {
  const { file } = py.frame.module;
  if (typeof py.importer.locate(module, file) === "string" && !py.importer.native(module)) py.blindSpots++;
  py.importer.runEffectsOf({ module, names }, file);
}

/** A script imports a name that it never uses for what importing does, which may be to add keys. */
function isMissingPlugin(py: Interpreter, name: string, bound: string): boolean {
  const { file, text, lines } = py.frame.module;
  const line = lines[py.frame.statement?.range.start.line ?? 0];
  // Most unused imports are merely forgotten: a deliberate one is marked, or named for its job.
  if (file !== py.script || !/noqa|unused|cfg|conf|custom|contrib|plugin|regist/i.test(line)) return false;
  return py.importer.locate(name, file) === "missing" && text.split(bound).length === 2;
}

export function runImport(py: Interpreter, statement: Syntax): void {
  for (const written of statement.children) {
    const [name, alias] = nameAndAlias(written);
    const bound = alias ? name : name.split(".")[0];
    runEffects(py, name, []);
    if (isMissingPlugin(py, name, alias ?? bound))
      py.skipped(`${name} is imported for its effects, but was not found`, statement, name);
    py.frame.scope.set(alias ?? bound, new Lazy(py.deferred(statement, () => py.importer.import(bound, py.locate(statement)))));
  }
}

export function runImportFrom(py: Interpreter, statement: Syntax): void {
  const [source, ...written] = statement.children;
  const imported = written.map(nameAndAlias);
  const { scope } = py.frame;
  runEffects(
    py,
    source.text,
    imported.map(([name]) => name),
  );
  if (written[0]?.type === "wildcard_import") return runStarImport(py, source.text, py.locate(statement));
  for (const [name, alias] of imported) {
    const load = (): Value | undefined => importName(py, source.text, name, py.locate(statement));
    scope.set(alias ?? name, new Lazy(py.deferred(statement, load)));
  }
}

function importName(py: Interpreter, source: string, name: string, at: Location): Value | undefined {
  const module = py.importer.import(source, at);
  if (module instanceof Unknown && module.facts.origin) return py.importer.unknownMember(name, module.facts.origin);
  const value = findAttribute(py, module, name);
  if (value !== undefined || !(module instanceof PyModule)) return value;
  // An empty folder is what a submodule that is not checked out leaves behind.
  const origin =
    py.importer.unknownStars.get(module.scope) ?? (module.place.file ? undefined : { module: source, missing: true, at });
  return origin && py.importer.unknownMember(name, origin);
}

export function exportedNames(module: PyModule): Value[] | undefined {
  const names = force(module.scope.variables.get("__all__"));
  return names instanceof Sequence && !names.vague && names.items.every((name) => typeof name === "string")
    ? names.items
    : undefined;
}

function runStarImport(py: Interpreter, source: string, at: Location): void {
  const { scope } = py.frame;
  const module = py.importer.import(source, at);
  if (module instanceof Unknown && module.facts.origin?.missing) py.importer.unknownStars.set(scope, module.facts.origin);
  if (module instanceof NativeModule) scope.starImports.unshift((name) => module.scope.own(name));
  if (!(module instanceof PyModule)) return;
  if (py.importer.graph.holdsEffects(module.place, 0)) {
    py.importer.run(module);
    const names = exportedNames(module) ?? (module.scope.variables.has("__all__") ? submoduleNames(py, module) : []);
    py.importer.runEffectsOf({ module: source, names: names.map(String) }, at.file);
  }
  const searching = new Set<string>();
  const lookUp = (name: string): Slot | undefined => {
    if (searching.has(name) || !mayExport(py, module, name)) return undefined;
    searching.add(name);
    try {
      return starMember(py, module, name);
    } finally {
      searching.delete(name);
    }
  };
  scope.starImports.unshift(lookUp);
  // A variable hides the star imports, so those that this one may replace must ask it first.
  for (const [, name] of textOf(py, module).matchAll(PUBLIC_DEFINITION)) {
    const earlier = scope.variables.get(name);
    const current = (): Value => orElse(force(lookUp(name)), () => force(earlier ?? null));
    if (earlier !== undefined) scope.variables.set(name, new Lazy(py.deferred(py.frame.statement ?? py.frame.body, current)));
  }
}

function textOf(py: Interpreter, { place }: PyModule): string {
  return (place.file && py.world.files.read(place.file)?.text) || "";
}

function submoduleNames(py: Interpreter, { place }: PyModule): string[] {
  return [...py.world.files.list(place.folder ?? "").keys()].map((name) => name.replace(/\.py$/, ""));
}

/** Whether the name stands anywhere that could give it a value, and not only in prose. */
function mayBind(text: string, name: string): boolean {
  if (!text.includes(name) || !/^\w+$/.test(name)) return text.includes(name);
  return new RegExp(String.raw`(?:\b(?:def|class|as|import|for|global)|^|[,(=:;"'])[ \t]{0,80}${name}\b`, "m").test(text);
}

/** Saves running every star-imported module to look for one name. */
function mayExport(py: Interpreter, module: PyModule, name: string): boolean {
  const { place } = module;
  const text = textOf(py, module);
  const hasSubmodule = place.folder !== undefined && py.world.finder.within(place.folder, [name]) !== undefined;
  return mayBind(text, name) || hasSubmodule || /\bimport\s*\*/.test(text);
}

function starMember(py: Interpreter, module: PyModule, name: string): Slot | undefined {
  py.importer.run(module);
  const exported = exportedNames(module);
  if (exported) return exported.includes(name) ? findAttribute(py, module, name) : undefined;
  return name.startsWith("_") && !module.scope.variables.has("__all__") ? undefined : module.scope.own(name);
}
