// The runs of a new batch: from the form, or from earlier runs.
import { withActivation } from "./command/environment";
import type { RerunOptions, RunRequest, Submission, SweepRequest, Trial, Variables } from "./request";
import type { Run, RunDetails } from "./run";
import { hashFile } from "./store/files";
import type { Entry } from "./submission";

/** Hashes each file once, however many trials read it. */
function inputHasher(): (trial: Trial) => Entry["inputHashes"] {
  const hashes = new Map<string, string | null>();
  return ({ plan }) => {
    for (const file of plan.inputs) if (!hashes.has(file)) hashes.set(file, hashFile(file));
    return Object.fromEntries(plan.inputs.map((file) => [file, hashes.get(file) ?? null]));
  };
}

export function runEntry(batch: string, request: RunRequest): Entry {
  const { plan, draft, name, parent } = request;
  return { id: batch, plan, draft, name: name || undefined, parent, inputHashes: inputHasher()(request) };
}

export function sweepEntries(batch: string, { trials, name, parent, keys: given }: SweepRequest): Entry[] {
  if (trials.length === 0) throw new Error("A sweep needs at least one trial.");
  const overridden = new Set(trials.flatMap(({ plan }) => Object.keys(plan.overrides)));
  const keys =
    given ?? [...overridden].filter((key) => trials.some(({ plan }) => plan.overrides[key] !== trials[0].plan.overrides[key]));
  const hashInputs = inputHasher();
  return trials.map((trial, index) => {
    const sweep = { id: batch, name: name || undefined, index, size: trials.length, keys };
    return { id: `${batch}-${index}`, plan: trial.plan, draft: trial.draft, parent, sweep, inputHashes: hashInputs(trial) };
  });
}

/** The old hashes go with the old plan, so the rerun takes the frozen values if the inputs are no longer those. */
export function rerunEntry(id: string, run: Run, { plan, draft, inputHashes }: RunDetails): Entry {
  if (!plan.script) throw new Error("This release of Cascade did not record which script it ran, so the run cannot be repeated.");
  return { id, plan, draft, inputHashes, name: run.name, parent: run.id };
}

/** `remembered` are the secrets that the user typed, where this window still has them. */
export function rerunSubmission(run: Run, details: RunDetails, options: RerunOptions, remembered: Variables = {}): Submission {
  const { settings, activation, secretNames } = details;
  const present = options.environment ?? process.env;
  const environment = run.foreign ? present : withActivation(present, activation);
  const secrets = secretNames.flatMap((name) => (name in remembered ? [[name, remembered[name]] as const] : []));
  const interpreter = (run.foreign && options.interpreter) || settings.interpreter;
  return { ...settings, interpreter, environment, variables: { ...settings.variables, ...Object.fromEntries(secrets) } };
}
