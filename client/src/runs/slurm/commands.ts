// Slurm's command-line tools. Options go as arguments, never as #SBATCH lines, so no value can add another.
import { dirname, join } from "node:path";
import type { Batch } from "../executor";
import { runTool } from "../processes/runTool";
import type { SlurmOptions, Variables } from "../request";
import { LOG, sha256 } from "../store/files";
import { batchOf } from "../store/store";
import { hasEnded, type SlurmJob } from "./job";
import { batchScript } from "./script";

/**
 * Jobs are found and cancelled by this name, never by a recorded id alone: ids are reused, and a folder that was
 * copied here, or came with a repository, could give any.
 */
export function jobName(runFolder: string): string {
  return `cfgnode-${sha256(join(dirname(runFolder), batchOf(runFolder).batch)).slice(0, 12)}`;
}

/** Tells one run from the others in what `listJobs` returns. */
export function jobKey(runFolder: string): string {
  return `${jobName(runFolder)} ${batchOf(runFolder).position ?? "N/A"}`;
}

export function sbatchArguments(folders: string[], options: SlurmOptions): string[] {
  const { batch, position } = batchOf(folders[0]);
  const isArray = position !== undefined;
  const store = dirname(folders[0]);
  if (store.includes("\\")) throw new Error("Slurm cannot write a log under a path that has a backslash in it");
  const named = {
    partition: options.partition,
    gpus: options.gpus,
    "cpus-per-task": options.cpus,
    mem: options.memory,
    time: options.time,
  };
  // Ours come last, where they win over the user's: the run's status and log depend on them.
  return [
    ...Object.entries(named).flatMap(([name, value]) => (value ? [`--${name}=${value}`] : [])),
    ...(options.extraArguments ?? []),
    ...(isArray ? [`--array=0-${folders.length - 1}${options.throttle ? `%${options.throttle}` : ""}`] : []),
    `--job-name=${jobName(folders[0])}`,
    `--output=${join(store.replaceAll("%", "%%"), isArray ? `${batch}-%a` : batch, LOG)}`,
    "--open-mode=append",
    "--export=ALL",
    "--parsable",
  ];
}

/** An editor that itself runs in a Slurm job must not hand that job's variables to a new one. */
export function withoutEnclosingJob(environment: Variables): Variables {
  if (!("SLURM_JOB_ID" in environment)) return environment;
  const isOfJob = (name: string): boolean => /^(SLURMD?_(?!CONF)|CUDA_VISIBLE_DEVICES$)/.test(name);
  return Object.fromEntries(Object.entries(environment).filter(([name]) => !isOfJob(name)));
}

/** The new job's id. Rejects with Slurm's own words where it refuses. */
export async function submitJob({ jobs, environment }: Batch, options: SlurmOptions): Promise<string> {
  const folders = jobs.map((job) => job.folder);
  const how = { cwd: jobs[0].cwd, env: withoutEnclosingJob(environment), input: batchScript(folders[0]), timeoutMs: 120_000 };
  const output = (await runTool("sbatch", sbatchArguments(folders, options), how)).toString();
  const id = /^(\d+)(;.*)?$/m.exec(output)?.[1];
  if (!id) throw new Error(`sbatch gave no job id, but "${output.trim()}"`);
  return id;
}

/** The user's defaults for these tools, such as SQUEUE_PARTITION, would hide jobs from us or ask for confirmation. */
async function ask(tool: string, args: string[]): Promise<string[][]> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SACCT|SCANCEL)_/.test(name)));
  const output = await runTool(tool, args, { env });
  return output
    .toString()
    .split("\n")
    .filter(Boolean)
    .map((line) => line.trim().split("|"));
}

/** One call for all the runs, by `jobKey`. Slurm forgets a job some minutes after its end. */
export async function listJobs(folders: string[]): Promise<Map<string, SlurmJob>> {
  const names = [...new Set(folders.map(jobName))].join(",");
  const rows = await ask("squeue", [
    "--noheader",
    "--all",
    "--array",
    "--states=all",
    `--name=${names}`,
    "--format=%j|%K|%i|%T|%r",
  ]);
  return new Map(rows.map(([name, position, id, state, reason]) => [`${name} ${position}`, { id, state, reason }]));
}

/** The states of past jobs, by "name id". Rejects where the cluster keeps no accounts. */
export async function listPastJobs(ids: string[]): Promise<Map<string, string>> {
  const rows = await ask("sacct", [
    "--noheader",
    "--parsable2",
    "--allocations",
    `--jobs=${ids.join(",")}`,
    "--format=JobName,JobID,State",
  ]);
  // A state may go on, as in "CANCELLED by 1000".
  return new Map(rows.map(([name, id, state = ""]) => [`${name} ${id}`, state.split(" ")[0]]));
}

/** Cancels whichever of these runs Slurm still has, by the ids that it gives for their names now. */
export async function cancelJobs(folders: string[]): Promise<void> {
  const known = await listJobs(folders);
  const ids = folders
    .flatMap((folder) => known.get(jobKey(folder)) ?? [])
    .flatMap((job) => (job.id && !hasEnded(job) ? [job.id] : []));
  if (ids.length > 0) await ask("scancel", ["--quiet", ...ids]);
}
