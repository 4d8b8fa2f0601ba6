import { dialectOf } from "../dialects";
import type { Candidate } from "../project/binding";
import { FitMeter } from "../project/fit";
import type { Analysis, Project } from "../project/project";
import type { BindingSummary, LoaderSummary } from "../protocol/editing";
import { pathLabel } from "./labels";
import { toUri } from "./uris";

export function describeFit({ knownKeys, totalKeys }: Candidate): string {
  if (totalKeys === 0) return "no keys to compare";
  if (knownKeys < totalKeys) return `${knownKeys} of ${totalKeys} keys fit`;
  return totalKeys === 1 ? "its one key fits" : `all ${totalKeys} keys fit`;
}

function summarise(project: Project, candidate: Candidate): LoaderSummary {
  const { script } = candidate.loader.entry;
  const dialect = dialectOf(candidate.loader).title;
  return { script: toUri(script), label: pathLabel(project.root, script), dialect, fit: describeFit(candidate) };
}

/** A script that merges several files is listed once, with its best fit. */
export function rankedScripts(project: Project, file: string): Candidate[] {
  const candidates = project.candidates(file);
  const scripts = candidates.map(({ loader }) => loader.entry.script);
  return candidates.filter((_, index) => scripts.indexOf(scripts[index]) === index);
}

export function loaderSummaries(project: Project, file: string): LoaderSummary[] {
  return rankedScripts(project, file).map((candidate) => summarise(project, candidate));
}

/** The status bar asks for this at every switch of editor, so it measures one loader: ranking evaluates every script. */
export function bindingSummary(project: Project, { file, binding: { by, loader } }: Analysis): BindingSummary {
  return by === "bases" ? { by } : { by, loader: summarise(project, new FitMeter(file, project.host).measure(loader)) };
}
