import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import type { Entry, KeyPath } from "../../dialects/tree";
import { entryMarkdown, typeLabel } from "../hover/entryMarkdown";
import { counted, valueLabel } from "../labels";

const DETAIL_LIMIT = 40;

/** The same entries are offered again at each letter. A tree may have one entry under two names. */
const rendered = new WeakMap<Entry, { name: string; value: string }>();

/** An item with the key's type, value and documentation, and no edit yet. */
export function describeKey(label: string, key: KeyPath, entry: Entry): CompletionItem {
  const name = key.join(".");
  let markdown = rendered.get(entry);
  if (markdown?.name !== name) rendered.set(entry, (markdown = { name, value: entryMarkdown(key, entry) }));
  const detail = detailOf(entry);
  return {
    label,
    kind: entry.kind === "leaf" ? CompletionItemKind.Property : CompletionItemKind.Module,
    detail,
    labelDetails: { description: detail },
    documentation: { kind: "markdown", value: markdown.value },
  };
}

function detailOf(entry: Entry): string {
  if (entry.kind === "section") return counted(entry.children.size, "key");
  const type = typeLabel(entry);
  return `${type ? `${type} = ` : ""}${valueLabel(entry.value, DETAIL_LIMIT)}`;
}
