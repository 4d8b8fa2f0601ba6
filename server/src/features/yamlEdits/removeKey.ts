import type { TextEdit } from "vscode-languageserver";
import type { Position } from "../../base/location";
import { commentsIn, keepsComments, without } from "./comments";
import { applyEdits, holdsAnchor, layoutOf, nameOf, type WrittenKey, type YamlText } from "./yamlText";

/**
 * The edit that removes the key at `position`, and any section that it leaves empty, since that would load as None.
 * Comments stay. Undefined where an alias may depend on what would go, or a comment would not survive.
 */
export function removeKey(text: string, position: Position): TextEdit | undefined {
  const yaml = layoutOf(text);
  const key = yaml.keyAt(position);
  if (!key || holdsAnchor(key.pair.value)) return undefined;
  const edit = removal(yaml, key, []);
  return keepsComments(text, applyEdits(text, [edit])) ? edit : undefined;
}

/** Of the comments in the text that goes, all stay but `movedComments`. */
export function removal(yaml: YamlText, key: WrittenKey, movedComments: string[]): TextEdit {
  let outermost = key;
  while (outermost.map.items.length === 1 && !outermost.map.anchor && outermost.parent && !isRepeated(outermost.parent)) {
    outermost = outermost.parent;
  }
  if (outermost.map.flow) return removeFromFlow(yaml, outermost, movedComments);
  const start = outermost.pair.key.range[0];
  const end = yaml.lineEnd(yaml.contentEnd(outermost.pair));
  const comments = without(commentsIn(yaml.text.slice(start, end)), movedComments);
  // fvcore refuses a file with nothing in it.
  const kept = outermost.map.items.length === 1 ? [...comments, "{}"] : comments;
  const lineStart = yaml.lineStart(start);
  if (kept.length > 0 || yaml.text.slice(lineStart, start).trim() !== "") {
    return yaml.edit(start, end, kept.join(yaml.eol + " ".repeat(yaml.column(start))));
  }
  return yaml.edit(lineStart, end + (/^\r?\n/.exec(yaml.text.slice(end))?.[0].length ?? 0), "");
}

/** Removing the later of two equal headers would bring the earlier one to life. */
function isRepeated({ pair, map }: WrittenKey): boolean {
  return map.items.some((other) => other !== pair && nameOf(other) === nameOf(pair));
}

function removeFromFlow(yaml: YamlText, { pair, map }: WrittenKey, movedComments: string[]): TextEdit {
  const start = pair.key.range[0];
  const end = yaml.contentEnd(pair);
  const comma = /^\s*,[ \t]*/.exec(yaml.text.slice(end));
  const comments = without(commentsIn(yaml.text.slice(start, end)), movedComments);
  if (comments.length > 0) {
    const lines = comments.map((comment) => comment + yaml.eol + " ".repeat(yaml.column(start))).join("");
    return yaml.edit(start, end + (comma?.[0].length ?? 0), /\s/.test(yaml.text[start - 1]) ? lines : ` ${lines}`);
  }
  if (comma) {
    const after = end + comma[0].length;
    const hasOwnLine = yaml.text.slice(yaml.lineStart(start), start).trim() === "" && yaml.lineEnd(after) === after;
    return hasOwnLine ? yaml.edit(yaml.lineStart(start), after + yaml.eol.length, "") : yaml.edit(start, after, "");
  }
  const previous = map.items[map.items.indexOf(pair) - 1];
  const from = previous ? yaml.contentEnd(previous) : start;
  return yaml.edit(yaml.text.slice(from, start).includes("#") ? start : from, end, "");
}
