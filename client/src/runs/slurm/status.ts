import { constants } from "node:os";
import type { Observation } from "../executor";
import type { RunStatus } from "../run";
import { exitFacts, isStopRequested, lastOutputAt, readExit, readStart, startFacts, type ExitRecord } from "../store/progress";
import { isBeingSubmitted } from "../store/tickets";
import { hasEnded, readJob, UNSEEN, type SlurmJob } from "./job";

/** Ends that Slurm brought about. They explain more than the exit code does. */
const VERDICTS = new Map<string, RunStatus>([
  ["TIMEOUT", { state: "failed", cause: "timeout", reason: "Slurm ended it at its time limit." }],
  ["DEADLINE", { state: "failed", cause: "timeout", reason: "Slurm ended it at its deadline." }],
  ["OUT_OF_MEMORY", { state: "failed", cause: "out-of-memory", reason: "It used more memory than it had asked Slurm for." }],
  ["PREEMPTED", { state: "failed", cause: "preempted", reason: "Slurm pre-empted it for a job of higher priority." }],
  ["NODE_FAIL", { state: "failed", cause: "node-failure", reason: "Its node failed." }],
  ["BOOT_FAIL", { state: "failed", cause: "node-failure", reason: "Its node failed to boot." }],
  ["CANCELLED", { state: "stopped", reason: "It was cancelled in Slurm." }],
]);

const PENDING_REASONS = new Map([
  ["Priority", "jobs of higher priority are ahead"],
  ["Resources", "the resources that it asks for are in use"],
  ["JobArrayTaskLimit", "the sweep's throttle is reached"],
  ["JobHeldUser", "it is on hold"],
  ["JobHeldAdmin", "an administrator has put it on hold"],
  ["BeginTime", "its start time has not come"],
  ["Dependency", "it depends on another job"],
  ["PartitionTimeLimit", "it asks for more time than the partition allows"],
  ["PartitionConfig", "it asks for more than the partition has"],
  ["PartitionDown", "the partition is down"],
]);

const WAITING = /^(PENDING|REQUEUE|CONFIGURING|RESV_DEL_HOLD|SPECIAL_EXIT)/;

/** A shell gives 128 and the signal's number for a command that was killed. */
function signalOf({ code = 0 }: ExitRecord): string | undefined {
  return Object.entries(constants.signals).find(([, number]) => number === code - 128)?.[0];
}

function endedStatus(folder: string, job: SlurmJob | undefined, exit: ExitRecord | undefined): RunStatus {
  const own = exit ? { ...exitFacts(exit), signal: signalOf(exit) } : { endedAt: lastOutputAt(folder) };
  if (isStopRequested(folder) && exit?.code !== 0) return { ...own, state: "stopped" };
  const verdict = exit?.code === 0 ? undefined : VERDICTS.get(job?.state ?? "");
  if (verdict) return { ...own, ...verdict };
  // The exit file may be slow to show on a network file system.
  if (job?.state === "COMPLETED") return { state: "succeeded", ...own };
  if (exit) return { state: "failed", ...own };
  if (job?.state === "FAILED") {
    return {
      ...own,
      state: "failed",
      reason: `Slurm says that it failed (${job.reason ?? "no reason"}). Can the node reach this folder?`,
    };
  }
  const reason = job?.id
    ? "Slurm no longer knows the job, and it left no exit status."
    : "Its submission to Slurm was cut short.";
  return { ...own, state: "lost", reason };
}

function liveStatus(folder: string, job: SlurmJob, startedAt: number | undefined): RunStatus {
  if (job.state === UNSEEN)
    return { state: "unknown", reason: "It was submitted from another machine, and Slurm here does not list it." };
  if (isStopRequested(folder)) return { state: "stopping" };
  if (job.state === "SUSPENDED") return { state: "running", reason: "Slurm has suspended it." };
  if (!WAITING.test(job.state) || startedAt !== job.afterStart) return { state: "running" };
  const meaning = PENDING_REASONS.get(job.reason ?? "");
  const why = meaning ? `: ${meaning} (${job.reason})` : job.reason && job.reason !== "None" ? ` (${job.reason})` : "";
  const history = startedAt === undefined ? "" : "Slurm has interrupted and requeued it, as after a pre-emption. ";
  return { state: "queued", startedAt: undefined, reason: `${history}Pending in Slurm${why}.` };
}

/** `trouble` is why Slurm cannot be asked at present, if it cannot. */
export function observeSlurm(folder: string, trouble?: string): Observation {
  const submitting = isBeingSubmitted(folder);
  const job = readJob(folder);
  const exit = readExit(folder);
  const start = readStart(folder);
  const facts = { ...startFacts(start), jobId: job?.id };
  const settled = exit?.code === 0 || exit?.cause !== undefined || (job !== undefined && hasEnded(job));
  // After a signal, wait for Slurm to say whether it was a time-out, a lack of memory or a requeue.
  const exitSuffices = exit && (signalOf(exit) === undefined || trouble !== undefined);
  if (settled || exitSuffices) return { status: { ...facts, ...endedStatus(folder, job, exit) }, settled };
  if (!job && submitting) return { status: { state: "queued", reason: "Being submitted to Slurm." }, settled };
  const unknown: RunStatus = { state: "unknown", reason: trouble ?? "Slurm has not yet been asked about it." };
  return { status: { ...facts, ...(job && !trouble ? liveStatus(folder, job, start?.at) : unknown) }, settled };
}
