import { isDeepStrictEqual } from "node:util";
import type { TextEdit } from "vscode-languageserver";
import { isCollection, isMap, visit } from "yaml";
import type { Position } from "../../base/location";
import type { KeyPath } from "../../dialects/tree";
import { yamlKey } from "../../yaml/write";
import { commentsIn, keepsComments, without } from "./comments";
import { insertKey, type ValueText } from "./insertKey";
import { flowSafe } from "./quoting";
import { removal } from "./removeKey";
import { applyEdits, editBetween, isBlank, layoutOf, nameOf, type WrittenKey, writtenPath, type YamlText } from "./yamlText";

/**
 * The edit that gives the key at `position` the path `to`, with its value and the comments inside it.
 * A section joins one that is there already. Undefined where a key would be set twice, or the result would not load.
 */
export function moveKey(text: string, position: Position, to: KeyPath): TextEdit | undefined {
  const yaml = layoutOf(text);
  const key = yaml.keyAt(position);
  if (!key) return undefined;
  const name = to[to.length - 1];
  const staysInMap = isDeepStrictEqual(writtenPath(key).slice(0, -1), to.slice(0, -1));
  const isTaken = key.map.items.some((pair) => nameOf(pair) === name);
  if (staysInMap && !isTaken) return { range: yaml.rangeOf(key.pair.key), newText: yamlKey(name) };
  return relocate(yaml, key, to, "refuse");
}

/** Folds the earlier of two equal headers into the later one, whose values win. */
export function mergeRepeatedKey(text: string, position: Position): TextEdit | undefined {
  const yaml = layoutOf(text);
  const key = yaml.keyAt(position);
  return key && relocate(yaml, key, writtenPath(key), "drop");
}

/** What to do with a value whose place is taken. */
type OnClash = "refuse" | "drop";

function relocate(yaml: YamlText, key: WrittenKey, to: KeyPath, onClash: OnClash): TextEdit | undefined {
  const removeWith = (comments: string[]): string => applyEdits(yaml.text, [removal(yaml, key, comments)]);
  // Comments travel with the value where they can. A trial shows which do, and the others stay where they were.
  const bare = removeWith(commentsIn(yaml.text));
  const trial = place(bare, yaml, key, to, onClash);
  if (trial === undefined) return undefined;
  const moved = place(removeWith(without(commentsIn(trial), commentsIn(bare))), yaml, key, to, onClash);
  if (moved === undefined || !loads(moved) || !keepsComments(yaml.text, moved)) return undefined;
  // The removal may have taken the last line break that showed which kind the file uses.
  const hasOneKind = !/(?<!\r)\n/.test(yaml.text);
  return editBetween(yaml.text, hasOneKind ? moved.replace(/\r?\n/g, yaml.eol) : moved);
}

function place(text: string, from: YamlText, key: WrittenKey, to: KeyPath, onClash: OnClash): string | undefined {
  // A removal that empties the file leaves `{}`; what goes back in should be in block style again.
  const target = isFlow(from.document.contents) ? text : text.replace(/^\{\}(\r?\n|$)/m, "");
  const value = valueText(from, key);
  const edit = insertKey(target, to, value);
  if (edit) return applyEdits(target, [edit]);
  if (!isMap(key.pair.value)) return onClash === "drop" && layoutOf(text).document.hasIn(to) ? text : undefined;
  let result: string | undefined = text;
  for (const child of from.keys.filter(({ parent }) => parent === key)) {
    const name = nameOf(child.pair);
    if (result === undefined || name === undefined || name === "<<") return undefined;
    result = place(result, from, child, [...to, name], onClash);
  }
  return result;
}

function valueText(yaml: YamlText, key: WrittenKey): ValueText {
  const { pair, map } = key;
  const end = yaml.contentEnd(pair);
  const from = yaml.afterColon(pair);
  const ownIndent = new RegExp(`\\n {0,${map.flow ? 0 : yaml.column(pair.key.range[0])}}`, "g");
  const block = yaml.text
    .slice(from, map.flow ? end : yaml.lineEnd(end))
    .replace(/^[ \t]+/, "")
    .replace(ownIndent, "\n");
  const beside = yaml.text.slice(from, end).trim();
  const isOneLine = isBlank(pair.value) || isFlow(pair.value) || (!isCollection(pair.value) && !beside.includes("\n"));
  return { block, flow: isOneLine ? flowSafe(beside) : undefined };
}

function isFlow(node: unknown): boolean {
  return isCollection(node) && Boolean(node.flow);
}

/** A move can put an alias before its anchor. */
function loads(text: string): boolean {
  const { document } = layoutOf(text);
  let resolves = true;
  visit(document, {
    Alias: (_, alias) => {
      resolves &&= alias.resolve(document) !== undefined;
    },
  });
  return resolves && document.errors.length === 0;
}
