import type { TextEdit } from "vscode-languageserver";
import { isMap, type YAMLMap } from "yaml";
import type { KeyPath } from "../../dialects/tree";
import { yamlKey } from "../../yaml/write";
import { flowSafe } from "./quoting";
import { isBlank, layoutOf, nameOf, type YamlPair, type YamlText } from "./yamlText";

/** A value that may span lines. */
export interface ValueText {
  /** What follows `KEY: ` in a block map. Later lines are indented as if the key stood in the first column. */
  block: string;
  /** What follows `KEY: ` inside braces; absent where the value cannot stand there. */
  flow?: string;
}

/**
 * The insertion that adds `path: value`, joining the sections that are already there.
 * Undefined where the key is there already, or where a value, an alias or a merge key is in the way.
 */
export function insertKey(text: string, path: KeyPath, value: string | ValueText): TextEdit | undefined {
  const yaml = layoutOf(text);
  const written = typeof value === "string" ? { block: value, flow: flowSafe(value) } : value;
  const root = yaml.document.contents;
  if (isMap(root)) return insertInto(yaml, root, path, written);
  if (!isBlank(root) || yaml.document.errors.length > 0) return undefined;
  const lead = text === "" || text.endsWith("\n") ? "" : yaml.eol;
  return yaml.edit(text.length, text.length, lead + blockText(yaml, path, written, 0) + yaml.eol);
}

function insertInto(yaml: YamlText, map: YAMLMap.Parsed, path: KeyPath, value: ValueText): TextEdit | undefined {
  if (!yaml.isEditable(map)) return undefined;
  const [name, ...rest] = path;
  const existing = map.items.findLast((pair) => nameOf(pair) === name);
  if (!existing) {
    // A new section would hide, whole, one of that name that `<<` brings in.
    if (rest.length > 0 && map.items.some((pair) => nameOf(pair) === "<<")) return undefined;
    if (map.flow) return appendToFlow(yaml, map, path, value);
    return insertLinesAfter(yaml, map.items[map.items.length - 1], path, value, 0);
  }
  if (rest.length === 0) return undefined;
  if (isMap(existing.value)) return insertInto(yaml, existing.value, rest, value);
  if (!isBlank(existing.value)) return undefined;
  if (!map.flow) return insertLinesAfter(yaml, existing, rest, value, yaml.indentStep);
  if (value.flow === undefined) return undefined;
  const end = yaml.afterColon(existing);
  const colon = end === existing.key.range[1] ? ":" : "";
  return yaml.edit(end, end, `${colon} {${flowText(rest, value.flow)}}`);
}

function insertLinesAfter(yaml: YamlText, pair: YamlPair, path: KeyPath, value: ValueText, deeper: number): TextEdit {
  const end = yaml.lineEnd(yaml.contentEnd(pair));
  return yaml.edit(end, end, yaml.eol + blockText(yaml, path, value, yaml.column(pair.key.range[0]) + deeper));
}

function appendToFlow(yaml: YamlText, map: YAMLMap.Parsed, path: KeyPath, value: ValueText): TextEdit | undefined {
  if (value.flow === undefined) return undefined;
  const last = map.items.at(-1);
  const end = last ? yaml.contentEnd(last) : map.range[0] + 1;
  return yaml.edit(end, end, (last ? ", " : "") + flowText(path, value.flow));
}

function blockText(yaml: YamlText, path: KeyPath, value: ValueText, column: number): string {
  const indent = (depth: number): string => " ".repeat(column + depth * yaml.indentStep);
  const headers = path.map((name, depth) => `${indent(depth)}${yamlKey(name)}:`).join(yaml.eol);
  const [first, ...later] = value.block.split(/\r?\n/);
  const opening = first === "" && later.length > 0 ? headers : `${headers} ${first}`;
  return [opening, ...later.map((line) => line && indent(path.length - 1) + line)].join(yaml.eol);
}

function flowText([name, ...rest]: KeyPath, value: string): string {
  return `${yamlKey(name)}: ${rest.length > 0 ? `{${flowText(rest, value)}}` : value}`;
}
