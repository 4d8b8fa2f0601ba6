// The configs that a script takes, as the form's rows.
import { resolve } from "node:path";
import type { FileInput, Loader, ScriptInterface } from "../../dialects/loader";
import type { Project } from "../../project/project";
import type { ScriptArgument } from "../../python/arguments";
import { nameOf } from "./arguments/describe";

/** A config that the user chooses. */
export interface Slot {
  loader: Loader;
  /** The `dest` of the argument that takes it. Absent where we cannot tell how the script gets the path. */
  argument?: string;
  /** Counts from 2, for the further files of an argument that takes several. */
  nth?: number;
}

export interface ScriptSlots {
  entry: ScriptInterface;
  /** The merges that build the script's config, in order. Empty for a plain script. */
  loaders: Loader[];
  slots: Slot[];
}

export function inputOf(loader: Loader): FileInput {
  return loader.entry.inputs[loader.inputIndex] ?? {};
}

/**
 * A script may build several configs, each by merges of its own. The launch is about the one that takes the most from the
 * command line. Between configs that the code names itself there is no telling which a run uses.
 */
function mainLoaders(loaders: Loader[]): Loader[] {
  const weight = ({ entry }: Loader): number =>
    entry.inputs.reduce((sum, input) => sum + (input.argument ? 100 : input.fixedFile ? 0 : 1), 0);
  const [main] = loaders.toSorted((a, b) => weight(b) - weight(a));
  if (!main) return [];
  const series = loaders.filter((loader) => loader === main || main.entry.inputs.includes(inputOf(loader)));
  return weight(main) > 0 || series.length === loaders.length ? series : [];
}

export function scriptSlots(project: Project, script: string): ScriptSlots {
  const { entry, loaders: all } = project.script(script);
  const loaders = mainLoaders(all);
  const open = loaders.filter((loader) => loader.entry.inputs.length > 0 && !inputOf(loader).fixedFile);
  const slots = open.map((loader) => ({ loader, argument: inputOf(loader).argument }));
  const named = slots.filter(
    ({ argument }, index) => argument && slots.findIndex((slot) => slot.argument === argument) === index,
  );
  return {
    entry: loaders.at(-1)?.entry ?? { ...entry, inputs: [] },
    loaders,
    slots: named.length > 0 ? named : slots.slice(0, 1),
  };
}

export function argumentOf({ loader, argument }: Slot): ScriptArgument | undefined {
  return loader.entry.arguments.find(({ dest }) => dest === argument);
}

export function takesSeveralFiles(slot: Slot | undefined): boolean {
  const { action = "", nargs = "" } = (slot && argumentOf(slot)) ?? {};
  return ["append", "extend"].includes(action) || nargs === "+" || nargs === "*";
}

/** Repeats the last slot until there are `count`, where its argument takes several files. */
export function extendSlots(slots: Slot[], count: number): Slot[] {
  const last = slots[slots.length - 1];
  if (!takesSeveralFiles(last)) return slots;
  return [...slots, ...Array.from({ length: count - slots.length }, (_, index) => ({ ...last, nth: index + 2 }))];
}

export function labelOf(slot: Slot): string {
  const argument = argumentOf(slot);
  return (argument ? nameOf(argument) : "config") + (slot.nth ? ` (${slot.nth})` : "");
}

/** The file that the script takes when the command line names none. */
export function fallbackOf(project: Project, slot: Slot, workingFolder: string): string | undefined {
  const written = argumentOf(slot)?.default;
  const first = written && "items" in written ? written.items[0] : written;
  const file = first?.kind === "str" ? resolve(workingFolder, first.value) : undefined;
  return file && project.files.kind(file) === "file" ? file : undefined;
}
