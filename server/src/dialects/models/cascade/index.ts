// Which scripts are started through `cascade run`. Each is its own config.
import { delimiter, dirname, join, resolve } from "node:path";
import { startOfFile } from "../../../base/location";
import type { World } from "../../../python/interpreter/interpreter";
import { importsIn } from "../../../python/modules/outline";
import type { ParsedModule } from "../../../python/modules/parsedModules";
import { configClasses, readScript } from "../../cascade/script";
import type { Loader, MissingImport } from "../../loader";
import { BARE_LOADER } from "../bareLoader";
import type { LibraryModel } from "../libraryModel";

const IMPORTS_CONFIG = /^from cascade\.base(?:\.config)? import (?:\([^)]*|.*)\bConfig\b/m;
const IMPORTS_CASCADE = /^(?:from|import) cascade\b/m;
/** These methods of a model work only inside `cascade run`. */
const NEEDS_A_RUN = /\.add_(?:log|config|run_script)\(\)/;
const READS_COMMAND_LINE = /\b(?:argparse|sys\.argv|click|fire|typer)\b/;

/** A project may have a package of its own by that name. */
function isOwnPackage(script: string, world: World): boolean {
  const place = world.finder.find("cascade", script, world.finder.searchPath(world.searchPath(script)));
  if (typeof place === "string" || !place.file) return false;
  return !place.folder || world.files.kind(join(place.folder, "cli", "run.py")) !== "file";
}

/** Modules that Python finds only because they lie beside the script. */
function siblingImports({ file, root }: ParsedModule, world: World): MissingImport[] {
  const folders = (world.environment.PYTHONPATH ?? "").split(delimiter).filter(Boolean);
  const pythonPath = world.finder.searchPath(folders.map((folder) => resolve(world.workingFolder, folder)));
  const isSibling = (name: string): boolean =>
    world.finder.within(dirname(file), name.split("."))?.file !== undefined &&
    world.finder.find(name, file, pythonPath) === "missing";
  return root.children
    .filter(({ type }) => type.startsWith("import"))
    .flatMap(({ text, range }) => importsIn(text).map(({ module }) => ({ module, at: { file, range } })))
    .filter(({ module }) => isSibling(module));
}

function loaderOf(script: string, world: World): Loader | undefined {
  const text = world.files.read(script)?.text ?? "";
  // `cascade run` passes a script no arguments, so one that takes some is started directly.
  const needsARun = IMPORTS_CASCADE.test(text) && NEEDS_A_RUN.test(text) && !READS_COMMAND_LINE.test(text);
  const parsed = needsARun || IMPORTS_CONFIG.test(text) ? world.parsed.get(script) : undefined;
  if (!parsed || !(needsARun || configClasses(parsed.root).length > 0) || isOwnPackage(script, world)) return undefined;
  const { root } = readScript(script, parsed.root, parsed.lines);
  return {
    ...BARE_LOADER,
    id: `${script}#cascade`,
    dialect: "cascade",
    entry: { script, runnable: true, arguments: [], inputs: [{ fixedFile: script }], overrides: { from: "unparsed" } },
    mergeAt: root.definedAt ?? startOfFile(script),
    fileTypes: [],
    missingImports: siblingImports(parsed, world),
  };
}

export const cascade: LibraryModel = {
  dialects: ["cascade"],
  loads: IMPORTS_CONFIG,
  selfContained: { pattern: IMPORTS_CONFIG, loader: loaderOf },
  watch: () => ({ loaders: (py) => [loaderOf(py.script, py.world) ?? []].flat() }),
};
