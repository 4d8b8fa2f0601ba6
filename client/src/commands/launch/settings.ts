// From the form's text to what the run manager takes.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { parse } from "shell-quote";
import type { SweepAxis } from "../../../../server/src/protocol";
import { isSecret } from "../../runs/command/secrets";
import type { ExecutorOptions, RunSettings, Variables } from "../../runs/request";
import type { Draft, FormField, FormProblem, SlurmField } from "../../webviews/form/contract";

type Complain = (field: FormField, message: string) => void;

const COUNT = [/^[1-9]\d*$/, "Enter a whole number, 1 or more."] as const;
const SLURM_FORMATS: Partial<Record<SlurmField, readonly [RegExp, string]>> = {
  partition: [/^\S+$/, "Enter a partition's name, or several with commas between."],
  gpus: [/^(\S+:)?\d+$/, "Enter a number, or a type and a number such as a100:2."],
  cpus: COUNT,
  throttle: COUNT,
  memory: [/^\d+([KMGT]B?)?$/i, "Enter a whole size, such as 32G or 500M."],
  time: [/^((\d+-)?\d+(:\d+){0,2}|infinite|unlimited)$/i, "Enter minutes, or a time such as 12:00:00 or 2-00:00:00."],
};

/** One line of the Variables field. Quotes around the value are dropped, and nothing is expanded. */
export function readVariable(line: string): [name: string, value: string] | undefined {
  const [, name, value] = /^\s*(?:export\s+)?([a-z_]\w*)\s*=\s*(.*?)\s*$/i.exec(line) ?? [];
  return name ? [name, value.replace(/^(['"])(.*)\1$/, "$2")] : undefined;
}

function readVariables(text: string, complain: Complain): Variables {
  const variables: Variables = {};
  text.split("\n").forEach((line, index) => {
    if (/^\s*(#|$)/.test(line)) return;
    const variable = readVariable(line);
    if (!variable) return complain({ group: "variables" }, `Line ${index + 1} is not NAME=value.`);
    // A stored draft has its secrets blanked, and a blank must not hide the environment's own.
    if (variable[1] !== "" || !isSecret(...variable)) variables[variable[0]] = variable[1];
  });
  return variables;
}

export function holdsSecret({ name, axis }: { name: string; axis: SweepAxis }): boolean {
  return ["", ...(axis.kind === "list" ? axis.values : [])].some((value) => isSecret(name, value));
}

function readOptions(text: string, complain: Complain): string[] {
  const entries = text.includes("$") ? [] : parse(text);
  const words = entries.filter((entry) => typeof entry === "string");
  const isPlain = words.length === entries.length && (words[0]?.startsWith("-") ?? text === "");
  if (!isPlain) complain({ group: "slurm", name: "options" }, "Enter options such as --account=lab. No shell reads them.");
  return words;
}

function readExecutor({ executor, slurm = {} }: Draft, complain: Complain): ExecutorOptions {
  if (executor !== "slurm") return { kind: "local" };
  const text = (name: SlurmField): string | undefined => {
    const value = slurm[name]?.trim() || undefined;
    const format = SLURM_FORMATS[name];
    if (value && format && !format[0].test(value)) complain({ group: "slurm", name }, format[1]);
    return value;
  };
  return {
    kind: "slurm",
    partition: text("partition"),
    gpus: text("gpus"),
    cpus: Number(text("cpus")) || undefined,
    memory: text("memory"),
    time: text("time"),
    throttle: Number(text("throttle")) || undefined,
    extraArguments: readOptions(text("options") ?? "", complain),
    setup: text("setup")?.split(/\r?\n/),
  };
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The settings that the draft alone decides, and what is wrong with them. */
export function readSettings(
  root: string,
  draft: Draft,
): { settings: Omit<RunSettings, "interpreter">; problems: FormProblem[] } {
  const problems: FormProblem[] = [];
  const complain: Complain = (field, message) => problems.push({ severity: "error", field, message });
  const cwd = resolve(root, draft.spec.workingFolder ?? "");
  const envFile = draft.envFile?.trim() || undefined;
  if (envFile && !isFile(resolve(cwd, envFile))) complain({ group: "envFile" }, `There is no file at ${resolve(cwd, envFile)}.`);
  const variables = readVariables(draft.variables ?? "", complain);
  for (const [slot, sweep] of (draft.spec.variableSweeps ?? []).entries()) {
    if (holdsSecret(sweep)) complain({ group: "variableSweeps", slot }, "This looks like a secret, and swept values are stored.");
  }
  return { settings: { cwd, envFile, variables, executor: readExecutor(draft, complain) }, problems };
}
