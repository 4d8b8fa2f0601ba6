import type { CompletionItem } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Position, Range } from "../../base/location";
import { type Entry, entryAt } from "../../dialects/tree";
import { rank } from "../completion/context";
import { describeKey } from "../completion/describeKey";
import { CURSOR } from "./fit";
import type { Meanings } from "./meanings";
import { scanText } from "./scan";

const BEFORE_WORD = /(?:[\w\])]\.|(?:[\w\])]\[|\.get\()(["']))(\w*)$/;

/** A key's name as it is being typed. */
export interface KeyWord {
  range: Range;
  inQuotes: boolean;
  /** The file, with a placeholder for the word so that the line parses. */
  patched: string;
}

/** Undefined where no key can stand. Decided from the line alone. */
export function keyWordAt(text: string, position: Position): KeyWord | undefined {
  const document = TextDocument.create("", "python", 0, text);
  const offset = document.offsetAt(position);
  const match = BEFORE_WORD.exec(text.slice(document.offsetAt({ ...position, character: Math.max(0, position.character - 200) }), offset));
  if (!match) return undefined;
  const [opening, quote, typed] = match;
  const [start, end] = [offset - typed.length, offset + text.slice(offset).search(/\W|$/)];
  const closing = quote && text[end] !== quote ? quote + (opening.includes("[") ? "]" : ")") : "";
  return {
    range: { start: document.positionAt(start), end: document.positionAt(end) },
    inQuotes: Boolean(quote),
    patched: text.slice(0, start) + CURSOR + closing + text.slice(end),
  };
}

/** The keys of the nearest script's schema, then those that only other scripts have. */
export function completeInCode(meanings: Meanings, file: string, { range, inQuotes, patched }: KeyWord): CompletionItem[] {
  const mention = meanings.mentionAt(file, range.start, scanText(patched));
  if (mention?.step.name !== CURSOR) return [];
  const section = mention.key.slice(0, -1);
  const entries = new Map<string, Entry>();
  for (const { root } of mention.family.variantsFor(file)) {
    const variant = entryAt(root, section);
    for (const [name, entry] of variant?.kind === "section" ? variant.children : []) if (!entries.has(name)) entries.set(name, entry);
  }
  const writable = [...entries].filter(([name]) => inQuotes || /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name));
  return writable.map(([name, entry], index) => ({
    ...describeKey(name, [...section, name], entry),
    sortText: rank(0, index),
    textEdit: { range, newText: name },
  }));
}
