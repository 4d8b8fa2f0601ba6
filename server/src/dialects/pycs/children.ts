// Configs that build on another: the one that carries a launch's overrides, and those that a user asks for.
import { basename, dirname, join, parse, relative, sep } from "node:path";
import type { FileSystem } from "../../base/fileSystem";
import { stringRepr } from "../../python/repr";
import type { Delivery, Override, Snapshot } from "../dialect";
import type { Loader } from "../loader";
import { configFile, undeliverable } from "../overrides";
import { EMPTY_SECTION, entryAt, type KeyPath, withEntry } from "../tree";
import type { PycsResolution } from "./load";
import { factsOf } from "./loader";
import { assignments, pythonFile, spellerFor, writeSnapshot } from "./snapshot";
import { isIdentifier, moduleNameOf } from "./spelling";

/** A config that clones the `cfg` which `loading` gets, and sets the overrides as `after` took them. */
function pythonChild(
  after: PycsResolution,
  overrides: readonly Override[],
  loader: Loader,
  loading: string[],
  last: string[] = [],
): Snapshot {
  const own = overrides.reduce((section, { key }) => {
    const leaf = entryAt(after.root, key);
    const layer = leaf?.kind === "leaf" ? leaf.history.findLast(({ role }) => role === "override") : undefined;
    return layer ? withEntry(section, key, { kind: "leaf", value: layer.value, history: [layer] }) : section;
  }, EMPTY_SECTION);
  const [speller, lost] = [spellerFor(loader), [] as KeyPath[]];
  const lines = assignments(own, undefined, speller, lost);
  const content = pythonFile(speller.imports(), loading, ["cfg = cfg.clone()", ...lines, ...last]);
  return { name: basename(configFile(after)), content, lost };
}

/** The name that pycs gives the module of a config that it loads. */
function loadedName(file: string, files: FileSystem): string[] {
  const names = [parse(file).name];
  for (
    let folder = dirname(file);
    files.list(folder).has("__init__.py") && folder !== dirname(folder);
    folder = dirname(folder)
  ) {
    names.unshift(parse(folder).name);
  }
  return names;
}

/** Loads the parent by its path, as the script would have. The import line lets `cfg.save()` find and copy its text. */
function loadingLines(file: string, files: FileSystem): string[] {
  const [names, load] = [loadedName(file, files), `pycs.utils.import_module(pathlib.Path(${stringRepr(file)}))`];
  const lines = names.every(isIdentifier) ? [load, `from ${names.join(".")} import cfg`] : [`cfg = ${load}.cfg`];
  return ["import pathlib", "import pycs.utils", "", ...lines];
}

/** In the parent's own format where that can hold the values, and otherwise in Python. */
function dataChild(after: PycsResolution, loader: Loader): Snapshot {
  const name = basename(configFile(after));
  const write = (each: string): Snapshot => writeSnapshot(after, loader, { name: each, changedOnly: true }, true);
  const plain = write(name);
  return plain.lost.length > 0 ? write(`${parse(name).name}.py`) : plain;
}

function childFor(after: PycsResolution, overrides: readonly Override[], loader: Loader): Snapshot {
  if (!after.isRun) return dataChild(after, loader);
  const name = after.derivedName === undefined ? [] : [`cfg.NAME = ${stringRepr(after.derivedName)}`];
  return pythonChild(after, overrides, loader, loadingLines(configFile(after), factsOf(loader).world.files), name);
}

/** `after` has the overrides applied. */
export function deliver(after: PycsResolution, overrides: readonly Override[], loader: Loader): Delivery {
  const refused = (message: string, index?: number): Delivery => ({
    words: [],
    problems: [undeliverable(after, message, index)],
  });
  if (!after.isRun && !factsOf(loader).held) {
    return refused("pycs takes overrides through a config that builds on another. Choose a config that loads.");
  }
  const error = after.problems.find(({ severity, code }) => severity === "error" && code !== "missing-required");
  if (error && !after.isRun) return refused(`Overrides go in a copy of the config, which would hide its error: ${error.message}`);
  const { lost, name, content } = childFor(after, overrides, loader);
  if (lost.length === 0) return { words: [], childConfig: { name, content }, problems: [] };
  const index = overrides.findLastIndex(({ key }) => key.join(".") === lost[0].join("."));
  return refused(
    `Overrides go in a generated config, and the value of ${lost[0].join(".")} cannot be written there.`,
    index < 0 ? undefined : index,
  );
}

/** Relative within one package, and otherwise as the script would import it. */
function importName(parent: string, target: string, loader: Loader): string | undefined {
  const { world } = factsOf(loader);
  const steps = relative(dirname(target), join(dirname(parent), parse(parent).name)).split(sep);
  const down = steps.filter((step) => step !== "..");
  const up = steps.length - down.length;
  const isInPackage = !parse(target).name.includes(".") && up < loadedName(target, world.files).length - 1;
  return isInPackage && down.every(isIdentifier)
    ? ".".repeat(up + 1) + down.join(".")
    : moduleNameOf(parent, loader.entry.script, world);
}

/** A config for the user to keep. It gets its own NAME. */
export function childText(
  after: PycsResolution,
  overrides: readonly Override[],
  loader: Loader,
  target: string,
): { text: string } | { refusal: string } {
  const name = basename(target);
  if (!name.endsWith(".py") && !factsOf(loader).held)
    return { refusal: "This script loads only Python configs. End the name in .py." };
  if (name.endsWith(".yml")) return { refusal: "pycs does not read .yml files. End the name in .yaml." };
  const parent = after.isRun && name.endsWith(".py") ? importName(configFile(after), target, loader) : undefined;
  const { content, lost } = parent
    ? pythonChild(after, overrides, loader, [`from ${parent} import cfg`])
    : writeSnapshot(after, loader, { name, changedOnly: true }, false);
  return lost.length > 0 ? { refusal: `The value of ${lost[0].join(".")} cannot be written into ${name}.` } : { text: content };
}
