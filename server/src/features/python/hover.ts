import type { Hover } from "vscode-languageserver";
import type { Location, Position, Range } from "../../base/location";
import { type Entry, entryAt, type KeyPath } from "../../dialects/tree";
import type { Analysis } from "../../project/project";
import type { PyValue } from "../../python/data";
import { valueOf } from "../../python/source";
import { ownKey } from "../configKeys";
import { entryMarkdown } from "../hover/entryMarkdown";
import { counted, placeLabel, valueLabel } from "../labels";
import { blocks, bullets, code, link } from "../markdown";
import { type Family, keyInConfig } from "./families";
import { keyWordAt, sectionOf } from "./keyWord";
import type { Meaning, Meanings } from "./meanings";

const MOST_VALUES = 8;
const MOST_LINKS = 3;
const VALUE_LIMIT = 60;

/** `isEarly`: the configs have not been read yet, so nothing can be said of what they set. */
export function hoverInCode(meanings: Meanings, file: string, position: Position, isEarly = false): Hover | undefined {
  const mention = keyAt(meanings, file, position);
  const entry = mention?.family.entryFor(mention.key, file);
  if (!mention || !entry) return undefined;
  const { family, key, range } = mention;
  const overrides = isEarly ? "The configs that set it are still being read." : overridesMarkdown(family, key);
  const value = blocks(entryMarkdown(key, entry), entry.kind === "leaf" && overrides);
  return { contents: { kind: "markdown", value }, range };
}

export function definitionInCode(meanings: Meanings, file: string, position: Position): Location[] {
  const mention = keyAt(meanings, file, position);
  const entry = mention?.family.entryFor(mention.key, file);
  const place = entry && placeOf(entry);
  return place ? [place] : [];
}

function keyAt(meanings: Meanings, file: string, position: Position): (Meaning & { range: Range }) | undefined {
  const mention = meanings.mentionAt(file, position);
  if (mention) return { ...mention, range: mention.step.range };
  // A bracket that is still open can hide the whole line from the parser.
  const word = keyWordAt(meanings.project.files.read(file)?.text ?? "", position);
  const sections = meanings.families.flatMap((family) => [...family.sections.values()]);
  const isKeyName = sections.some(({ children }) => children.has(word?.name ?? ""));
  const section = word && isKeyName ? sectionOf(meanings, file, word) : undefined;
  return word && section?.key.length ? { ...section, key: [...section.key, word.name], range: word.range } : undefined;
}

/** Where a key is first given a value. */
export function placeOf(entry: Entry): Location | undefined {
  return entry.kind === "leaf" ? entry.history[0].keyAt : entry.definedAt;
}

/** One line for each value, commonest first. */
function overridesMarkdown(family: Family, key: KeyPath): string {
  const places = new Map<string, Location[]>();
  for (const config of family.configs) {
    const setting = settingIn(config, key);
    const label = setting && valueLabel(setting.value, VALUE_LIMIT);
    if (setting && label !== undefined) places.set(label, [...(places.get(label) ?? []), setting.at]);
  }
  const files = [...places.values()].flat().map(({ file }) => file);
  if (files.length === 0) return "No config overrides it.";
  const lines = [...places]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([label, all]) => {
      const links = all.slice(0, MOST_LINKS).map((at) => link(placeLabel(at, files), at));
      return `${code(label)} in ${links.join(", ")}${all.length > MOST_LINKS ? ` and ${all.length - MOST_LINKS} more` : ""}`;
    });
  const rest = lines.length > MOST_VALUES ? [`and ${counted(lines.length - MOST_VALUES, "other value")}`] : [];
  return blocks(`Set in ${counted(files.length, "config")}:`, bullets([...lines.slice(0, MOST_VALUES), ...rest]));
}

function settingIn(config: Analysis, fullKey: KeyPath): { value: PyValue; at: Location } | undefined {
  const key = keyInConfig(config, fullKey);
  const written = key && ownKey(config, key);
  if (!key || !written) return undefined;
  const entry = entryAt(config.resolution.root, key);
  const layer = entry?.kind === "leaf" ? entry.history.findLast(({ role }) => role === "file") : undefined;
  return { value: layer?.value ?? valueOf(written.value), at: written.keyAt };
}
