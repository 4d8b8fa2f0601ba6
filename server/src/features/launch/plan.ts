import { basename } from "node:path";
import type { Project } from "../../project/project";
import type { LaunchPlan, LaunchProblem, LaunchRequests, LaunchSpec, PlanResult, Trial } from "../../protocol/launch";
import { stringRepr } from "../../python/repr";
import type { Breathe } from "./choices";
import { moduleName } from "./command";
import { attempt, hasErrors } from "./refusal";
import { splitWords } from "./shellWords";
import { labelOf } from "./slots";
import { axisValues } from "./sweep/axis";
import { expandSweep } from "./sweep/expand";
import { withOwnOutput } from "./sweep/outputFolder";
import { openTarget, type Target } from "./target";
import { checkTrial } from "./trial";

type PlanParams = LaunchRequests["cfgnode/launch/plan"]["params"];

const MAX_PROBLEMS = 50;

/** One run of a broken config may be wanted, to see it fail. A whole sweep of them never is. */
function fileProblems({ keys }: Target, isSweep: boolean): LaunchProblem[] {
  return keys.problems
    .filter((problem) => problem.severity === "error")
    .map(({ message, at }) => ({
      severity: isSweep ? "error" : "warning",
      message,
      at: { file: at.file, line: at.range.start.line },
    }));
}

function unpassedConfigs({ entry, slots, configs }: Target): LaunchProblem[] {
  return slots.flatMap(({ argument }, slot): LaunchProblem[] => {
    const message = `It is not clear how ${basename(entry.script)} gets this path. If it takes one, add it to the extra arguments.`;
    return !argument && configs[slot] ? [{ severity: "warning", message, field: { group: "configs", slot } }] : [];
  });
}

/** Such as `<data-path>`, left from a pasted command. */
function placeholders(spec: LaunchSpec): LaunchProblem[] {
  return (["arguments", "overrides"] as const).flatMap((group) =>
    spec[group]
      .filter(({ text, sweep }) => !sweep && /^<[a-z]+([ _-][a-z]+)+>$/i.test(text))
      .map(({ name }): LaunchProblem => ({
        severity: "warning",
        message: "This looks like a placeholder.",
        field: { group, name },
      })),
  );
}

/** Listed with the overrides, so that trials that differ only in their config can be told apart. */
function sweptConfigs(target: Target, sweep: LaunchSpec, trial: LaunchSpec): Record<string, string> {
  const swept = (sweep.configSweeps ?? []).filter(({ slot }) => slot in target.slots);
  return Object.fromEntries(swept.map(({ slot }) => [labelOf(target.slots[slot]), stringRepr(trial.configs[slot] ?? "")]));
}

/** A variable is listed as `$NAME` among the keys, for the Runs view and the comparison. */
function withVariables(plan: LaunchPlan, { variableSweeps }: LaunchSpec): LaunchPlan {
  if (!variableSweeps) return plan;
  const pairs = variableSweeps.map(({ name, axis }) => [name, axisValues(axis, false)[0]]);
  const shown = Object.fromEntries(
    pairs.map(([name, value]) => [`$${name}`, /^-?[\d.]+$/.test(value) ? value : stringRepr(value)]),
  );
  return {
    ...plan,
    variables: Object.fromEntries(pairs),
    overrides: { ...plan.overrides, ...shown },
    values: { ...plan.values, ...shown },
  };
}

/** In a sweep the field shows many values, so the message names the one at fault. */
function namingValue(problem: LaunchProblem, sweep: LaunchSpec, trial: LaunchSpec): LaunchProblem {
  const { field } = problem;
  if (!field || !("name" in field) || !sweep[field.group].some(({ name, sweep }) => name === field.name && sweep)) return problem;
  return { ...problem, message: `With ${trial[field.group].find(({ name }) => name === field.name)?.text}: ${problem.message}` };
}

/** Checks every trial, then plans them. */
export async function planLaunch(project: Project, params: PlanParams, breathe: Breathe): Promise<PlanResult> {
  const { spec, tag, preview } = params;
  const problems: LaunchProblem[] = [];
  const launcher = attempt(problems, { group: "launcher" }, () => splitWords(spec.launcher ?? "")) ?? [];
  const targets = new Map<string, Target | undefined>();
  const targetOf = (trial: LaunchSpec): Target | undefined => {
    const configs = trial.configs.join("\0");
    if (!targets.has(configs))
      targets.set(
        configs,
        attempt(problems, undefined, () => openTarget(project, trial)),
      );
    return targets.get(configs);
  };
  const first = targetOf(spec);
  const specs = first ? expandSweep(first, spec, problems) : [];
  const isSweep = specs.length > 1;

  const trials: Trial[] = [];
  const used = new Set<Target>();
  for (const [index, trial] of specs.entries()) {
    await breathe();
    const target = targetOf(trial);
    if (!target) continue;
    used.add(target);
    const number = String(index + 1).padStart(String(specs.length).length, "0");
    const placed = isSweep ? withOwnOutput(target, trial, `${tag}/${number}`) : { spec: trial, changed: [] };
    const own: LaunchProblem[] = [];
    const makePlan = checkTrial(target, placed.spec, own);
    problems.push(...own.map((problem) => namingValue(problem, spec, trial)));
    if (!makePlan || (preview && index > 0)) continue;
    const plan = withVariables(makePlan(), trial);
    // The folder differs in every trial, but is not what the sweep is about.
    for (const name of placed.changed) delete plan.overrides[name];
    Object.assign(plan.overrides, sweptConfigs(target, spec, trial));
    trials.push({ plan, spec: trial });
  }
  problems.push(...placeholders(spec));
  for (const target of used) problems.push(...unpassedConfigs(target), ...fileProblems(target, isSweep));

  const distinct = [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
  const errorsFirst = distinct.sort((a, b) => a.severity.localeCompare(b.severity));
  const ready = hasErrors(problems) ? [] : trials;
  // A run that starts through a generated file has the module among its words already.
  const startsScript = typeof ready[0]?.plan.command.words[0] === "string";
  const module = first && spec.asModule && startsScript ? moduleName(first) : undefined;
  return { problems: errorsFirst.slice(0, MAX_PROBLEMS), count: specs.length, trials: ready, launcher, module };
}
