import { basename } from "node:path";
import { entryAt, leavesOf } from "../../dialects/tree";
import type { LaunchPlan, LaunchProblem, LaunchSpec, PlanCommand } from "../../protocol/launch";
import type { ScriptArgument } from "../../python/arguments";
import type { PyValue } from "../../python/data";
import { display, repr } from "../../python/repr";
import { activeArguments, isField, isPositional, isRequired, isSwitch, nameOf } from "./arguments/describe";
import { readArgument } from "./arguments/given";
import { buildCommand, moduleName, type OwnWords } from "./command";
import { applyFields } from "./overrides";
import { attempt, hasErrors } from "./refusal";
import { splitWords } from "./shellWords";
import type { Target } from "./target";

interface ReadArguments {
  given: OwnWords["given"];
  /** By name: what the user set, and what the script will find for each. */
  set: [string, PyValue][];
  effective: [string, PyValue][];
}

/** `torch.distributed.launch` adds the rank itself. */
function comesOtherwise(argument: ScriptArgument, spec: LaunchSpec, extra: string[]): boolean {
  const isExtra = isPositional(argument) ? extra.length > 0 : extra.some((word) => argument.flags.includes(word.split("=")[0]));
  return isExtra || (argument.dest === "local_rank" && Boolean(spec.launcher?.trim()));
}

function readArguments(target: Target, spec: LaunchSpec, extra: string[], problems: LaunchProblem[]): ReadArguments {
  const fields = spec.arguments;
  const declared = activeArguments(target.entry, target.subCommand).filter((argument) => isField(target.entry, argument));
  const read: ReadArguments = { given: [], set: [], effective: [] };
  for (const argument of declared) {
    const name = nameOf(argument);
    const text = fields.find((field) => field.name === name)?.text ?? "";
    const field = { group: "arguments", name } as const;
    const found = attempt(problems, field, () => readArgument(argument, text));
    if (found?.uses.length === 0 && isRequired(argument) && !comesOtherwise(argument, spec, extra)) {
      const advice = argument.dest === "local_rank" ? " Enter 0, or set a launcher that gives it, under Environment." : "";
      problems.push({ severity: "error", message: `The script requires ${name}.${advice}`, field });
    }
    const { uses = [], value } = found ?? {};
    const isOff = isSwitch(argument) && argument.action !== "boolean_optional";
    read.given.push(...uses);
    if (value) read.set.push([name, value]);
    read.effective.push([name, value ?? (isOff ? { kind: "bool", value: false } : (argument.default ?? { kind: "none" }))]);
  }
  for (const { name, text } of fields) {
    if (!text || declared.some((argument) => nameOf(argument) === name)) continue;
    problems.push({
      severity: "error",
      message: `${basename(target.entry.script)} has no argument ${name}.`,
      field: { group: "arguments", name },
    });
  }
  return read;
}

/** Checks one run, whose spec has no sweeps. Where nothing is wrong, the result makes its plan. */
export function checkTrial(target: Target, spec: LaunchSpec, problems: LaunchProblem[]): (() => LaunchPlan) | undefined {
  const { keys } = target;
  const extra = attempt(problems, { group: "extraArguments" }, () => splitWords(spec.extraArguments ?? "")) ?? [];
  const read = readArguments(target, spec, extra, problems);
  const own: OwnWords = {
    given: read.given,
    extra,
    module: spec.asModule ? attempt(problems, undefined, () => moduleName(target)) : undefined,
  };
  const applied = attempt(problems, undefined, () => applyFields(keys, spec.overrides, problems));
  const built = applied && attempt(problems, undefined, () => buildCommand(target, own, applied.route));
  if (!built || hasErrors(problems)) return undefined;

  const frozen = (): PlanCommand | undefined => {
    const route = applied.frozenRoute();
    const command = route && attempt([], undefined, () => buildCommand(target, own, route));
    return command && { words: command.words, files: command.files };
  };
  return () => {
    const set = applied.overrides.map(({ key, value }): [string, PyValue] => {
      const entry = entryAt(applied.root, key);
      return [key.join("."), entry?.kind === "leaf" ? entry.value : value];
    });
    const effective = [...leavesOf(applied.root)].map(([key, leaf]): [string, PyValue] => [key.join("."), leaf.value]);
    return {
      script: target.entry.script,
      configs: keys.configs,
      dialect: keys.dialect,
      program: built.program,
      command: { words: built.words, files: built.files },
      frozen: frozen(),
      inputs: keys.inputs,
      overrides: Object.fromEntries([...set, ...read.set].map(([name, value]) => [name, display(value)])),
      values: Object.fromEntries([...effective, ...read.effective].map(([name, value]) => [name, repr(value) ?? null])),
    };
  };
}
