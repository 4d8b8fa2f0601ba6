import { basename } from "node:path";
import type { Leaf } from "../dialects/tree";
import type { Analysis, Project } from "../project/project";
import { counted, pathLabel, placeLabel, valueLabel } from "./labels";

const WAS_LIMIT = 40;

export interface EffectiveOptions {
  changedOnly?: boolean;
  /** False leaves out all that differs between two files with the same values, which suits a diff. */
  origins?: boolean;
}

/** One file with no bases that the library loads to the same values. Its header says where that falls short. */
export function effectiveConfig(project: Project, analysis: Analysis, { changedOnly, origins = true }: EffectiveOptions): string {
  const { file, binding, dialect, resolution } = analysis;
  const files = resolution.chain.map((step) => step.file);
  const { content, lost } = dialect.snapshot(resolution, binding.loader, {
    changedOnly,
    name: basename(file).replace(/\.[^.]*$/, ".yaml"),
    comment: origins ? (_, leaf) => origin(leaf, files) : undefined,
  });
  const errors = resolution.problems.filter(({ severity }) => severity === "error").length;
  const unread = resolution.problems.flatMap((problem) => (problem.code === "unresolved-base" ? [problem.written] : []));
  const script = binding.by === "bases" ? "" : `, as ${pathLabel(project.root, binding.loader.entry.script)} loads it`;
  const header = [
    origins && `${changedOnly ? "Values changed from the defaults by" : "Effective config of"} ${pathLabel(project.root, file)}${script}`,
    errors > 0 && `The config has ${counted(errors, "error")} and does not load. This is the best reading of it.`,
    ...unread.map((base) => `The values from ${base} are missing, because that base was not read.`),
    ...lost.map((key) => `${key.join(".")} is left out, because its value is not known or cannot be written here.`),
  ];
  return header.flatMap((line) => (line ? [`# ${line.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ")}\n`] : [])).join("") + content;
}

function origin({ history }: Leaf, files: string[]): string {
  const { role, keyAt } = history[history.length - 1];
  if (role === "default") return "default";
  const replaced = history.at(-2);
  return `${keyAt ? placeLabel(keyAt, files) : role}${replaced ? `, was ${valueLabel(replaced.value, WAS_LIMIT)}` : ""}`;
}
