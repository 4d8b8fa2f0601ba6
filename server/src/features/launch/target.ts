import { basename, resolve } from "node:path";
import type { Loader, ScriptInterface } from "../../dialects/loader";
import type { Project } from "../../project/project";
import type { LaunchSpec } from "../../protocol/launch";
import { activeArguments, subCommandsOf } from "./arguments/describe";
import type { Keys } from "./keys";
import { LibraryKeys, type Merge } from "./library";
import { plainKeys } from "./plain/plainKeys";
import { Refusal } from "./refusal";
import { extendSlots, fallbackOf, inputOf, scriptSlots, type Slot } from "./slots";

/** A script with its configs chosen. */
export interface Target {
  entry: ScriptInterface;
  workingFolder: string;
  subCommand?: string;
  slots: Slot[];
  /** An absolute path for each slot; undefined where it is left to the script. */
  configs: (string | undefined)[];
  keys: Keys;
}

type TargetSpec = Pick<LaunchSpec, "script" | "configs" | "subCommand" | "workingFolder">;

function mergesOf(project: Project, loaders: Loader[], target: Omit<Target, "keys">): Merge[] {
  const active = activeArguments(target.entry, target.subCommand);
  return loaders.flatMap((loader): Merge[] => {
    const { fixedFile } = inputOf(loader);
    if (fixedFile) return project.files.kind(fixedFile) === "file" ? [{ file: fixedFile, loader }] : [];
    const slot = target.slots.find((each) => each.loader === loader);
    if (!slot || (slot.argument && !active.some(({ dest }) => dest === slot.argument))) return [];
    const given = target.configs.filter((file, each) => file && target.slots[each].loader === loader);
    if (given.length > 0) return given.map((file) => ({ file, loader, argument: slot.argument }));
    const file = fallbackOf(project, slot, target.workingFolder);
    const isSpare = loader === target.slots.at(-1)?.loader && !loader.section;
    return file || isSpare ? [{ file, loader, argument: slot.argument }] : [];
  });
}

export function openTarget(project: Project, spec: TargetSpec): Target {
  const script = resolve(project.root, spec.script);
  if (project.files.kind(script) !== "file") throw new Refusal(`There is no script at ${spec.script || "an empty path"}.`);
  const workingFolder = resolve(project.root, spec.workingFolder ?? "");
  if (project.files.kind(workingFolder) !== "directory") {
    throw new Refusal(`There is no folder at ${workingFolder}.`, { group: "workingFolder" });
  }
  const { entry, loaders, slots: declared } = scriptSlots(project, script);
  const slots = extendSlots(declared, spec.configs.length);
  const subCommands = subCommandsOf(entry);
  const subCommand = spec.subCommand ?? subCommands.at(0);
  if (subCommand !== undefined && !subCommands.includes(subCommand))
    throw new Refusal(`${basename(script)} has no command ${subCommand}.`);
  const configs = slots.map((_, slot) => {
    const file = spec.configs[slot] ? resolve(project.root, spec.configs[slot]) : undefined;
    if (!file || project.files.kind(file) === "file") return file;
    throw new Refusal(`There is no config at ${spec.configs[slot]}.`, { group: "configs", slot });
  });
  const chosen = { entry, workingFolder, subCommand, slots, configs };
  const merges = mergesOf(project, loaders, chosen);
  const loader = merges.findLast((merge) => !merge.loader.section)?.loader ?? loaders.at(-1);
  return { ...chosen, keys: loader ? new LibraryKeys(project, loader, merges) : plainKeys(script, project.files) };
}
