import type { CompletionItem, CompletionList } from "vscode-languageserver";
import type { Position } from "../../base/location";
import type { Analysis, Project } from "../../project/project";
import { isBaseKey } from "../configKeys";
import type { CompletionContext, CompletionHost } from "./context";
import { cursorAt } from "./cursor";
import { inheritedConfig } from "./inherited";
import { completeItemKeys } from "./itemKeys";
import { completeKeys } from "./keys";
import { completeBasePaths, completeSchemePaths } from "./paths";
import { completeValues } from "./values";

/** `trigger` is the character that opened the list, where one did. */
export async function complete(
  project: Project,
  analysis: Analysis,
  position: Position,
  host: CompletionHost,
  trigger?: string,
): Promise<CompletionList | undefined> {
  const isTooLarge = analysis.resolution.problems.some(({ code, at }) => code === "limit" && at.file === analysis.file);
  const cursor = isTooLarge ? undefined : cursorAt(project.files.read(analysis.file)?.text ?? "", position);
  // The point of `0.` must not open a list that Enter would then accept.
  if (!cursor || (trigger === "." && cursor.role !== "key")) return undefined;
  const items = await itemsAt({ project, analysis, cursor, host, inherited: inheritedConfig(project, analysis, cursor.patched) });
  // Which nested keys and which paths are offered depends on the letters typed.
  return { items, isIncomplete: true };
}

async function itemsAt(context: CompletionContext): Promise<CompletionItem[]> {
  const { analysis, cursor } = context;
  if (cursor.role === "key") return cursor.list ? completeItemKeys(context) : completeKeys(context);
  if (isBaseKey(analysis, cursor.path)) return completeBasePaths(context);
  const itemKeys = cursor.role === "item" ? completeItemKeys(context) : [];
  if (itemKeys.length > 0) return itemKeys;
  const paths = completeSchemePaths(context);
  return paths.length > 0 ? paths : completeValues(context);
}
