// The editor features of Python and JSON configs.
import { type CodeAction, CodeActionKind, type CompletionItem, type Hover } from "vscode-languageserver";
import { type Location, type Position, type Range, rangeContains, startOfFile } from "../../base/location";
import { entryAt } from "../../dialects/tree";
import type { Analysis, Project } from "../../project/project";
import { baseLinkAt, ownKeyAt, resolvedKey } from "../configKeys";
import { chainMarkdown } from "../hover/chainMarkdown";
import { callbacksMarkdown, entryMarkdown } from "../hover/entryMarkdown";
import { blocks } from "../markdown";
import { toUri } from "../uris";
import { ConfigText, type Mention } from "./access";
import { completeJson } from "./completeJson";
import { completePython } from "./completePython";
import { entryWithImports } from "./history";

const isJson = ({ file }: Analysis): boolean => file.endsWith(".json");

/** A value is left to the language's own server. The import of a base stands for the whole config. */
function mentionAt(project: Project, analysis: Analysis, position: Position): Mention | undefined {
  const text = project.files.read(analysis.file)?.text ?? "";
  const accessed = isJson(analysis) ? undefined : new ConfigText(text, analysis).mentionAt(position);
  const base = baseLinkAt(analysis, position);
  const own = ownKeyAt(analysis, position);
  const key = own && (isJson(analysis) || !own.onValue) ? resolvedKey(analysis, own)?.[0] : undefined;
  const range = own && rangeContains(own.entry.keyAt.range, position) ? own.entry.keyAt.range : own?.entry.value.at.range;
  return accessed ?? (base && { key: [], range: base.at.range }) ?? (key && range && { key, range });
}

export function hoverInConfig(project: Project, analysis: Analysis, position: Position): Hover | undefined {
  const { key, range } = mentionAt(project, analysis, position) ?? {};
  const entry = key && entryWithImports(project, analysis, key);
  if (!key || !entry) return undefined;
  const value =
    key.length > 0
      ? entryMarkdown(key, entry)
      : blocks(chainMarkdown(project, analysis), callbacksMarkdown(analysis.resolution.root));
  return { contents: { kind: "markdown", value }, range };
}

/** A key leads to its default, and an import to the base. */
export function definitionInConfig(project: Project, analysis: Analysis, position: Position): Location[] {
  const base = baseLinkAt(analysis, position)?.file;
  if (base) return [startOfFile(base)];
  const key = mentionAt(project, analysis, position)?.key;
  const entry = key?.length ? entryAt(analysis.resolution.root, key) : undefined;
  const place = entry?.kind === "leaf" ? entry.history[0].keyAt : entry?.definedAt;
  return place ? [place] : [];
}

export function completeInConfig(project: Project, analysis: Analysis, position: Position): CompletionItem[] {
  return (isJson(analysis) ? completeJson : completePython)(project, analysis, position);
}

/** The fix for a config that changes its parent: a clone, before the first top-level line that uses `cfg`. */
export function cloneActions(
  project: Project,
  { file, resolution }: Analysis,
  { start, end }: Range,
  only?: string[],
): CodeAction[] {
  const problem = resolution.problems.find(({ code, at }) => code === "missing-clone" && at.file === file);
  const line = problem?.at.range.start.line ?? -1;
  if (line < start.line || line > end.line || (only && !only.includes(CodeActionKind.QuickFix))) return [];
  const text = project.files.read(file)?.text ?? "";
  const lines = text.split(/\r\n?|\n/).slice(0, line + 1);
  const first = lines.findIndex((each) => /^(?!from |import |\s*#).*\bcfg\b/.test(each));
  const top = {
    line: lines.slice(0, first < 0 ? undefined : first + 1).findLastIndex((each) => /^[^\s#)\]}]/.test(each)),
    character: 0,
  };
  const edit = { range: { start: top, end: top }, newText: `cfg = cfg.clone()${text.includes("\r\n") ? "\r\n" : "\n"}` };
  return [
    {
      title: "Clone the imported config first",
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      edit: { changes: { [toUri(file)]: [edit] } },
    },
  ];
}
