import { relative } from "node:path";
import { type RunDetails, isActive } from "../../runs/run";
import type { Fact, RunView } from "../../webviews/log/contract";
import { STATES, durationOf, joined, timeOf, titleOf } from "./labels";
import type { LocatedRun } from "./service";

/** A run as its panel shows it. */
export function runView({ root, run }: LocatedRun, details: RunDetails | undefined, command: string | undefined): RunView {
  const { state, reason, cause, startedAt, exitCode, signal, host, devices, jobId, frozen } = run.status;
  const { git, python } = details?.provenance ?? {};
  const fileFact = (label: string, file: string): Fact => ({ label, text: file && relative(root, file), file });
  const facts: Fact[] = [
    fileFact("Script", run.script),
    ...run.configs.map((config) => fileFact("Config", config)),
    { label: "Values", text: frozen ? "From the copy made when it was queued" : "" },
    { label: startedAt ? "Started" : "Created", text: timeOf(startedAt ?? run.createdAt) },
    { label: "Exit", text: signal ?? (exitCode === undefined ? "" : `code ${exitCode}`) },
    { label: "Host", text: host ?? run.host },
    { label: "GPUs", text: devices ?? "" },
    { label: "Slurm job", text: jobId ?? "" },
    { label: "Python", text: joined(python?.version, details?.settings.interpreter) },
    { label: "Commit", text: joined(git?.commit.slice(0, 10), git?.branch) },
    { label: "Changes", text: details?.diffFile ? "Uncommitted at the time" : "", file: details?.diffFile },
    { label: "Rerun of", text: run.parent ?? "" },
    { label: "Left by", text: run.foreign ? "Cascade" : "" },
    fileFact("Log", run.logFile),
    { label: "Command", text: command ?? "" },
  ];
  return {
    root,
    id: run.id,
    title: titleOf(run),
    state,
    icon: STATES[state].icon,
    status: joined(STATES[state].word, durationOf(run)),
    active: isActive(run),
    // The failure summary tells these reasons.
    note: joined(cause || state === "lost" ? undefined : reason, run.damage),
    overrides: run.overrides,
    facts: facts.filter((fact) => fact.text),
  };
}
