import type { TextEdit } from "vscode-languageserver";
import type { Position } from "../../base/location";
import { flowSafe, singleQuoted } from "./quoting";
import { isBlank, layoutOf } from "./yamlText";

/** The edit that gives the key at `position` another value. An anchor on the old value stays. */
export function replaceValue(text: string, position: Position, valueText: string): TextEdit | undefined {
  const yaml = layoutOf(text);
  const key = yaml.keyAt(position);
  if (!key) return undefined;
  const { pair, map } = key;
  const written = map.flow ? flowSafe(valueText) : valueText;
  const colonEnd = yaml.afterColon(pair);
  const missingColon = colonEnd === pair.key.range[1] ? ":" : "";
  if (!pair.value || isBlank(pair.value)) return yaml.edit(colonEnd, colonEnd, `${missingColon} ${written}`);
  if (pair.value.tag) return undefined;
  const [start, end] = [pair.value.range[0], yaml.contentEnd(pair)];
  if (yaml.lineStart(start) <= colonEnd) return yaml.edit(start, end, written);
  // A value on lines of its own moves up beside the key, unless a comment or an anchor would be lost.
  return /[#&]/.test(text.slice(colonEnd, end)) ? undefined : yaml.edit(colonEnd, end, ` ${written}`);
}

/** The edit that puts another path in the scalar at `position`, in the same quotes where they serve. */
export function replacePath(text: string, position: Position, path: string): TextEdit | undefined {
  const yaml = layoutOf(text);
  const node = yaml.scalarAt(position)?.node;
  if (!node) return undefined;
  const staysPlain = node.type === "PLAIN" && /^[\w./][\w./:+-]*$/.test(path);
  const newText = node.type === "QUOTE_DOUBLE" ? JSON.stringify(path) : staysPlain ? path : singleQuoted(path);
  return { range: yaml.rangeOf(node), newText };
}
