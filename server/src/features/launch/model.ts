import { basename, resolve } from "node:path";
import type { Loader } from "../../dialects/loader";
import { type Leaf, leavesOf } from "../../dialects/tree";
import type { Project } from "../../project/project";
import type { ConfigSlot, KeyModel, LaunchModel, LaunchRequests } from "../../protocol/launch";
import { typeName } from "../../python/data";
import { display } from "../../python/repr";
import { describeArgument, isField, isRequired, subCommandsOf } from "./arguments/describe";
import { type Breathe, fittingScripts, isConfig, nearestConfig, suits, topConfig } from "./choices";
import { textOf } from "./fieldText";
import { pathFrom } from "./paths";
import { attempt } from "./refusal";
import { argumentOf, extendSlots, fallbackOf, labelOf, scriptSlots, type Slot } from "./slots";
import { openTarget, type Target } from "./target";

type ModelParams = LaunchRequests["cfgnode/launch/model"]["params"];

const NOTHING: LaunchModel = { configs: [], configSlots: [], subCommands: [], arguments: [], keys: [], notes: [] };

function describeSlot(project: Project, slot: Slot): ConfigSlot {
  if (slot.nth) return { label: labelOf(slot), required: false };
  const argument = argumentOf(slot);
  const fallback = fallbackOf(project, slot, project.root);
  return {
    label: labelOf(slot),
    required: argument !== undefined && isRequired(argument),
    fallback: fallback && pathFrom(project.root, fallback),
  };
}

/** What the config itself sets comes first, then what its bases do: those are the keys that people change. */
function describeKeys(project: Project, { keys }: Target): KeyModel[] {
  const rank = ({ history }: Leaf): number => ["base", "file"].indexOf(history[history.length - 1].role);
  return [...leavesOf(keys.root)]
    .sort(([, a], [, b]) => rank(b) - rank(a))
    .map(([key, { value, doc, history, declared }]) => {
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
  if (config && slots.length === 0 && !keys.configs.includes(config))
    return [`${script} does not take a config's path on its command line.`];
  const missing = slots.flatMap(({ argument, loader }) => (argument ? [] : loader.missingImports.slice(0, 1)));
  return missing.map(
    ({ module }) => `${script} imports ${module}, which the chosen interpreter lacks, so its arguments may be missing here.`,
  );
}

/** The slot that a config fits best. Candidates are slow to find, so they come last. */
function homeOf(project: Project, slots: Slot[], config: string): Slot | undefined {
  if (slots.length < 2) return slots.at(0);
  const slotOf = (loader: Loader | undefined): Slot | undefined => slots.find((slot) => slot.loader.id === loader?.id);
  const bound = slotOf(project.binding(config)?.loader);
  return (
    bound ??
    project
      .candidates(config)
      .map(({ loader }) => slotOf(loader))
      .find(Boolean) ??
    slots.at(-1)
  );
}

/** A slot that cannot do without a file gets the nearest that fits. */
async function startingConfigs(project: Project, slots: Slot[], config: string | undefined, breathe: Breathe): Promise<string[]> {
  const home = config && homeOf(project, slots, config);
  const configs: string[] = [];
  for (const slot of slots) {
    const { required, fallback } = describeSlot(project, slot);
    const needsOne = !fallback && (required || slots.length === 1);
    const file = config && slot === home ? config : needsOne ? await nearestConfig(project, slot, breathe) : undefined;
    configs.push(file ? pathFrom(project.root, file) : "");
  }
  return configs;
}

async function startingPoint(
  project: Project,
  { file, script, configs }: ModelParams,
  breathe: Breathe,
): Promise<{ script?: string; config?: string }> {
  const given = isConfig(project, file) ? file : undefined;
  if (script) {
    const chosen = resolve(project.root, script);
    // The config of the script before would give nothing but errors under an unrelated one.
    return { script: chosen, config: given && (configs || suits(project, chosen, given)) ? given : undefined };
  }
  if (!given && file.endsWith(".py")) return { script: file };
  const config = given ?? (await topConfig(project, breathe));
  const bound = config ? project.binding(config)?.loader.entry : undefined;
  return { script: bound?.runnable ? bound.script : (await fittingScripts(project, config ?? file, breathe)).at(0), config };
}

/** What the form shows for a config, a script or a whole folder. */
export async function launchModel(project: Project, params: ModelParams, breathe: Breathe): Promise<LaunchModel> {
  const { script, config } = await startingPoint(project, params, breathe);
  if (!script) {
    const note = config ? `No script that loads ${basename(config)} was found.` : "No Python script was found in this folder.";
    return { ...NOTHING, notes: [note] };
  }
  const { entry, slots: declared } = scriptSlots(project, script);
  const chosen = params.configs ?? (await startingConfigs(project, declared, config, breathe));
  // An argument that takes several files always has an empty row for the next.
  const slots = extendSlots(declared, chosen.findLastIndex(Boolean) + 2);
  const configs = slots.map((_, slot) => chosen[slot] ?? "");
  // The plan reports a file that is missing; the form still needs the rest.
  const open = (files: string[]): Target | undefined =>
    attempt([], undefined, () => openTarget(project, { script, configs: files }));
  const target = open(configs) ?? open([]);
  return {
    script: pathFrom(project.root, script),
    configs,
    library: target?.keys.title,
    configSlots: slots.map((slot) => describeSlot(project, slot)),
    subCommands: subCommandsOf(entry),
    arguments: entry.arguments.filter((argument) => isField(entry, argument)).map(describeArgument),
    keys: target ? describeKeys(project, target) : [],
    notes: target ? notesOn(target, config) : [],
  };
}
