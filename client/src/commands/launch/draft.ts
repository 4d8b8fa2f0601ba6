// Drafts as they are stored, in presets and in runs, and as they are read back.
import type { FieldValue, LaunchSpec, SweepAxis } from "../../../../server/src/protocol";
import { isSecret, redactJson } from "../../runs/command/secrets";
import { type Draft, SLURM_FIELDS } from "../../webviews/form/contract";
import { holdsSecret, readVariable } from "./settings";

type Json = Record<string, unknown>;

/** `NAME=value`, in a launcher or a set-up line. */
const ASSIGNMENTS = /(?<![\w-])([a-z_]\w*)=(?:'([^']*)'|"([^"]*)"|(\S*))/gi;

export const objectOf = (value: unknown): Json => (typeof value === "object" && value !== null ? (value as Json) : {});
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
/** A file edited by hand may well have 0.1 for "0.1". */
const textOf = (value: unknown): string => (["string", "number", "boolean"].includes(typeof value) ? String(value) : "");

function textsOf<Name extends string>(json: Json, names: readonly Name[]): Partial<Record<Name, string>> {
  const present = names.filter((name) => textOf(json[name]) !== "");
  return Object.fromEntries(present.map((name) => [name, textOf(json[name])])) as Partial<Record<Name, string>>;
}

function readAxis({ kind, values, start, stop, step, count }: Json): SweepAxis | undefined {
  const ends = { start: textOf(start), stop: textOf(stop) };
  if (kind === "list") return { kind, values: listOf(values).map(textOf).filter(Boolean) };
  if (kind === "range") return { kind, ...ends, step: textOf(step) };
  return kind === "linear" || kind === "log" ? { kind, ...ends, count: textOf(count) } : undefined;
}

function readFields(value: unknown): FieldValue[] {
  return listOf(value)
    .map(objectOf)
    .flatMap((field) => {
      const sweep = readAxis(objectOf(field.sweep));
      return textOf(field.name) ? [{ name: textOf(field.name), text: textOf(field.text), ...(sweep && { sweep }) }] : [];
    });
}

function readSpec(json: Json): LaunchSpec {
  const sample = objectOf(json.sample);
  const configSweeps = listOf(json.configSweeps).map(objectOf);
  const variableSweeps = listOf(json.variableSweeps)
    .map(objectOf)
    .flatMap((sweep) => {
      const axis = readAxis(objectOf(sweep.axis));
      return axis ? [{ name: textOf(sweep.name), axis }] : [];
    });
  return {
    script: textOf(json.script),
    configs: listOf(json.configs).map(textOf),
    arguments: readFields(json.arguments),
    overrides: readFields(json.overrides),
    ...textsOf(json, ["subCommand", "extraArguments", "launcher", "workingFolder"]),
    ...(json.asModule === true && { asModule: true }),
    ...("count" in sample && { sample: { count: textOf(sample.count), seed: textOf(sample.seed) } }),
    ...(variableSweeps.length > 0 && { variableSweeps }),
    ...(configSweeps.length > 0 && {
      configSweeps: configSweeps.map(({ slot, files }) => ({ slot: Number(slot), files: listOf(files).map(textOf) })),
    }),
  };
}

/** Keeps what it understands of any JSON. Undefined for what is not a draft of this version. */
export function readDraft(stored: unknown): Draft | undefined {
  const json = objectOf(stored);
  if (json.version !== 1 || !textOf(objectOf(json.spec).script)) return undefined;
  const slurm = textsOf(objectOf(json.slurm), SLURM_FIELDS);
  return {
    version: 1,
    spec: readSpec(objectOf(json.spec)),
    ...textsOf(json, ["name", "variables", "envFile"]),
    ...(json.executor === "slurm" && { executor: "slurm" }),
    ...(Object.keys(slurm).length > 0 && { slurm }),
  };
}

/** The draft with the values of secret variables blanked, fit to be written to disk. */
export function withoutSecrets(draft: Draft): Draft {
  const lines = draft.variables?.split("\n").map((line) => {
    const variable = readVariable(line);
    return variable && isSecret(...variable) ? `${variable[0]}=` : line;
  });
  const inline = [draft.spec.launcher, draft.slurm?.setup].flatMap((text) => [...(text ?? "").matchAll(ASSIGNMENTS)]);
  const pairs = inline.map(([, name, ...spellings]) => [name, spellings.join("")]);
  // `TOKEN=$(cat file)` only says where the secret is.
  const secrets = pairs.filter(([name, value]) => /^[^$]/.test(value) && isSecret(name, value));
  const spec = { ...draft.spec, variableSweeps: draft.spec.variableSweeps?.filter((sweep) => !holdsSecret(sweep)) };
  return redactJson({ ...draft, spec, variables: lines?.join("\n") }, Object.fromEntries(secrets)) as Draft;
}
