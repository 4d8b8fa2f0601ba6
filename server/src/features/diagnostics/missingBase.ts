import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { inheritanceOf } from "../../dialects";
import { withSlashes } from "../labels";
import { replacePath } from "../yamlEdits";
import { type Finding, type Fix, fixWith } from "./finding";
import { nearestNames, oneOf, sentences } from "./spelling";
import type { ProblemOf, Subject } from "./subject";

const MOST_SUGGESTIONS = 3;

export function missingBase(subject: Subject, problem: ProblemOf<"missing-base">): Finding {
  const { code, severity, at } = problem;
  const paths = filesMeant(subject, problem).map((file) => pathToWrite(subject, problem, file));
  return {
    code,
    severity,
    at,
    message: sentences(problem.message, paths.length > 0 ? `Did you mean ${oneOf(paths)}?` : undefined),
    fixes: () => paths.flatMap((path) => pathFix(subject, problem, path, paths.length === 1)),
  };
}

/** The path taken from the working folder; else files of that name, nearest first; else near names in the folder tried. */
function filesMeant({ project, resolution }: Subject, { written, tried, at }: ProblemOf<"missing-base">): string[] {
  const inChain = new Set(resolution.chain.map(({ file }) => file));
  const usable = (files: string[]): string[] => files.filter((file) => !inChain.has(file) && project.files.kind(file) === "file");
  const forwardSlashes = written.replaceAll("\\", "/");
  const exact = usable([resolve(project.host.workingFolder, forwardSlashes), resolve(dirname(at.file), forwardSlashes)]);
  if (exact.length > 0) return exact.slice(0, 1);
  const name = basename(forwardSlashes);
  const steps = (file: string): number => relative(dirname(at.file), file).split(sep).length;
  const namesakes = usable(project.listFiles().configs.filter((file) => stem(basename(file)) === stem(name)));
  if (namesakes.length > 0) return namesakes.sort((a, b) => steps(a) - steps(b)).slice(0, MOST_SUGGESTIONS);
  const neighbours = [...project.files.list(dirname(tried)).keys()].filter((file) => !inChain.has(join(dirname(tried), file)));
  const near = nearestNames(stem(name), neighbours.map(stem));
  return usable(neighbours.filter((file) => near.includes(stem(file))).map((file) => join(dirname(tried), file)));
}

function stem(name: string): string {
  return name.replace(/\.ya?ml$/i, "");
}

/** Keeps the user's scheme where the file lies under its folder. */
function pathToWrite({ loader, project }: Subject, { written, at }: ProblemOf<"missing-base">, file: string): string {
  const from = (folder: string): string => withSlashes(relative(folder, file));
  const scheme = /^([\w+.-]+):\/\//.exec(written)?.[1];
  const folder = scheme === undefined ? undefined : loader.pathSchemes.get(scheme);
  if (folder && !from(folder).startsWith("..") && !isAbsolute(from(folder))) return `${scheme}://${from(folder)}`;
  return from(inheritanceOf(loader)?.relativeTo === "working-folder" ? project.host.workingFolder : dirname(at.file));
}

function pathFix(subject: Subject, { at }: ProblemOf<"missing-base">, path: string, preferred: boolean): Fix[] {
  return fixWith(`Change to ${path}`, subject.isYaml ? replacePath(subject.text, at.range.start, path) : undefined, {
    preferred,
  });
}
