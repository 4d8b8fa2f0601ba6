import { basename, relative, sep } from "node:path";
import type { PlanCommand, PlanWord } from "../../protocol/launch";
import { activeArguments, carriesOverrides, isRequired, nameOf } from "./arguments/describe";
import { type Given, usesOf } from "./arguments/given";
import { argumentWords } from "./arguments/order";
import type { Route } from "./keys";
import { pathWord } from "./paths";
import { Refusal } from "./refusal";
import type { Target } from "./target";

/** The part of a command that does not depend on how the overrides travel. */
export interface OwnWords {
  given: Given[];
  extra: string[];
  module?: string;
}

/** The name by which `python -m` finds the script from the working folder. */
export function moduleName({ entry, workingFolder }: Target): string {
  const steps = relative(workingFolder, entry.script).replace(/\.py$/, "").split(sep);
  if (steps.every((step) => /^[^.]+$/.test(step))) return steps.join(".");
  throw new Refusal(`python -m cannot reach ${basename(entry.script)} from this working folder.`, { group: "workingFolder" });
}

function configUses(target: Target, route: Route): Given[] {
  const declared = activeArguments(target.entry, target.subCommand);
  return target.slots.flatMap(({ argument: dest, nth }, slot) => {
    const argument = declared.find((candidate) => candidate.dest === dest);
    if (!argument || nth) return [];
    const files = target.configs.flatMap((file, each) => (file && target.slots[each].argument === dest ? [file] : []));
    const words: PlanWord[] = files.map((file) => pathWord(target.workingFolder, file));
    for (const [index, runFile] of route.configs.get(argument.dest)?.entries() ?? []) if (runFile) words[index] = { runFile };
    if (words.length > 0) return usesOf(argument, words);
    if (isRequired(argument))
      throw new Refusal(`The script requires a config for ${nameOf(argument)}.`, { group: "configs", slot });
    return [];
  });
}

/** The script and its arguments, with the overrides in the script's own style. */
export function buildCommand(target: Target, own: OwnWords, route: Route): PlanCommand & { program?: string } {
  const { entry, subCommand } = target;
  const declared = activeArguments(entry, subCommand);
  const carrier = declared.find((argument) => carriesOverrides(entry, argument));
  if (route.words.length > 0 && entry.overrides?.from === "argument" && !carrier) {
    throw new Refusal(`The command ${subCommand} of ${basename(entry.script)} takes no overrides.`);
  }
  const overrides = carrier && route.words.length > 0 ? usesOf(carrier, route.words) : [];
  const given = [...configUses(target, route), ...own.given, ...overrides];
  const words = argumentWords({ declared, given, subCommand, extra: own.extra, leftovers: carrier ? [] : route.words });
  if (words.some((word) => typeof word === "string" && word.includes("\0")))
    throw new Refusal("A command line cannot hold a NUL character.");
  const script = pathWord(target.workingFolder, entry.script);
  return { ...(route.start?.(script, words, own.module) ?? { words: [script, ...words] }), files: route.files };
}
