// Whether a script can come to load a config, judged from names alone. Evaluating one that cannot would be wasted.
import type { FileText } from "../base/fileSystem";
import { LIBRARY_MODELS } from "../dialects/models";
import { Interpreter, type World } from "../python/interpreter/interpreter";
import { importsIn, topLevelBlocks } from "../python/modules/outline";

const ROUNDS = 4;
const loading = new WeakMap<FileText, boolean>();

export const loadsConfigs = (code: string): boolean => LIBRARY_MODELS.some((library) => library.loads.test(code));

export function hasLoadingCode(source: FileText): boolean {
  let loads = loading.get(source);
  if (loads === undefined) loading.set(source, (loads = loadsConfigs(source.text)));
  return loads;
}

function importedSources(world: World, script: string, text: string): FileText[] {
  const { graph } = new Interpreter(world, script).importer;
  const seen = new Set([script]);
  for (const spec of importsIn(text)) graph.filesOf(spec, script).forEach((file) => graph.walk(file, seen, () => true));
  return [...seen].slice(1).flatMap((file) => world.files.read(file) ?? []);
}

/** The names by which a definition that loads is used: its own, and those of its methods that load. */
function namesOf(block: string, loads: (code: string) => boolean): string[] {
  const [header, ...methods] = block.split(/^(?=[ \t]+def )/m);
  const nameIn = (code: string): string[] => /(?:def|class) (\w+)/.exec(code)?.slice(1) ?? [];
  // Naming a config class is not loading a config.
  const isConfigClass = /^class /.test(header) && /def merge_from_(?:file|other_cfg)\(/.test(block);
  return [...(isConfigClass ? [] : nameIn(header)), ...methods.filter(loads).flatMap(nameIn)].filter(
    (name) => !name.startsWith("__"),
  );
}

export function reachesLoading(world: World, script: string): boolean {
  const source = world.files.read(script);
  if (!source || hasLoadingCode(source)) return source !== undefined;
  const imported = importedSources(world, script, source.text);
  const names = new Set<string>();
  let loads = loadsConfigs;
  let holders = imported.filter(hasLoadingCode);
  for (let round = 0; holders.length > 0; round++) {
    const known = names.size;
    for (const block of holders.flatMap(({ text }) => topLevelBlocks(text)).filter(loads)) {
      if (/^(?:async\s+)?(?:def|class)\s/.test(block)) namesOf(block, loads).forEach((name) => names.add(name));
      else if (/^from\s/.test(block)) for (const [, alias] of block.matchAll(/\bas (\w+)/g)) names.add(alias);
      // Code that loads as its module is imported.
      else if (!/^(?:if __name__|__all__|[rRuU]?["'])/.test(block)) return true;
    }
    if (names.size === known) return false;
    const pattern = new RegExp(String.raw`\b(?:${[...names].join("|")})\b`);
    if (pattern.test(source.text) || round === ROUNDS) return true;
    loads = (code) => pattern.test(code);
    holders = imported.filter(({ text }) => pattern.test(text));
  }
  return false;
}
