import { TextDocument } from "vscode-languageserver-textdocument";
import { isSeq } from "yaml";
import type { Position } from "../../base/location";
import type { KeyPath } from "../../dialects/tree";
import { nameOf, type WrittenKey, YamlText } from "../yamlEdits/yamlText";
import { type Word, wordAt } from "./word";

const PLACEHOLDER = "cfgnodeCursor";

export interface Cursor extends Word {
  document: TextDocument;
  offset: number;
  /** The word as far as the cursor. */
  typed: string;
  /** For a key, its section; for a value or an item, its key. */
  path: KeyPath;
  /** For a key of a dict in a list, the list's key. `path` then leads to that. */
  list?: WrittenKey;
  /** The other keys written beside the key. */
  siblings: string[];
  /** The key has its colon already. */
  hasColon: boolean;
  /** The file with a valid key or value for the word. */
  patched: YamlText;
}

/** Where the cursor is in the config's structure. The half-typed word is patched into valid YAML to find out. */
export function cursorAt(text: string, position: Position): Cursor | undefined {
  const document = TextDocument.create("", "yaml", 0, text);
  const offset = document.offsetAt(position);
  const word = wordAt(text, offset);
  if (!word) return undefined;
  const [head, tail] = [text.slice(0, word.start), text.slice(word.end)];
  const isKey = word.role === "key";
  const hasColon = isKey && /^[ \t]*:/.test(tail);
  const lead = !isKey && /[:-]$/.test(head) ? " " : "";
  const patched = layoutOf(`${head}${lead}${PLACEHOLDER}${isKey && !hasColon ? ": " : " "}${tail}`);

  const start = word.start + lead.length;
  const key = patched.keys.findLast(({ pair: { key, value } }) =>
    isKey ? key.range[0] === start : value && value.range[0] <= start && start < value.range[1],
  );
  const list = key && isKey && !key.parent && key.map !== patched.document.contents ? listAround(patched, key) : undefined;
  const path = key && pathOf(patched, list ?? key);
  if (!key || !path) return undefined;
  const siblings = key.map.items.flatMap((pair) => (pair === key.pair ? [] : (nameOf(pair) ?? [])));
  const typed = text.slice(word.start, offset);
  return { ...word, document, offset, typed, path: isKey && !list ? path.slice(0, -1) : path, list, siblings, hasColon, patched };
}

let last: { content: string; document: YamlText["document"] } | undefined;

/** With the word patched out, the text stays the same from letter to letter. Comments at its end add no structure. */
function layoutOf(text: string): YamlText {
  let end = text.length;
  for (let start; end > 0 && /^(?:#|\r?\n)/.test(text.slice((start = text.lastIndexOf("\n", end - 2) + 1), end));) end = start;
  const content = text.slice(0, end);
  if (last?.content !== content) last = { content, document: new YamlText(content).document };
  return new YamlText(text, last.document);
}

function listAround(yaml: YamlText, { map }: WrittenKey): WrittenKey | undefined {
  return yaml.keys.find(({ pair: { value } }) => isSeq(value) && value.items.includes(map));
}

/** Undefined inside a list, whose elements have no schema. */
function pathOf(yaml: YamlText, key: WrittenKey): KeyPath | undefined {
  const name = nameOf(key.pair);
  const above = key.parent ? pathOf(yaml, key.parent) : key.map === yaml.document.contents ? [] : undefined;
  if (name === undefined || !above) return undefined;
  return name === "<<" ? above : [...above, name];
}

/** The text with spaces for the word, so that every other position holds. */
export function withoutWord({ document, start, end }: Cursor): string {
  const text = document.getText();
  return text.slice(0, start) + " ".repeat(end - start) + text.slice(end);
}
