import { type CompletionItem, InsertTextMode, type TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Range } from "../../base/location";
import type { KeyPath, Leaf } from "../../dialects/tree";
import { applyEdits, insertKey } from "../yamlEdits";
import { flowSafe } from "../yamlEdits/quoting";
import { type CompletionContext, replaceWord } from "./context";
import { type Cursor, withoutWord } from "./cursor";

/** Puts a nested key into a section that the file has already, and takes the typed word away. Undefined where the key is set. */
export function joinSection(context: CompletionContext, path: KeyPath, leaf: Leaf): Partial<CompletionItem> | undefined {
  const { analysis, cursor, host } = context;
  const [text, key] = [withoutWord(cursor), [...cursor.path, ...path]];
  const bare = insertKey(text, key, "");
  if (!bare) return undefined;

  // Right below the section, the word's own line becomes the new key's.
  const gap = text.slice(cursor.document.offsetAt(bare.range.start), cursor.start);
  if (/^\r?\n *$/.test(gap) && bare.newText.startsWith(gap)) {
    const textEdit = replaceWord(cursor, bare.newText.slice(gap.length));
    return { textEdit, insertTextMode: InsertTextMode.asIs, command: host.suggestAgain };
  }

  // Far from the cursor, which not every editor can move, a blank value would be left as None.
  const value = analysis.dialect.writeValue(leaf.value) ?? "";
  const insertion = insertKey(text, key, value);
  if (!insertion) return undefined;
  const removals = [replaceWord(cursor, ""), ...restOfLine(cursor)];
  return {
    textEdit: removals[0],
    additionalTextEdits: [insertion, ...removals.slice(1)],
    command: host.select?.(valueRange(cursor, removals, insertion, value)),
  };
}

/** The deletion of the word's line around it, where the line holds nothing else. */
function restOfLine({ document, start, end, inFlow }: Cursor): TextEdit[] {
  const text = document.getText();
  const { line, character } = document.positionAt(start);
  const after = /^[ \t]*(\r?\n|$)/.exec(text.slice(end));
  if (inFlow || !after) return [];
  const lineStart = start - character;
  // A last line with no break of its own leaves the one before it, which then ends the file.
  const breakBefore = after[1] ? (text[lineStart - 2] === "\r" ? 2 : 1) : 0;
  const [from, to] = line === 0 ? [end, end + after[0].length] : [lineStart - breakBefore, start];
  if (from === to) return [];
  return [{ range: { start: document.positionAt(from), end: document.positionAt(to) }, newText: "" }];
}

/** Where the inserted value stands once all edits are made. */
function valueRange({ document }: Cursor, removals: TextEdit[], insertion: TextEdit, value: string): Range {
  const at = document.offsetAt(insertion.range.start);
  const spans = removals.map(({ range }) => [document.offsetAt(range.start), document.offsetAt(range.end)]);
  const removedBefore = spans.reduce((sum, [from, to]) => sum + (to <= at ? to - from : 0), 0);
  const written = insertion.newText.endsWith(value) ? value : flowSafe(value);
  const start = at - removedBefore + insertion.newText.lastIndexOf(written);
  const edited = TextDocument.create("", "yaml", 0, applyEdits(document.getText(), [insertion, ...removals]));
  return { start: edited.positionAt(start), end: edited.positionAt(start + written.length) };
}
