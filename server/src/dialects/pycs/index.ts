// pycs: leaves have declared types, a Python config builds on another by importing it, and data files update the schema.
import { parse } from "node:path";
import { startOfFile } from "../../base/location";
import { display } from "../../python/repr";
import { yamlValue } from "../../yaml/write";
import type { Dialect, Override, Resolution } from "../dialect";
import type { Loader } from "../loader";
import { configFile } from "../overrides";
import type { Problem } from "../problem";
import { entryAt } from "../tree";
import { childText, deliver } from "./children";
import { readDataFile } from "./dataFile";
import { loadConfig, type PycsResolution, UNNAMED } from "./load";
import { factsOf } from "./loader";
import { decodeWord } from "./overrides";
import { writeSnapshot } from "./snapshot";
import { subclassesOf } from "./subclasses";

/** Warns where the script will not see the value that was typed. */
function changedAfterwards(after: Resolution, { key, value }: Override, index: number): Problem[] {
  const leaf = entryAt(after.root, key);
  const given = leaf?.kind === "leaf" ? leaf.history.findLast(({ role }) => role === "override") : undefined;
  if (leaf?.kind !== "leaf" || !given || leaf.value.kind === "unknown") return [];
  const isMerged = value.kind === "dict" && display(given.value) !== display(value);
  if (!isMerged && display(leaf.value) === display(given.value)) return [];
  const message = `${isMerged ? "pycs merges a dict into the one that is there, which" : "A transform then"} makes it ${display(leaf.value)}.`;
  return [{ code: "no-effect", severity: "warning", message, at: startOfFile(configFile(after)), override: index }];
}

/** The transforms must see the overrides, so the config is loaded again with them. */
function override(config: Resolution, overrides: readonly Override[], loader: Loader): PycsResolution {
  if (overrides.length === 0) return config;
  const after = loadConfig({ file: config.chain.at(-1)?.file, loader, files: factsOf(loader).world.files, overrides });
  return {
    ...after,
    problems: [...after.problems, ...overrides.flatMap((each, index) => changedAfterwards(after, each, index))],
  };
}

function runName({ root, derivedName }: PycsResolution): { key: string; text: string } | undefined {
  const leaf = root.children.get("NAME");
  const given = leaf?.kind === "leaf" ? leaf.history.findLast(({ role }) => role !== "transform")?.value : undefined;
  if (given?.kind !== "str" && given?.kind !== "none") return undefined;
  return { key: "NAME", text: (given.kind === "str" && given.value) || (derivedName ?? parse(UNNAMED).name) };
}

export const pycs: Dialect = {
  id: "pycs",
  title: "pycs",
  inheritance: () => undefined,
  load: (file, _start, loader, { files }) => loadConfig({ file, loader, files }),
  chain: (file, loader, host) =>
    file.endsWith(".py")
      ? loadConfig({ file, loader, files: host.files }).chain
      : [{ file, root: readDataFile(file, host).root, bases: [] }],
  override,
  deliver: (config, overrides, loader) => deliver(override(config, overrides, loader), overrides, loader),
  decodeWord,
  writeValue: (value) => yamlValue(value),
  snapshot(config, loader, options = {}) {
    const snapshot = writeSnapshot(config, loader, options, !options.changedOnly);
    // On its defaults alone a script derives no NAME, as it would for any file.
    const wouldGetName = config.chain.length === 0 && config.root.children.has("NAME") && !("derivedName" in config);
    return wouldGetName ? { ...snapshot, lost: [["NAME"]] } : snapshot;
  },
  runName,
  classesFor: ({ type }, loader) => subclassesOf(type, factsOf(loader).world, loader.entry.script),
  child: (config, overrides, loader, target) => childText(override(config, overrides, loader), overrides, loader, target),
};
