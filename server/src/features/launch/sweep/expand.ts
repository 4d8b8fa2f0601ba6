import { entryAt } from "../../../dialects/tree";
import type { FieldId, FieldValue, LaunchProblem, LaunchSpec } from "../../../protocol/launch";
import { typeName } from "../../../python/data";
import { describeArgument } from "../arguments/describe";
import { attempt, hasErrors, Refusal } from "../refusal";
import type { Target } from "../target";
import { axisValues } from "./axis";
import { combinations } from "./combinations";

interface Axis {
  field: FieldId;
  values: string[];
}

function typeOf({ keys, entry }: Target, group: "overrides" | "arguments", name: string): string | undefined {
  if (group === "arguments") return entry.arguments.map(describeArgument).find((argument) => argument.name === name)?.type;
  const found = entryAt(keys.root, name.split("."));
  return found?.kind === "leaf" ? typeName(found.value) : undefined;
}

function variableAxes({ variableSweeps = [] }: LaunchSpec, problems: LaunchProblem[]): Axis[] {
  return variableSweeps.flatMap(({ name, axis }, slot) => {
    const field = { group: "variableSweeps", slot } as const;
    const values = attempt(problems, field, () => {
      if (!/^[a-z_]\w*$/i.test(name)) throw new Refusal("Enter the variable's name, in letters, digits and underscores.");
      if (variableSweeps.findIndex((other) => other.name === name) < slot) throw new Refusal(`${name} is swept twice.`);
      return axisValues(axis, false);
    });
    return values ? [{ field, values }] : [];
  });
}

function axesOf(target: Target, spec: LaunchSpec, problems: LaunchProblem[]): Axis[] {
  const configs = (spec.configSweeps ?? []).map(({ slot, files }): Axis => ({
    field: { group: "configs", slot },
    values: files,
  }));
  const fields = (["arguments", "overrides"] as const).flatMap((group) =>
    spec[group].flatMap(({ name, sweep }): Axis[] => {
      const values = sweep && attempt(problems, { group, name }, () => axisValues(sweep, typeOf(target, group, name) === "int"));
      return values ? [{ field: { group, name }, values }] : [];
    }),
  );
  return [...configs.filter(({ values }) => values.length > 0), ...fields, ...variableAxes(spec, problems)];
}

function trialSpec(spec: LaunchSpec, axes: Axis[], point: number[]): LaunchSpec {
  const valueOf = (matches: (field: FieldId) => boolean): string | undefined => {
    const axis = axes.findIndex(({ field }) => matches(field));
    return axes[axis]?.values[point[axis]];
  };
  const fill = (group: "overrides" | "arguments"): FieldValue[] =>
    spec[group].map(({ name, text }) => ({
      name,
      text: valueOf((field) => field.group === group && field.name === name) ?? text,
    }));
  const { sample, configSweeps, variableSweeps, ...rest } = spec;
  const variables = variableSweeps?.map(({ name }, slot) => {
    const value = valueOf((field) => field.group === "variableSweeps" && field.slot === slot) ?? "";
    return { name, axis: { kind: "list" as const, values: [value] } };
  });
  return {
    ...rest,
    ...(variables?.length && { variableSweeps: variables }),
    configs: spec.configs.map((file, slot) => valueOf((field) => field.group === "configs" && field.slot === slot) ?? file),
    arguments: fill("arguments"),
    overrides: fill("overrides"),
  };
}

/** One spec without sweeps for each trial; none where a sweep is not well formed. */
export function expandSweep(target: Target, spec: LaunchSpec, problems: LaunchProblem[]): LaunchSpec[] {
  const own: LaunchProblem[] = [];
  const axes = axesOf(target, spec, own);
  const sizes = axes.map(({ values }) => values.length);
  const points = hasErrors(own) ? [] : (attempt(own, { group: "sample" }, () => combinations(sizes, spec.sample)) ?? []);
  problems.push(...own);
  return points.map((point) => trialSpec(spec, axes, point));
}
