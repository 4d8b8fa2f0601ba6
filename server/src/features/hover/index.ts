import type { Hover } from "vscode-languageserver";
import type { Position } from "../../base/location";
import type { Analysis, Project } from "../../project/project";
import { baseLinkAt, isBaseKey, type OwnKey, ownKeyAt, resolvedKey } from "../configKeys";
import { schemePathAt } from "../links";
import { blocks, code, link } from "../markdown";
import { chainMarkdown } from "./chainMarkdown";
import { entryMarkdown } from "./entryMarkdown";

const DROPPED = "**This line has no effect:** the key, or its section, is written again further down. This is what holds:";
const REFUSED = "**The library refuses this value.** Without it:";

export function hover(project: Project, analysis: Analysis, position: Position): Hover | undefined {
  const key = ownKeyAt(analysis, position);
  if (!key) return undefined;
  const realPath = realPathNote(project, analysis, position);
  const { range } = baseLinkAt(analysis, position)?.at ?? (key.onValue ? key.entry.value.at : key.entry.keyAt);
  const body = isBaseKey(analysis, key.path) ? chainMarkdown(project, analysis) : keyMarkdown(analysis, key);
  return body || realPath ? { contents: { kind: "markdown", value: blocks(realPath, body) }, range } : undefined;
}

function keyMarkdown(analysis: Analysis, key: OwnKey): string | undefined {
  const resolved = resolvedKey(analysis, key);
  if (!resolved) return undefined;
  const isRefused = analysis.resolution.problems.some(
    (each) => each.code === "type-mismatch" && each.at.file === analysis.file && each.key.join(".") === key.path.join("."),
  );
  return blocks(key.dropped ? DROPPED : isRefused && REFUSED, entryMarkdown(...resolved));
}

function realPathNote(project: Project, analysis: Analysis, position: Position): string | undefined {
  const path = schemePathAt(analysis, position);
  if (!path) return undefined;
  if (!path.file)
    return `The folder that ${code(`${path.scheme}://`)} stands for is not known. Set it in \`cfgnode.pathSchemes\`.`;
  const kind = project.files.kind(path.file);
  return `Real path: ${kind === "file" ? link(path.file, path.file) : code(path.file)}${kind ? "" : " (does not exist)"}`;
}
