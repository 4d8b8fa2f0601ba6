import { basename, resolve } from "node:path";
import type { Loader, ScriptInterface } from "../../dialects/loader";
import type { Project } from "../../project/project";
import type { LaunchSpec } from "../../protocol/launch";
import type { ScriptArgument } from "../../python/arguments";
import { activeArguments, nameOf, subCommandsOf } from "./arguments/describe";
import type { Keys } from "./keys";
import { LibraryKeys, type Merge } from "./library";
import { plainKeys } from "./plain/plainKeys";
import { Refusal } from "./refusal";

/** A config that the user chooses. */
export interface Slot {
  loader: Loader;
  /** The `dest` of the argument that takes it. Absent where we cannot tell how the script gets the path. */
  argument?: string;
}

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

export type TargetSpec = Pick<LaunchSpec, "script" | "configs" | "subCommand" | "workingFolder">;

/** In the order of merging. A script that merges one argument at several places has one slot for it. */
export function slotsOf(loaders: Loader[]): Slot[] {
  const slots = loaders.flatMap((loader) => {
    const input = loader.entry.inputs[loader.inputIndex];
    return input && !input.fixedFile ? [{ loader, argument: input.argument }] : [];
  });
  const named = slots.filter(({ argument }, index) => argument && slots.findIndex((slot) => slot.argument === argument) === index);
  return named.length > 0 ? named : slots.slice(0, 1);
}

export function argumentOf({ loader, argument }: Slot): ScriptArgument | undefined {
  return loader.entry.arguments.find(({ dest }) => dest === argument);
}

export function labelOf(slot: Slot): string {
  const argument = argumentOf(slot);
  return argument ? nameOf(argument) : "config";
}

/** The file that the script takes when the command line names none. */
export function fallbackOf(project: Project, slot: Slot, workingFolder: string): string | undefined {
  const written = argumentOf(slot)?.default;
  const first = written && "items" in written ? written.items[0] : written;
  const file = first?.kind === "str" ? resolve(workingFolder, first.value) : undefined;
  return file && project.files.kind(file) === "file" ? file : undefined;
}

function mergesOf(project: Project, loaders: Loader[], target: Omit<Target, "keys">): Merge[] {
  const active = activeArguments(target.entry, target.subCommand);
  return loaders.flatMap((loader): Merge[] => {
    const fixedFile = loader.entry.inputs[loader.inputIndex]?.fixedFile;
    if (fixedFile) return project.files.kind(fixedFile) === "file" ? [{ file: fixedFile, loader }] : [];
    const index = target.slots.findIndex((slot) => slot.loader === loader);
    const slot = target.slots[index];
    if (!slot || (slot.argument && !active.some(({ dest }) => dest === slot.argument))) return [];
    const file = target.configs[index] ?? fallbackOf(project, slot, target.workingFolder);
    return file || slot === target.slots.at(-1) ? [{ file, loader, argument: slot.argument }] : [];
  });
}

export function openTarget(project: Project, spec: TargetSpec): Target {
  const script = resolve(project.root, spec.script);
  if (project.files.kind(script) !== "file") throw new Refusal(`There is no script at ${spec.script || "an empty path"}.`);
  const workingFolder = resolve(project.root, spec.workingFolder ?? "");
  if (project.files.kind(workingFolder) !== "directory") {
    throw new Refusal(`There is no folder at ${workingFolder}.`, { group: "workingFolder" });
  }
  const { entry, loaders } = project.script(script);
  const subCommands = subCommandsOf(entry);
  const subCommand = spec.subCommand ?? subCommands.at(0);
  if (subCommand !== undefined && !subCommands.includes(subCommand)) throw new Refusal(`${basename(script)} has no command ${subCommand}.`);
  const slots = slotsOf(loaders);
  const configs = slots.map((_, slot) => {
    const file = spec.configs[slot] ? resolve(project.root, spec.configs[slot]) : undefined;
    if (!file || project.files.kind(file) === "file") return file;
    throw new Refusal(`There is no config at ${spec.configs[slot]}.`, { group: "configs", slot });
  });
  const chosen = { entry, workingFolder, subCommand, slots, configs };
  const merges = mergesOf(project, loaders, chosen);
  const loader = merges.at(-1)?.loader ?? loaders.at(-1);
  return { ...chosen, keys: loader ? new LibraryKeys(project, loader, merges) : plainKeys(script, project.files) };
}
