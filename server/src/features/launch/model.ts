import { basename, resolve } from "node:path";
import { leavesOf } from "../../dialects/tree";
import type { Project } from "../../project/project";
import type { ConfigSlot, KeyModel, LaunchModel, LaunchRequests } from "../../protocol/launch";
import { typeName } from "../../python/data";
import { display } from "../../python/repr";
import { describeArgument, isField, isRequired, subCommandsOf } from "./arguments/describe";
import { configsByNearness, isBoundTo, likelyScripts, nearestConfig, scriptsFor, topConfig } from "./choices";
import { textOf } from "./fieldText";
import { pathFrom } from "./paths";
import { attempt } from "./refusal";
import { argumentOf, fallbackOf, labelOf, scriptSlots, type Slot } from "./slots";
import { openTarget, type Target } from "./target";

type Breathe = () => Promise<void>;
type Request<Name extends string> = LaunchRequests[`cfgnode/launch/${Name}` & keyof LaunchRequests];

const NOTHING: LaunchModel = { configs: [], scripts: [], configSlots: [], subCommands: [], arguments: [], keys: [], notes: [] };

function describeSlot(project: Project, slot: Slot): ConfigSlot {
  const argument = argumentOf(slot);
  const fallback = fallbackOf(project, slot, project.root);
  return {
    label: labelOf(slot),
    required: argument !== undefined && isRequired(argument),
    fallback: fallback && pathFrom(project.root, fallback),
  };
}

function describeKeys(project: Project, { keys }: Target): KeyModel[] {
  return [...leavesOf(keys.root)].map(([key, { value, doc, history, declared }]) => {
    const origin = history.at(-1)?.keyAt?.file;
    const declaredType = declared?.subclass ? `type[${declared.type}]` : declared?.type;
    return {
      name: key.join("."),
      type: declaredType ?? (value.kind === "none" ? undefined : typeName(value)),
      text: textOf(value, value),
      shown: display(value),
      doc,
      origin: origin && pathFrom(project.root, origin),
      ...(declared?.subclass && { suggestions: keys.classesFor?.(declared) }),
    };
  });
}

function notesOn({ entry, slots, keys }: Target, config: string | undefined): string[] {
  const script = basename(entry.script);
  if (config && slots.length === 0 && !keys.configs.includes(config)) return [`${script} does not take a config's path on its command line.`];
  const missing = slots.flatMap(({ argument, loader }) => (argument ? [] : loader.missingImports.slice(0, 1)));
  return missing.map(({ module }) => `${script} imports ${module}, which the chosen interpreter lacks, so its arguments may be missing here.`);
}

/** Puts `config` in the slot that it fits best. A slot that cannot do without a file gets the nearest that fits. */
async function startingConfigs(project: Project, slots: Slot[], config: string | undefined, breathe: Breathe): Promise<string[]> {
  const fitting = config ? [project.binding(config)?.loader, ...project.candidates(config).map(({ loader }) => loader)] : [];
  const home = fitting.map((loader) => slots.find((slot) => slot.loader.id === loader?.id)).find(Boolean) ?? slots.at(-1);
  const configs: string[] = [];
  for (const slot of slots) {
    const { required, fallback } = describeSlot(project, slot);
    const needsOne = !fallback && (required || slots.length === 1);
    const file = config && slot === home ? config : needsOne ? await nearestConfig(project, slot, breathe) : undefined;
    configs.push(file ? pathFrom(project.root, file) : "");
  }
  return configs;
}

/** What the form shows for a config, a script or a whole folder. */
export async function launchModel(project: Project, params: Request<"model">["params"], breathe: Breathe): Promise<LaunchModel> {
  const { file } = params;
  const isConfig = project.files.kind(file) === "file" && project.binding(file) !== undefined;
  const isScript = !isConfig && file.endsWith(".py");
  const config = isConfig ? file : isScript || params.script ? undefined : await topConfig(project, breathe);
  const scripts = config ? scriptsFor(project, config) : isScript ? [file] : likelyScripts(project);
  const script = params.script ? resolve(project.root, params.script) : scripts.at(0);
  if (!script) {
    const note = config ? `No script that loads ${basename(config)} was found.` : "No Python script was found in this folder.";
    return { ...NOTHING, notes: [note] };
  }
  const { entry, slots } = scriptSlots(project, script);
  const chosen = params.configs;
  const configs = chosen ? slots.map((_, slot) => chosen[slot] ?? "") : await startingConfigs(project, slots, config, breathe);
  // The plan reports a file that is missing; the form still needs the rest.
  const open = (files: string[]): Target | undefined => attempt([], undefined, () => openTarget(project, { script, configs: files }));
  const target = open(configs) ?? open([]);
  return {
    script: pathFrom(project.root, script),
    configs,
    scripts: scripts.map((path) => pathFrom(project.root, path)),
    library: target?.keys.title,
    configSlots: slots.map((slot) => describeSlot(project, slot)),
    subCommands: subCommandsOf(entry),
    arguments: entry.arguments.filter((argument) => isField(entry, argument)).map(describeArgument),
    keys: target ? describeKeys(project, target) : [],
    notes: target ? notesOn(target, config) : [],
  };
}

/** The configs that could fill a slot, those bound to it first. */
export async function slotConfigs(project: Project, params: Request<"configs">["params"], breathe: Breathe): Promise<Request<"configs">["result"]> {
  const script = resolve(project.root, params.script);
  const slot = scriptSlots(project, script).slots.at(params.slot);
  const found: Request<"configs">["result"] = [];
  for (const file of configsByNearness(project, script)) {
    await breathe();
    const bound = slot !== undefined && isBoundTo(project, file, slot);
    if (project.binding(file)) found.push({ path: pathFrom(project.root, file), bound });
  }
  return found.sort((a, b) => Number(b.bound) - Number(a.bound));
}
