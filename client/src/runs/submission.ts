// Turns a request into run folders and hands them to an executor.
import { linkSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { setImmediate as yieldToOthers } from "node:timers/promises";
import { commandLine } from "./command/commandLine";
import { activationOf, readEnvFile, runEnvironment } from "./command/environment";
import { redact, redactJson, secretValues, splitSecrets } from "./command/secrets";
import { describeError } from "./errors";
import type { Executor, Job } from "./executor";
import { ownerOf } from "./processes/identity";
import { readGit } from "./provenance/git";
import { readPython } from "./provenance/python";
import type { RunSettings, Submission, Trial, Variables } from "./request";
import type { LaunchRecord, Provenance, RunRecord, SweepMembership } from "./run";
import { DIFF, FROZEN, hashFile, LAUNCH, LOG, PROVENANCE, RECORD, writeJson } from "./store/files";
import { writePlanFiles } from "./store/planFiles";
import { failBeforeStart, reserveExit } from "./store/progress";
import type { RunStore } from "./store/store";
import { releaseTicket, writeTicket } from "./store/tickets";

/** One run of a batch. */
export interface Entry extends Trial, Pick<RunRecord, "name" | "parent"> {
  id: string;
  sweep?: SweepMembership;
  inputHashes: LaunchRecord["inputHashes"];
}

/** A submission, split into what is stored and what is not. */
export interface Prepared {
  settings: RunSettings;
  activation: Variables;
  secrets: Variables;
  /** The user's own variables: typed, or from the .env file. */
  own: Variables;
  environment: Variables;
}

interface Origin {
  provenance: Provenance;
  diff?: Buffer;
}

export function prepare(submission: Submission): Prepared {
  const { settings, secrets } = splitSecrets(submission);
  const base = submission.environment ?? process.env;
  const own = { ...readEnvFile(settings, base), ...settings.variables, ...secrets };
  return { settings, activation: activationOf(base), secrets, own, environment: runEnvironment(settings.interpreter, base, own) };
}

async function findOrigin(script: string, { settings, environment }: Prepared): Promise<Origin> {
  const [git, python] = await Promise.all([
    readGit(dirname(script)),
    readPython(settings.interpreter, environment, settings.cwd),
  ]);
  // Latin-1 keeps every byte, whatever the files' encodings.
  const secrets = secretValues(environment).map((value) => Buffer.from(value).toString("latin1"));
  const diff = git?.diff?.length ? Buffer.from(redact(git.diff.toString("latin1"), secrets, "<secret>"), "latin1") : undefined;
  return { provenance: { version: 1, scriptHash: hashFile(script), git: git?.state, python }, diff };
}

function jobOf({ plan, inputHashes }: Entry, folder: string, settings: RunSettings): Job {
  const argv = (frozen: boolean): string[] => commandLine(plan, settings, { runFolder: folder, frozen }).argv;
  return {
    folder,
    cwd: settings.cwd,
    argv: argv(false),
    variables: plan.variables,
    frozenArgv: plan.frozen && argv(true),
    inputHashes,
  };
}

/** The trials of a sweep share one copy of the diff, where the file system has hard links. */
function writeDiff(folder: string, diff: Buffer, firstFolder: string): void {
  try {
    linkSync(join(firstFolder, DIFF), join(folder, DIFF));
  } catch {
    writeFileSync(join(folder, DIFF), diff);
  }
}

function writeRun(folder: string, entry: Entry, prepared: Prepared, provenance: Provenance, createdAt: number): void {
  const { settings, activation, secrets } = prepared;
  const { plan, draft, inputHashes, name, parent, sweep } = entry;
  const { script, configs, dialect, overrides } = plan;
  const place = { host: hostname(), executor: settings.executor?.kind ?? "local", cwd: settings.cwd };
  const record: RunRecord = { version: 1, createdAt, ...place, script, configs, dialect, overrides, name, parent, sweep };
  const secretNames = Object.keys(secrets);
  const launch: LaunchRecord = {
    version: 1,
    settings,
    activation,
    secretNames,
    inputHashes,
    plan,
    draft: redactJson(draft, secrets),
  };
  mkdirSync(folder);
  writeJson(join(folder, LAUNCH), launch);
  writeJson(join(folder, PROVENANCE), provenance);
  writeFileSync(join(folder, LOG), "");
  reserveExit(folder);
  writePlanFiles(folder, plan.command);
  if (plan.frozen) {
    mkdirSync(join(folder, FROZEN));
    writePlanFiles(join(folder, FROZEN), plan.frozen);
  }
  writeJson(join(folder, RECORD), record);
}

/** Rejects, leaving nothing behind, where the runs cannot be recorded. A run that cannot start is recorded as failed. */
export async function submitBatch(store: RunStore, executor: Executor, prepared: Prepared, entries: Entry[]): Promise<void> {
  const { settings, environment, own } = prepared;
  const createdAt = Date.now();
  const jobs = entries.map((entry) => jobOf(entry, join(store.folder, entry.id), settings));
  const { provenance, diff } = await findOrigin(entries[0].plan.script, prepared);
  const begun: string[] = [];
  try {
    store.create();
    writeTicket(jobs[0].folder, { owner: ownerOf(process.pid) });
    for (const [index, { folder }] of jobs.entries()) {
      begun.push(folder);
      writeRun(folder, entries[index], prepared, provenance, createdAt);
      if (diff) writeDiff(folder, diff, jobs[0].folder);
      await yieldToOthers();
    }
  } catch (error) {
    for (const folder of begun) rmSync(folder, { recursive: true, force: true });
    if (begun.length > 0) releaseTicket(jobs[0].folder);
    throw new Error(`The run could not be recorded, and was not started: ${describeError(error)}.`, { cause: error });
  }
  try {
    const choosesDevices = "CUDA_VISIBLE_DEVICES" in { ...own, ...jobs[0].variables };
    await executor.start({ jobs, environment, choosesDevices, options: settings.executor ?? { kind: "local" } });
  } catch (error) {
    for (const { folder } of jobs) failBeforeStart(folder, "not-started", `The run could not start: ${describeError(error)}.`);
  } finally {
    releaseTicket(jobs[0].folder);
  }
}
