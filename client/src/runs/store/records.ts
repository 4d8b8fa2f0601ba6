// The records that are written once, when a run is submitted.
import { join } from "node:path";
import type { LaunchRecord, Provenance, RunDetails, RunRecord } from "../run";
import { DIFF, inspect, LAUNCH, PROVENANCE, readJson, RECORD } from "./files";
import { either, fields, listOf, mapOf, matching, number, oneOf, optional, text, time, type Check } from "./shape";

const texts = listOf(text);
const nullableTexts = mapOf(either(text, oneOf(null)));

const isRecord = fields({
  version: oneOf(1),
  createdAt: time,
  host: text,
  executor: oneOf("local", "slurm"),
  script: text,
  configs: texts,
  dialect: text,
  cwd: text,
  overrides: mapOf(text),
  name: optional(text),
  parent: optional(text),
  sweep: optional(fields({ id: text, name: optional(text), index: number, size: number, keys: texts })),
});

const isCommand = fields({
  words: listOf(either(text, fields({ runFile: text, prefix: optional(text) }))),
  files: listOf(fields({ name: text, content: text })),
});

const isLaunch = fields({
  version: oneOf(1),
  plan: fields({
    script: text,
    configs: texts,
    dialect: text,
    program: optional(text),
    command: isCommand,
    frozen: optional(isCommand),
    inputs: texts,
    overrides: mapOf(text),
    values: nullableTexts,
  }),
  settings: fields({
    interpreter: text,
    cwd: text,
    launcher: optional(texts),
    module: optional(text),
    variables: optional(mapOf(text)),
    envFile: optional(text),
    executor: optional(fields({ kind: oneOf("local", "slurm"), setup: optional(texts), extraArguments: optional(texts) })),
  }),
  activation: mapOf(text),
  secretNames: texts,
  inputHashes: nullableTexts,
});

const isProvenance = fields({
  version: oneOf(1),
  scriptHash: either(text, oneOf(null)),
  git: optional(fields({ commit: matching(/^[0-9a-f]{40,64}$/), branch: optional(text), uncommitted: nullableTexts })),
  python: optional(fields({ version: text, packages: mapOf(text) })),
});

export function readChecked<T>(path: string, check: Check): T | undefined {
  const json = readJson(path);
  return check(json) ? (json as T) : undefined;
}

function describeDamage(folder: string, name: string): string {
  const version = (readJson(join(folder, name)) as { version?: unknown } | null | undefined)?.version;
  if (typeof version === "number" && version > 1) return `This run is in format ${version}, which needs a newer CfgNode.`;
  return `This run's ${name} is ${inspect(join(folder, name)) ? "damaged" : "missing"}.`;
}

export function readRecord(folder: string): { record: RunRecord } | { damage: string } {
  const record = readChecked<RunRecord>(join(folder, RECORD), isRecord);
  return record ? { record } : { damage: describeDamage(folder, RECORD) };
}

export function readDetails(folder: string): RunDetails {
  const launch = readChecked<LaunchRecord>(join(folder, LAUNCH), isLaunch);
  if (!launch) throw new Error(describeDamage(folder, LAUNCH));
  return {
    ...launch,
    provenance: readChecked<Provenance>(join(folder, PROVENANCE), isProvenance),
    diffFile: inspect(join(folder, DIFF))?.isFile() ? join(folder, DIFF) : undefined,
  };
}
