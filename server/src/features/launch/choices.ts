// Which scripts and configs the form offers, and which it starts with.
import { basename, dirname, relative, resolve, sep } from "node:path";
import { depthOf, Role, roleOf } from "../../project/nearness";
import type { Project } from "../../project/project";
import type { LaunchRequests } from "../../protocol/launch";
import { pathFrom } from "./paths";
import { extendSlots, inputOf, scriptSlots, type Slot } from "./slots";

/** Awaited between the steps of long work, to let other requests through. */
export type Breathe = () => Promise<void>;
type ConfigsRequest = LaunchRequests["cfgnode/launch/configs"];

/** How many of the nearest files are tried when looking for a config to start with. */
const CONFIGS_TRIED = 200;
const PEERS_TRIED = 60;
const SCRIPTS_OFFERED = 30;

const isBase = (file: string): boolean => /^_?base/i.test(basename(file));

function distance(from: string, to: string): number {
  return relative(dirname(from), dirname(to)).split(sep).filter(Boolean).length;
}

function configsByNearness(project: Project, script: string): string[] {
  const measured = project.listFiles().configs.map((file) => ({ file, steps: distance(script, file) }));
  return measured.sort((a, b) => a.steps - b.steps).map(({ file }) => file);
}

function isBoundTo(project: Project, file: string, slot: Slot): boolean {
  return project.binding(file)?.loader.id === slot.loader.id;
}

/** Prefers an experiment to a base that only others build on. */
async function firstFitting(files: string[], fits: (file: string) => boolean, breathe: Breathe): Promise<string | undefined> {
  let base: string | undefined;
  for (const file of files.slice(0, CONFIGS_TRIED)) {
    await breathe();
    if (!fits(file)) continue;
    if (!isBase(file)) return file;
    base ??= file;
  }
  return base;
}

export function nearestConfig(project: Project, slot: Slot, breathe: Breathe): Promise<string | undefined> {
  return firstFitting(configsByNearness(project, slot.loader.entry.script), (file) => isBoundTo(project, file, slot), breathe);
}

/** Lower for a likelier main script: a trainer, near the top, with a plain name such as `main.py` beside `main_moe.py`. */
function scriptRank(script: string): number {
  return roleOf(script) * 1000 + depthOf(script) * 2 + Number(/[_-]/.test(basename(script)));
}

/** For a launch that starts from no file: a config near the top that the main script takes, demos aside. */
export async function topConfig(project: Project, breathe: Breathe): Promise<string | undefined> {
  const scriptOf = (file: string): string | undefined => {
    const loader = project.binding(file)?.loader;
    if (!loader?.entry.runnable || roleOf(loader.entry.script) === Role.Secondary) return undefined;
    return inputOf(loader).argument === undefined ? undefined : loader.entry.script;
  };
  const files = project.listFiles().configs.toSorted((a, b) => depthOf(a) - depthOf(b));
  const first = await firstFitting(files, (file) => scriptOf(file) !== undefined, breathe);
  if (!first) return undefined;
  const peers = files.filter((file) => depthOf(file) === depthOf(first) && !isBase(file)).slice(0, PEERS_TRIED);
  const ranked: { file: string; rank: number; layers: number }[] = [];
  for (const file of peers) {
    await breathe();
    const script = scriptOf(file);
    if (script) ranked.push({ file, rank: scriptRank(script), layers: project.analyse(file)?.resolution.chain.length ?? 0 });
  }
  return ranked.sort((a, b) => a.rank - b.rank || a.layers - b.layers).at(0)?.file ?? first;
}

/** Whether the script knows most of the config's keys. */
export function suits(project: Project, script: string, config: string): boolean {
  if (project.binding(config)?.loader.entry.script === script) return true;
  const own = project.candidates(config).filter(({ loader }) => loader.entry.script === script);
  return own.some(({ knownKeys, totalKeys }) => knownKeys * 2 >= totalKeys);
}

/** The script that the config is bound to, then the others that know as many of its keys. */
function scriptsFor(project: Project, config: string): string[] {
  const runnable = project.candidates(config).filter(({ loader }) => loader.entry.runnable && !inputOf(loader).fixedFile);
  const most = Math.max(...runnable.map(({ knownKeys }) => knownKeys));
  const fitting = runnable.filter(({ knownKeys, totalKeys }) => knownKeys === most && (most > 0 || totalKeys === 0));
  const entries = [project.binding(config)?.loader, ...fitting.map(({ loader }) => loader)].map((loader) => loader?.entry);
  return [...new Set(entries.flatMap((entry) => (entry?.runnable ? [entry.script] : [])))].slice(0, SCRIPTS_OFFERED);
}

/** Where no config leads to a script: training scripts first, then those nearest the top. */
function likelyScripts(project: Project): string[] {
  const withConfigs = project.allLoaders().flatMap(({ entry }) => (entry.runnable ? [entry.script] : []));
  const plain = (): string[] =>
    project.listFiles().python.filter((file) => !/^(_|test_|setup\.py$|conftest\.py$)/.test(basename(file)));
  return [...new Set(withConfigs.length > 0 ? withConfigs : plain())]
    .sort((a, b) => scriptRank(a) - scriptRank(b))
    .slice(0, SCRIPTS_OFFERED);
}

/** `file` is a config, or anything else in the folder. */
export async function fittingScripts(project: Project, file: string, breathe: Breathe): Promise<string[]> {
  for (const source of project.pythonFiles()) {
    for (const steps = project.prepare(source); !steps.next().done;) await breathe();
  }
  return isConfig(project, file) ? scriptsFor(project, file) : likelyScripts(project);
}

export function isConfig(project: Project, file: string): boolean {
  return project.files.kind(file) === "file" && project.binding(file) !== undefined;
}

/** The configs that could fill a slot, those bound to it first. */
export async function slotConfigs(
  project: Project,
  params: ConfigsRequest["params"],
  breathe: Breathe,
): Promise<ConfigsRequest["result"]> {
  const script = resolve(project.root, params.script);
  const slot = extendSlots(scriptSlots(project, script).slots, params.slot + 1).at(params.slot);
  const found: ConfigsRequest["result"] = [];
  for (const file of configsByNearness(project, script)) {
    await breathe();
    const bound = slot !== undefined && isBoundTo(project, file, slot);
    if (project.binding(file)) found.push({ path: pathFrom(project.root, file), bound });
  }
  return found.sort((a, b) => Number(b.bound) - Number(a.bound));
}
