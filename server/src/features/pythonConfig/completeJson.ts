import { findNodeAtLocation, getLocation, parseTree } from "jsonc-parser";
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Position } from "../../base/location";
import { jsonValue } from "../../dialects/jsonFile";
import { entryAt, type Leaf } from "../../dialects/tree";
import type { Analysis, Project } from "../../project/project";
import { rank } from "../completion/context";
import { describeKey } from "../completion/describeKey";

function valuesFor({ history }: Leaf): string[] {
  const { value } = history[0];
  return value.kind === "bool" ? ["true", "false"] : [jsonValue(value) ?? []].flat();
}

/** The keys that the object at the cursor lacks, or a key's default. */
export function completeJson(project: Project, { file, resolution }: Analysis, position: Position): CompletionItem[] {
  const text = project.files.read(file)?.text ?? "";
  const document = TextDocument.create("", "json", 0, text);
  const offset = document.offsetAt(position);
  const { path, isAtPropertyKey, previousNode: word } = getLocation(text, offset);
  if (!path.every((step) => typeof step === "string")) return [];
  const isOnWord = word !== undefined && offset <= word.offset + word.length;
  const [start, end] = isOnWord ? [word.offset, word.offset + word.length] : [offset, offset];
  const range = { start: document.positionAt(start), end: document.positionAt(end) };
  const key = isAtPropertyKey ? path.slice(0, -1) : path;
  const entry = entryAt(resolution.root, key);
  if (entry?.kind === "leaf" && !isAtPropertyKey) {
    return valuesFor(entry).map((label) => ({ label, kind: CompletionItemKind.Value, textEdit: { range, newText: label } }));
  }
  if (entry?.kind !== "section" || !isAtPropertyKey) return [];
  const tree = parseTree(text);
  const properties = (tree && findNodeAtLocation(tree, key)?.children) ?? [];
  const present = new Set(properties.filter((property) => property.offset !== start).map(({ children }) => children?.[0].value));
  const colon = /^\s*:/.test(text.slice(end)) ? "" : ": ";
  return [...entry.children].flatMap(([name, child], index) => {
    const quoted = JSON.stringify(name);
    const edit = { filterText: quoted, sortText: rank(0, index), textEdit: { range, newText: quoted + colon } };
    return present.has(name) ? [] : [{ ...describeKey(name, [...key, name], child), ...edit }];
  });
}
