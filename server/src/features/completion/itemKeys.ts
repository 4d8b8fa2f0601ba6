import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { isMap, isSeq } from "yaml";
import { entryAt } from "../../dialects/tree";
import { partsOf } from "../../python/data";
import { yamlKey } from "../../yaml/write";
import { nameOf } from "../yamlEdits/yamlText";
import { type CompletionContext, rank, replaceValue, replaceWord } from "./context";

function inheritedNames({ cursor, inherited }: CompletionContext): string[] {
  const entry = entryAt(inherited, cursor.path);
  const entries =
    entry?.kind === "leaf" ? partsOf(entry.value).flatMap((item) => (item.kind === "dict" ? item.entries : [])) : [];
  return entries.flatMap(([name]) => (name.kind === "str" ? [name.value] : []));
}

function writtenNames({ cursor: { list, patched, start } }: CompletionContext): string[] {
  const { value } =
    (list ?? patched.keys.findLast(({ pair }) => pair.key.range[0] < start && start < (pair.value?.range[1] ?? 0)))?.pair ?? {};
  const pairs = isSeq(value) ? value.items.flatMap((item) => (isMap(item) ? item.items : [])) : [];
  return pairs.flatMap((pair) => (pair.key.range[0] === start ? [] : (nameOf(pair) ?? [])));
}

/** No schema describes a dict in a list, so the keys offered are those of the list's other dicts, written or inherited. */
export function completeItemKeys(context: CompletionContext): CompletionItem[] {
  const { cursor } = context;
  const names = new Set([...writtenNames(context), ...inheritedNames(context)]);
  const replace = cursor.list ? replaceWord : replaceValue;
  return [...names]
    .filter((name) => !(cursor.list && cursor.siblings.includes(name)))
    .map((name, index) => ({
      label: name,
      kind: CompletionItemKind.Field,
      detail: "in other items",
      textEdit: replace(cursor, yamlKey(name) + (cursor.hasColon ? "" : ": ")),
      sortText: rank(1, index),
    }));
}
