// How pycs looks from Python code.
import { startOfFile } from "../../../base/location";
import { Interpreter, type World } from "../../../python/interpreter/interpreter";
import { outlineOf } from "../../../python/modules/outline";
import { Unknown } from "../../../python/runtime/values";
import type { PycsLoader } from "../../pycs/loader";
import { isImported, runConfig, type RunConfig } from "../../pycs/pythonFile";
import { EMPTY_SECTION } from "../../tree";
import { BARE_LOADER } from "../bareLoader";
import type { LibraryModel } from "../libraryModel";
import { PycsNode } from "./node";
import { sessionOf } from "./session";
import { toSchema } from "./tree";
import { PycsWatcher } from "./watcher";

const LOADS = /\.(?:load_from_data_file|load_or_static|static_init)\(|\b(?:CN|CfgNode)\.load\(/;
const LOADS_DATA = /\.(?:load_from_data_file|load_or_static)\(/;
const IMPORTS_PYCS = /^[ \t]*(?:from|import) pycs\b/m;
const SETS_CFG = /^cfg[ \t]*(?::[^=\n]*)?=|^cfg(?:\.\w+|\[[^\]\n]*\])+[ \t]*=|^cfg\.update\(/m;

const mentionsPycs = (world: World, file: string): boolean => IMPORTS_PYCS.test(world.files.read(file)?.text ?? "");

function leadsToPycs(file: string, world: World): boolean {
  let found = false;
  new Interpreter(world, file).importer.graph.walk(file, new Set(), (each) => !(found ||= mentionsPycs(world, each)));
  return found;
}

/** `cfg = schema.init_cfg()` or a clone of a neighbour's `cfg`, where the import leads nowhere. */
function hasLostItsSchema({ exported }: RunConfig, text: string): boolean {
  const origin = exported instanceof Unknown ? exported.facts.origin : undefined;
  return origin?.missing === true && (origin.module.startsWith(".") || text.includes(".init_cfg()"));
}

function isConfig(run: RunConfig, file: string, world: World): boolean {
  const { exported, py } = run;
  if (!(exported instanceof PycsNode))
    return exported instanceof Unknown && sessionOf(py).problems.some(({ severity }) => severity === "error");
  if (exported.traits.schemaFrozen) return true;
  // A node that is not frozen is a config's mistake, unless it is a schema, or a new node that holds updates for a schema.
  const isLoadedBy = (pattern: RegExp): boolean =>
    world.pythonFiles().some((other) => pattern.test(world.files.read(other)?.text ?? ""));
  const mayBeUpdates = exported.traits.definedAt?.file === file && (isLoadedBy(LOADS_DATA) || !isLoadedBy(LOADS));
  return !mayBeUpdates && !isImported(file, world);
}

function ownLoader(file: string, world: World): PycsLoader | undefined {
  const source = world.files.read(file);
  if (!source || outlineOf(source).isScript || LOADS.test(source.text)) return undefined;
  const mayBeOrphan = (): boolean =>
    /\.init_cfg\(\)|^from \..* import cfg\b/m.test(source.text) &&
    world.pythonFiles().some((other) => mentionsPycs(world, other));
  const run = leadsToPycs(file, world) || mayBeOrphan() ? runConfig(file, file, world) : undefined;
  if (!run || !(isConfig(run, file, world) || hasLostItsSchema(run, source.text))) return undefined;
  const schema = run.exported instanceof PycsNode ? toSchema(run.exported) : EMPTY_SECTION;
  const mergeAt = schema.definedAt ?? startOfFile(file);
  return {
    ...BARE_LOADER,
    id: `${mergeAt.file}#pycs`,
    dialect: "pycs",
    entry: { script: mergeAt.file, runnable: false, arguments: [], inputs: [{}] },
    mergeAt,
    schema,
    fileTypes: [],
    pycs: { world, runsConfigs: true },
  };
}

export const pycs: LibraryModel = {
  dialects: ["pycs"],
  loads: LOADS,
  loadsJson: LOADS_DATA,
  selfContained: { pattern: SETS_CFG, loader: ownLoader },
  watch: () => new PycsWatcher(),
};
