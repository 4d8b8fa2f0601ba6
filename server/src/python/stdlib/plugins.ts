// Modules that are run by their path, or under a name that only the real run knows.
import { relative } from "node:path";
import type { Interpreter } from "../interpreter/interpreter";
import type { NativeModules } from "../interpreter/model";
import { changesImportedConfig } from "../modules/outline";
import { pathText } from "../runtime/convert";
import { Instance, PyClass } from "../runtime/objects";
import { tracesOfKind } from "../runtime/traces";
import { type Value, argument } from "../runtime/values";
import { native } from "./natives";
import { absolutePath } from "./paths";

/** The words that the call spells out, such as `models` in `f"models.{name}"`. */
function fixedWords(call: string): string[] {
  const strings = [...call.matchAll(/(["'])(.*?)\1/g)].map((match) => match[2].replace(/\{.*?\}|%s|\.py\b/g, " "));
  return strings.flatMap((text) => text.match(/[A-Za-z]{3,}/g) ?? []);
}

/** Some module was imported. If it can have been one that adds keys, we no longer know them all. */
export function noteUnknownImport(py: Interpreter, name: Value | undefined): undefined {
  // A hook that an environment variable names is taken to be unset, as it is here.
  if (py.stillWanted || (py.doubt?.unlikely && tracesOfKind(name, "environment").length > 0)) return;
  const { world, importer } = py;
  const others = world.pythonFiles().filter((file) => !importer.imported.has(file));
  const words = fixedWords(py.callSite?.text ?? "");
  const named = others.filter((file) => words.some((word) => relative(world.workingFolder, file).includes(word)));
  const mayAddKeys = (named.length ? named : others).some((file) => {
    world.slicer.checkpoint();
    py.dependencies.add(file);
    const source = world.files.read(file);
    return source !== undefined && changesImportedConfig(source);
  });
  if (mayAddKeys) py.skipped("a module is imported under a name that cannot be worked out", py.callSite);
}

function runPath(py: Interpreter, path: Value | undefined): Value | undefined {
  const text = pathText(path);
  return text === undefined ? noteUnknownImport(py, path) : py.importer.runFile(absolutePath(py, text));
}

export const pathLoadingModules: NativeModules = {
  imp: () => ({ load_source: native((_, py, args) => runPath(py, argument(args, 1, "pathname"))) }),
  // It gives a copy of the module's names, which we leave unknown.
  runpy: () => ({ run_path: native((_, py, args) => void runPath(py, argument(args, 0, "path_name"))) }),
  "importlib.machinery": () => ({
    SourceFileLoader: native((_, __, args) => {
      const load_module = native((_, py) => runPath(py, argument(args, 1, "path")));
      return new Instance(new PyClass("SourceFileLoader", [], { load_module }));
    }),
  }),
};
