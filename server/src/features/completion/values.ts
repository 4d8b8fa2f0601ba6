import { basename } from "node:path";
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { coerce } from "../../dialects/typeRules";
import { entryAt, type Leaf } from "../../dialects/tree";
import type { PyValue } from "../../python/data";
import { repr } from "../../python/repr";
import { yamlValue } from "../../yaml/write";
import type { KeySetting } from "../configIndex";
import { counted, pathLabel } from "../labels";
import { bullets, link } from "../markdown";
import { flowSafe } from "../yamlEdits/quoting";
import { type CompletionContext, rank, replaceValue } from "./context";

const MAX_VALUES = 50;
const MAX_LISTED_CONFIGS = 10;
const TYPED_NUMBER = /^[-+]?\.?\d[\d_.]*(e[-+]?\d*)?$/i;
const BOOLEANS: PyValue[] = [true, false].map((value) => ({ kind: "bool", value }));

interface Suggestion {
  value: PyValue;
  /** Where it comes from, other than from other configs. */
  note?: string;
  users: string[];
}

/** The inherited value, earlier layers, both booleans, then what other configs use, commonest first. */
export async function completeValues(context: CompletionContext): Promise<CompletionItem[]> {
  const { analysis, cursor, inherited, host } = context;
  const leaf = entryAt(inherited, cursor.path);
  // With a list open, the Enter after `1` would write `0.16` or `100`.
  if (leaf?.kind !== "leaf" || (cursor.offset === cursor.end && TYPED_NUMBER.test(cursor.typed))) return [];
  const layers = leaf.history.toReversed();
  const settings = (await host.index()).settingsOf(cursor.path).filter((setting) => suits(setting, leaf, analysis.file));

  const suggestions = new Map<string | undefined, Suggestion>();
  function add(whole: PyValue, note?: string, user?: string): void {
    const values = cursor.role === "item" ? ("items" in whole ? whole.items : []) : [whole];
    for (const value of values) {
      const suggestion = suggestions.get(repr(value)) ?? { value, note, users: [] };
      suggestions.set(repr(value), suggestion);
      if (user && !suggestion.users.includes(user)) suggestion.users.push(user);
    }
  }
  layers.forEach(({ role, value, keyAt }, index) => {
    add(value, role === "default" ? "default" : `${index === 0 ? "inherited from" : "in"} ${basename(keyAt?.file ?? "a base")}`);
  });
  if (layers.some(({ value }) => value.kind === "bool")) for (const value of BOOLEANS) add(value, "");
  for (const { value, config } of settings) add(value, undefined, config.file);
  suggestions.delete(undefined);

  const weight = ({ note, users }: Suggestion): number => (note === undefined ? users.length : Number.MAX_SAFE_INTEGER);
  const ordered = [...suggestions.values()].sort((a, b) => weight(b) - weight(a));
  return ordered.slice(0, MAX_VALUES).flatMap((suggestion, index) => toItem(context, suggestion, index) ?? []);
}

/** Another config may be wrong, or belong to a script where the key has another type. */
function suits({ config, value }: KeySetting, leaf: Leaf, file: string): boolean {
  const original = { ...leaf, value: leaf.history[0].value };
  return config.file !== file && value.kind !== "none" && coerce(value, original) !== undefined;
}

/** In the quotes that the user has opened, where those change nothing. */
function spell({ analysis, cursor }: CompletionContext, value: PyValue): string | undefined {
  // The library decodes a whole value a second time, but not the elements of a list.
  const written = cursor.role === "item" ? yamlValue(value) : analysis.dialect.writeValue(value);
  if (written === undefined) return undefined;
  const quote = /^["']/.exec(cursor.typed)?.[0];
  const bare = written.replace(/^["']|["']$/g, "");
  if (quote && value.kind === "str" && bare === value.value && !/["'\\]/.test(bare)) return quote + bare + quote;
  return cursor.inFlow ? flowSafe(written) : written;
}

function toItem(context: CompletionContext, { value, note, users }: Suggestion, index: number): CompletionItem | undefined {
  const { project, cursor } = context;
  const spelled = spell(context, value);
  if (spelled === undefined) return undefined;
  const detail = note ?? `in ${counted(users.length, "config")}`;
  const listed = users.slice(0, MAX_LISTED_CONFIGS).map((user) => link(pathLabel(project.root, user), user));
  const usage = `Used in ${counted(users.length, "config")}:\n\n${bullets(listed)}`;
  return {
    label: spelled,
    kind: CompletionItemKind.Value,
    detail,
    labelDetails: { description: detail },
    documentation: listed.length > 0 ? { kind: "markdown", value: usage } : undefined,
    // `("a` is on its way to `('a',)` too.
    filterText: cursor.typed.includes('"') ? spelled.replaceAll("'", '"') : spelled,
    sortText: rank(1, index),
    textEdit: replaceValue(cursor, spelled),
  };
}
