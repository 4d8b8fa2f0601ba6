// Loads one config as pycs would, with a launch's overrides as its last lines.
import { basename, extname, join } from "node:path";
import type { FileSystem } from "../../base/fileSystem";
import { type Location, startOfFile } from "../../base/location";
import type { Interpreter } from "../../python/interpreter/interpreter";
import type { PyModule } from "../../python/interpreter/module";
import { withinModule } from "../../python/interpreter/run";
import { Dict } from "../../python/runtime/objects";
import { isUnsure, type Value } from "../../python/runtime/values";
import type { ChainFile, Override, Resolution } from "../dialect";
import type { Loader } from "../loader";
import { cloneOf } from "../models/pycs/classes";
import { checkRequired, deriveName, runTransforms } from "../models/pycs/finishing";
import { settleAll } from "../models/pycs/layers";
import { PycsNode } from "../models/pycs/node";
import { sessionOf, startSession } from "../models/pycs/session";
import { toSection } from "../models/pycs/tree";
import { update } from "../models/pycs/updating";
import { toSource } from "../models/yacs/schema";
import type { Problem } from "../problem";
import { EMPTY_SECTION } from "../tree";
import { readDataFile } from "./dataFile";
import { failure, importProblems } from "./importProblems";
import { factsOf, type HeldSchema } from "./loader";
import { applyOverrides } from "./overrides";
import { cfgPlace, chainOf, isImported, runConfig } from "./pythonFile";
import { homeOf, type SchemaHome } from "./schemaHome";

export interface PycsResolution extends Resolution {
  /** The file's `cfg` is the config itself, not a set of updates to the script's schema. */
  isRun?: boolean;
  /** What pycs made of the file's path, where the config gives no NAME. */
  derivedName?: string;
  home?: SchemaHome;
}

interface Request {
  /** Absent where the script runs on its defaults. */
  file?: string;
  loader: Loader;
  files: FileSystem;
  overrides?: readonly Override[];
}

/** A config as its file leaves it. */
interface Loaded {
  py: Interpreter;
  cfg: PycsNode;
  chain: ChainFile[];
  /** Where a fault of the config as a whole is shown. */
  at: Location;
  isRun?: boolean;
  canFollow: boolean;
}

/** The name of a generated config, where the user gave none. */
export const UNNAMED = "config.yaml";

function unloaded({ file = UNNAMED, loader }: Request, problems: Problem[]): PycsResolution {
  const root = { ...(loader.schema ?? EMPTY_SECTION), open: { reason: "the config could not be evaluated" } };
  return { root, chain: [{ file, bases: [] }], problems };
}

function finish({ py, cfg, chain, at, isRun, canFollow }: Loaded, request: Request): PycsResolution {
  const { file, loader, overrides = [] } = request;
  const session = sessionOf(py);
  applyOverrides(py, cfg, overrides, { loader, at: startOfFile(at.file), isRun });
  const isDerived = deriveName(py, cfg, file ?? join(py.world.workingFolder, UNNAMED));
  const derivedName = isDerived ? String(cfg.get("NAME")) : undefined;
  runTransforms(py, cfg, canFollow);
  settleAll(py, cfg);
  // After a line that failed or does not parse, we cannot say what is missing.
  if (!session.problems.some(({ code }) => /syntax|python-config|unfrozen/.test(code))) checkRequired(py, cfg, at);
  // A data file is one part of a config where a transform reads it, and may be where no script is known to load it.
  const isDataPart = file !== undefined && (py.dependencies.has(file) || !loader.entry.runnable);
  const isPart = (): boolean => overrides.length === 0 && (isRun ? isImported(at.file, py.world) : isDataPart);
  const problems = session.problems.map((problem): Problem => {
    if (problem.code !== "missing-required" || !isPart()) return problem;
    return { ...problem, severity: "warning", message: `${problem.message} This config can be built on, but not loaded.` };
  });
  return { root: toSection(cfg), chain, problems, isRun, derivedName, home: homeOf(py, cfg) };
}

function applyToSchema(
  held: HeldSchema,
  request: Request,
  updates: Value,
  chain: ChainFile[],
  problems: Problem[],
): PycsResolution {
  const { py, node, sources } = held;
  py.resume();
  const session = startSession(py, { problems: [...held.problems, ...problems], config: request.file, role: "file" });
  const canFollow = [...sources].every(([file, text]) => py.world.files.read(file)?.text === text);
  const at = request.file?.endsWith(".py") ? cfgPlace(py.world, request.file) : startOfFile(request.file ?? py.script);
  return within(py, py.importer.moduleAt({ file: py.script }, "__main__"), request, () => {
    const cfg = cloneOf(py, node, { schemaFrozen: true });
    update(py, cfg, updates, { keyAt: at, valueAt: at });
    session.role = undefined;
    return finish({ py, cfg, chain, at, canFollow }, request);
  });
}

function within(py: Interpreter, module: PyModule, request: Request, work: () => PycsResolution): PycsResolution {
  const message = "This config is too long to evaluate, so it is not checked.";
  return (
    withinModule(py, module, work) ??
    unloaded(request, [{ code: "limit", severity: "warning", message, at: startOfFile(py.script) }])
  );
}

function loadPython(file: string, request: Request): PycsResolution {
  const { world, held, runsConfigs } = factsOf(request.loader);
  const run = runConfig(file, request.loader.entry.script, world);
  const { py, module, exported } = run;
  const { problems } = sessionOf(py);
  const at = cfgPlace(world, file);
  problems.push(...importProblems(run, file));
  if (exported === undefined || isUnsure(exported)) return unloaded(request, problems);
  const cfg = exported instanceof PycsNode ? exported : undefined;
  if (held && exported instanceof Dict && (!runsConfigs || (cfg && !cfg.traits.schemaFrozen))) {
    if (cfg) settleAll(py, cfg);
    const chain = cfg ? chainOf(py, cfg, file) : [{ file, root: toSource(exported, file), bases: [] }];
    return applyToSchema(held, request, exported, chain, problems);
  }
  if (!cfg)
    return unloaded(request, [
      ...problems,
      failure("python-config", "This script needs cfg to be a CN. Write cfg = schema.init_cfg().", at),
    ]);
  if (!cfg.traits.schemaFrozen)
    problems.push(failure("unfrozen-schema", "The schema of cfg is not frozen. Make it with schema.init_cfg().", at));
  return within(py, module, request, () =>
    finish({ py, cfg, chain: chainOf(py, cfg, file), at, isRun: true, canFollow: true }, request),
  );
}

export function loadConfig(request: Request): PycsResolution {
  const { file, loader, files } = request;
  if (file !== undefined && extname(file) === ".py") return loadPython(file, request);
  const { held, world } = factsOf(loader);
  if (!held) {
    const message = `${basename(loader.entry.script)} calls CN.load, which takes only Python configs.`;
    return unloaded(request, file === undefined ? [] : [failure("python-config", message, startOfFile(file))]);
  }
  if (file === undefined) return applyToSchema(held, request, null, [], []);
  const { root, updates, problems } = readDataFile(file, { files, pythonFiles: () => world.pythonFiles() });
  return applyToSchema(held, request, updates, [{ file, root, bases: [] }], problems);
}
