import type { CompletionItem } from "vscode-languageserver";
import { type Entry, entryAt } from "../../dialects/tree";
import { rank } from "../completion/context";
import { describeKey } from "../completion/describeKey";
import { type KeyWord, sectionOf } from "./keyWord";
import type { Meanings } from "./meanings";

/** The keys of the nearest script's schema, then those that only other scripts have. */
export function completeInCode(meanings: Meanings, file: string, word: KeyWord): CompletionItem[] {
  const meaning = sectionOf(meanings, file, word);
  if (!meaning) return [];
  const { family, key: section } = meaning;
  const entries = new Map<string, Entry>();
  for (const { root } of family.variantsFor(file)) {
    const variant = entryAt(root, section);
    for (const [name, entry] of variant?.kind === "section" ? variant.children : []) {
      if (!entries.has(name)) entries.set(name, entry);
    }
  }
  const writable = [...entries].filter(([name]) => word.inQuotes || /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name));
  return writable.map(([name, entry], index) => ({
    ...describeKey(name, [...section, name], entry),
    sortText: rank(0, index),
    textEdit: { range: word.range, newText: name },
  }));
}
