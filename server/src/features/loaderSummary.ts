import type { Candidate } from "../project/binding";
import type { Analysis, Project } from "../project/project";
import type { BindingSummary, LoaderSummary } from "../protocol/editing";
import { dialectOf } from "../dialects";
import type { Loader } from "../dialects/loader";
import { entryAt, type KeyPath } from "../dialects/tree";
import type { SourceNode } from "../python/source";
import { isBaseKey } from "./configKeys";
import { pathLabel } from "./labels";
import { toUri } from "./uris";

export function describeFit({ knownKeys, totalKeys }: Pick<Candidate, "knownKeys" | "totalKeys">): string {
  if (totalKeys === 0) return "no keys to compare";
  if (knownKeys < totalKeys) return `${knownKeys} of ${totalKeys} keys fit`;
  return totalKeys === 1 ? "its one key fits" : `all ${totalKeys} keys fit`;
}

function summarise(project: Project, loader: Loader, fit: string): LoaderSummary {
  const { script } = loader.entry;
  return { script: toUri(script), label: pathLabel(project.root, script), dialect: dialectOf(loader).title, fit };
}

/** A script that merges several files is listed once, with its best fit. */
export function rankedScripts(project: Project, file: string): Candidate[] {
  const candidates = project.candidates(file);
  return candidates.filter(({ loader }, index) => candidates.findIndex((other) => other.loader.entry.script === loader.entry.script) === index);
}

export function loaderSummaries(project: Project, file: string): LoaderSummary[] {
  return rankedScripts(project, file).map((candidate) => summarise(project, candidate.loader, describeFit(candidate)));
}

function writtenLeaves(node: SourceNode | undefined, path: KeyPath): KeyPath[] {
  return node?.kind === "mapping" ? node.entries.flatMap((entry) => writtenLeaves(entry.value, [...path, entry.name])) : [path];
}

/** The status bar asks for this at every switch of editor, so the fit is read from the analysis: ranking evaluates every script. */
export function bindingSummary(project: Project, analysis: Analysis): BindingSummary {
  const { binding, resolution } = analysis;
  if (binding.by === "bases") return { by: binding.by };
  const written = resolution.chain.flatMap(({ root }) => writtenLeaves(root, [])).filter((key) => key.length > 0 && !isBaseKey(analysis, key));
  const keys = [...new Map(written.map((key) => [JSON.stringify(key), key])).values()];
  const knownKeys = keys.filter((key) => entryAt(resolution.root, key)).length;
  return { by: binding.by, loader: summarise(project, binding.loader, describeFit({ knownKeys, totalKeys: keys.length })) };
}
