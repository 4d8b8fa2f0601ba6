import type { Override } from "../../../dialects/dialect";
import { leavesOf } from "../../../dialects/tree";
import type { FieldValue, LaunchSpec } from "../../../protocol/launch";
import { activeArguments, describeArgument, isField } from "../arguments/describe";
import { valueFromText } from "../fieldText";
import type { Target } from "../target";

const FOLDER = "(dir|directory|folder|path|root)";
/** Surest first. Checkpoint folders are not here, since many are read from. */
const OUTPUT_NAMES = [
  `out(put)?s?${FOLDER}?`,
  `(save|work|exp|experiment|results?|run)(dir|directory|folder)`,
  `logs?(dir|folder)`,
].map((pattern) => new RegExp(`^${pattern}$`, "i"));

interface Folder {
  name: string;
  path: string;
}

function rankOf({ name, path }: Folder): number {
  const steps = name.split(".");
  const spellings = [steps.slice(-1), steps.slice(-2)].map((words) => words.join("").replace(/[-_]/g, ""));
  const rank = OUTPUT_NAMES.findIndex((pattern) => spellings.some((spelling) => pattern.test(spelling)));
  // A bare OUTPUT deep in a model's settings is rarely a folder, nor is a path with an extension.
  const isDoubtful = (steps.length > 1 && /^out(put)?s?$/i.test(spellings[0])) || /\.[a-z]{2,5}$/i.test(path);
  return rank < 0 || isDoubtful ? Infinity : rank * 100 + steps.length;
}

function best(folders: Folder[]): Folder | undefined {
  return folders.filter((folder) => rankOf(folder) < Infinity).sort((a, b) => rankOf(a) - rankOf(b))[0];
}

function findOutputKey({ keys }: Target): Folder | undefined {
  const texts = [...leavesOf(keys.root)].flatMap(([key, { value }]) =>
    value.kind === "str" ? [{ name: key.join("."), path: value.value }] : [],
  );
  const found = best(texts);
  if (!found) return undefined;
  const withFolder = keys.apply([{ key: found.name.split("."), value: { kind: "str", value: "output" } }]);
  return withFolder.problems.length > keys.apply([]).problems.length ? undefined : found;
}

/** A sweep asks once for each trial. */
const outputKeys = new WeakMap<Target, Folder | undefined>();

function outputKey(target: Target, spec: LaunchSpec): Folder | undefined {
  if (!outputKeys.has(target)) outputKeys.set(target, findOutputKey(target));
  return asTyped(outputKeys.get(target), spec);
}

function asTyped(found: Folder | undefined, spec: LaunchSpec): Folder | undefined {
  const typed = spec.overrides.find((field) => field.name === found?.name);
  if (!typed) return found;
  const value = valueFromText(typed.text, { kind: "str", value: "" });
  return value.kind === "str" ? { name: typed.name, path: value.value } : undefined;
}

/** A flag that has a value usually wins over the config's key, so it must differ between trials too. */
function outputFlag({ entry, subCommand }: Target, spec: LaunchSpec): Folder | undefined {
  const fields = activeArguments(entry, subCommand).filter((argument) => isField(entry, argument));
  return best(
    fields.map(describeArgument).flatMap(({ name, input, text, choices, type }) => {
      const path = spec.arguments.find((field) => field.name === name)?.text || text;
      return path && input === "value" && !choices && type !== "int" ? [{ name, path }] : [];
    }),
  );
}

function findRunName({ keys }: Target): Folder | undefined {
  const found = keys.runName?.();
  if (!found) return undefined;
  const errorsWith = (overrides: Override[]): number =>
    keys.apply(overrides).problems.filter(({ severity }) => severity === "error").length;
  const isRefused = errorsWith([{ key: [found.key], value: { kind: "str", value: "name" } }]) > errorsWith([]);
  return isRefused ? undefined : { name: found.key, path: found.text };
}

const runNames = new WeakMap<Target, Folder | undefined>();

/** With no folder to set, the script most likely derives one from the run's name. That may go into a file's name, so it gets no slash. */
function withOwnName(target: Target, spec: LaunchSpec, subfolder: string): { spec: LaunchSpec; changed: string[] } {
  if (!runNames.has(target)) runNames.set(target, findRunName(target));
  const found = asTyped(runNames.get(target), spec);
  if (!found?.path) return { spec, changed: [] };
  const field = { name: found.name, text: `${found.path}-${subfolder.replaceAll("/", "-")}` };
  return {
    spec: { ...spec, overrides: [...spec.overrides.filter(({ name }) => name !== field.name), field] },
    changed: [field.name],
  };
}

/** The spec with `subfolder` added to its output folder, and the names of the fields that this changed. */
export function withOwnOutput(target: Target, spec: LaunchSpec, subfolder: string): { spec: LaunchSpec; changed: string[] } {
  const [key, flag] = [outputKey(target, spec), outputFlag(target, spec)];
  if (!key && !flag) return withOwnName(target, spec, subfolder);
  const change = (fields: FieldValue[], folder: Folder | undefined): FieldValue[] => {
    if (!folder) return fields;
    const text = `${(folder.path || "output").replace(/[/\\]+$/, "")}/${subfolder}`;
    return [...fields.filter(({ name }) => name !== folder.name), { name: folder.name, text }];
  };
  return {
    spec: { ...spec, overrides: change(spec.overrides, key), arguments: change(spec.arguments, flag) },
    changed: [key, flag].flatMap((folder) => folder?.name ?? []),
  };
}
