// Paths written in a config: its bases, and values that start with a scheme the script registers.
import type { DocumentLink } from "vscode-languageserver";
import { type Position, type Range, rangeContains } from "../base/location";
import { translatePath } from "../dialects/paths";
import type { Analysis, Project } from "../project/project";
import type { SourceNode, SourceValue } from "../python/source";
import { baseLinksOf, ownKeys } from "./configKeys";
import { toUri } from "./uris";

export interface SchemePath {
  scheme: string;
  range: Range;
  /** Absent where the scheme's folder is not known. */
  file?: string;
}

function scalarsIn(node: SourceNode): SourceValue[] {
  if (node.written?.style === "alias") return [];
  if (node.kind === "mapping") return node.entries.flatMap((entry) => scalarsIn(entry.value));
  return node.items?.flatMap(scalarsIn) ?? [node];
}

function schemePaths(analysis: Analysis): SchemePath[] {
  const { loader } = analysis.binding;
  if (loader.pathSchemes.size === 0) return [];
  const scalars = ownKeys(analysis).flatMap(({ entry }) => (entry.value.kind === "value" ? scalarsIn(entry.value) : []));
  return scalars.flatMap(({ value, at }) => {
    if (value.kind !== "str") return [];
    const scheme = /^([^:/]+):\/\//.exec(value.value)?.[1];
    return scheme && loader.pathSchemes.has(scheme)
      ? [{ scheme, range: at.range, file: translatePath(value.value, loader) }]
      : [];
  });
}

export function schemePathAt(analysis: Analysis, position: Position): SchemePath | undefined {
  return schemePaths(analysis).find(({ range }) => rangeContains(range, position));
}

/** Only files that exist, each place once. */
export function linkedFiles(project: Project, analysis: Analysis): { range: Range; file: string }[] {
  const bases = baseLinksOf(analysis).map(({ at, file }) => ({ range: at.range, file }));
  const values = schemePaths(analysis).filter(({ range }) => !bases.some((base) => rangeContains(base.range, range.start)));
  return [...bases, ...values].flatMap(({ range, file }) =>
    file && project.files.kind(file) === "file" ? [{ range, file }] : [],
  );
}

export function documentLinks(project: Project, analysis: Analysis): DocumentLink[] {
  return linkedFiles(project, analysis).map(({ range, file }) => ({ range, target: toUri(file) }));
}
