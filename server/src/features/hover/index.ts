import type { Hover } from "vscode-languageserver";
import type { Position, Range } from "../../base/location";
import type { Analysis, Project } from "../../project/project";
import { baseLinkAt, isBaseKey, type OwnKey, ownKeyAt, resolvedKey } from "../configKeys";
import { schemePathAt } from "../links";
import { blocks, code, link } from "../markdown";
import { chainMarkdown } from "./chainMarkdown";
import { entryMarkdown } from "./entryMarkdown";

const hoverOf = (value: string, range: Range): Hover => ({ contents: { kind: "markdown", value }, range });

export function hover(project: Project, analysis: Analysis, position: Position): Hover | undefined {
  const key = ownKeyAt(analysis, position);
  if (!key) return undefined;
  const realPath = realPathNote(project, analysis, position);
  const { range } = baseLinkAt(analysis, position)?.at ?? (key.onValue ? key.entry.value.at : key.entry.keyAt);
  const body = isBaseKey(analysis, key.path) ? chainMarkdown(project, analysis) : keyMarkdown(analysis, key);
  return body || realPath ? hoverOf(blocks(realPath, body), range) : undefined;
}

function keyMarkdown(analysis: Analysis, key: OwnKey): string | undefined {
  const resolved = resolvedKey(analysis, key);
  if (!resolved) return undefined;
  const note = "**This line has no effect:** the key, or its section, is written again further down. This is what holds:";
  return blocks(key.dropped && note, entryMarkdown(...resolved));
}

function realPathNote(project: Project, analysis: Analysis, position: Position): string | undefined {
  const path = schemePathAt(analysis, position);
  if (!path) return undefined;
  if (!path.file) return `The folder that ${code(`${path.scheme}://`)} stands for is not known. Set it in ${code("cfgnode.pathSchemes")}.`;
  const kind = project.files.kind(path.file);
  return `Real path: ${kind === "file" ? link(path.file, path.file) : code(path.file)}${kind ? "" : " (does not exist)"}`;
}
