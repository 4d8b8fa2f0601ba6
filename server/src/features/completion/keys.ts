import { type CompletionItem, CompletionItemKind, InsertTextFormat, InsertTextMode } from "vscode-languageserver";
import { inheritanceOf } from "../../dialects";
import { EMPTY_SECTION, type Entry, entryAt, type KeyPath, type Section } from "../../dialects/tree";
import { yamlKey } from "../../yaml/write";
import { borrowedKeys } from "./borrowedKeys";
import { type CompletionContext, rank, replaceWord } from "./context";
import type { Cursor } from "./cursor";
import { describeKey } from "./describeKey";
import { joinSection } from "./joinSection";
import { nestedMatches } from "./nestedMatches";

export async function completeKeys(context: CompletionContext): Promise<CompletionItem[]> {
  const { cursor, inherited } = context;
  const section = entryAt(inherited, cursor.path) ?? EMPTY_SECTION;
  if (section.kind !== "section") return [];
  const baseKey = cursor.path.length === 0 ? inheritanceOf(context.analysis.binding.loader)?.key : undefined;
  const isMissing = ([name]: [string, Entry]): boolean => name !== baseKey && !cursor.siblings.includes(name);
  return [
    ...(baseKey && !cursor.siblings.includes(baseKey) ? [baseKeyItem(context, baseKey)] : []),
    ...[...section.children].filter(isMissing).map(([name, entry], index) => ({
      ...describeKey(name, [...cursor.path, name], entry),
      ...writeInPlace(context, [name], entry.kind),
      sortText: rank(1, index),
    })),
    ...[...(await borrowedKeys(context))].filter(isMissing).map(([name, entry], index) => ({
      label: name,
      kind: CompletionItemKind.Field,
      detail: "in other configs",
      ...writeInPlace(context, [name], entry.kind),
      sortText: rank(3, index),
    })),
    ...(cursor.hasColon ? [] : nestedItems(context, section)),
  ];
}

function baseKeyItem(context: CompletionContext, name: string): CompletionItem {
  const item = { label: name, kind: CompletionItemKind.Keyword, detail: "the config to inherit from", sortText: rank(0, 0) };
  return { ...item, ...writeInPlace(context, [name], "leaf") };
}

/** Leaves further down that fit the word, under their dotted names. */
function nestedItems(context: CompletionContext, section: Section): CompletionItem[] {
  const { typed, siblings, path: above } = context.cursor;
  return nestedMatches(section, typed).flatMap(({ path, leaf }, index) => {
    const insertion = siblings.includes(path[0]) ? joinSection(context, path, leaf) : writeInPlace(context, path, "leaf");
    const filterText = typed.includes(".") ? path.join(".") : path.at(-1);
    if (!insertion) return [];
    return [{ ...describeKey(path.join("."), [...above, ...path], leaf), ...insertion, filterText, sortText: rank(2, index) }];
  });
}

/** Replaces the word with `path`, nested, and leaves the cursor where the value or the section's first key goes. */
function writeInPlace({ cursor, host }: CompletionContext, path: KeyPath, kind: Entry["kind"]): Partial<CompletionItem> {
  const names = path.map(yamlKey);
  if (cursor.hasColon) return { textEdit: replaceWord(cursor, names[0]) };
  const levels = kind === "section" ? [...names.map((name) => `${name}:`), ""] : names.map((name) => `${name}:`);
  const gap = kind === "leaf" ? " " : "";
  if (!cursor.inFlow) {
    const textEdit = replaceWord(cursor, blockNesting(cursor, levels) + gap);
    return { textEdit, insertTextMode: InsertTextMode.asIs, command: host.suggestAgain };
  }
  const [opening, closing] = [levels.join(" {") + gap, "}".repeat(levels.length - 1)];
  if (!closing || !host.snippets)
    return { textEdit: replaceWord(cursor, opening + closing), command: closing ? undefined : host.suggestAgain };
  const snippet = `${opening.replace(/[$}\\]/g, "\\$&")}$0${closing}`;
  return { textEdit: replaceWord(cursor, snippet), insertTextFormat: InsertTextFormat.Snippet, command: host.suggestAgain };
}

function blockNesting({ document, start, patched }: Cursor, levels: string[]): string {
  const column = document.positionAt(start).character;
  const eol = document.getText().includes("\r\n") ? "\r\n" : "\n";
  return levels.map((level, depth) => (depth ? eol + " ".repeat(column + depth * patched.indentStep) : "") + level).join("");
}
