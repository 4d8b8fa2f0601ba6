// Everywhere that a key is defined, set or read.
import { TextDocument } from "vscode-languageserver-textdocument";
import type { FileSystem } from "../../base/fileSystem";
import { comparePositions, type Location } from "../../base/location";
import { entryAt, type KeyPath } from "../../dialects/tree";
import type { SourceEntry, SourceNode } from "../../python/source";
import { type Family, keyInConfig } from "../python/families";
import { placeOf } from "../python/hover";
import type { Meanings } from "../python/meanings";
import { chainsIn, filesMentioning } from "../python/scan";
import { stepAt } from "../python/scan/usage";

/** Why a place may or may not stand for the key. */
export type Doubt = "other-schema" | "shared-anchor" | "unknown-object" | "computed" | "text";

export interface Place {
  /** The key's last name, without quotes. */
  at: Location;
  isDefinition?: boolean;
  doubt?: Doubt;
}

export const idOf = ({ file, range: { start } }: Location): string => `${file}:${start.line}:${start.character}`;

export const isSameKey = (a: KeyPath, b: KeyPath): boolean =>
  a.length === b.length && a.every((name, index) => name === b[index]);

/** Each once, in the order of files and lines. */
export function placesOf(meanings: Meanings, family: Family, key: KeyPath): Place[] {
  const { files } = meanings.project;
  const name = key[key.length - 1];
  const definitions = definitionsOf(family, key);
  const twins = twinsOf(meanings, family, key, definitions);
  const settings = twins.flatMap((twin) => settingsOf(meanings, ...twin));
  const places = new Map<string, Place>();
  for (const place of [...definitions.map((at): Place => ({ at, isDefinition: true })), ...settings]) {
    const at = nameWithin(files, place.at, name);
    const id = idOf(at ?? place.at);
    // A root base both defines a key and sets it.
    places.set(id, { ...places.get(id), ...place, ...(at ? { at } : { doubt: "computed" }) });
  }
  for (const use of twins.flatMap((twin) => usesOf(meanings, ...twin))) {
    if (!places.has(idOf(use.at))) places.set(idOf(use.at), use);
  }
  return sorted([...places.values()]);
}

/** The key, and each other key that the same line defines, as after `_C.SWEEP.BASE = cfg.clone()`. */
function twinsOf({ families }: Meanings, family: Family, key: KeyPath, definitions: Location[]): [Family, KeyPath][] {
  const lines = new Set(definitions.map(idOf));
  const name = key[key.length - 1];
  const namesakes = families.flatMap((each) =>
    [...each.sections.keys()].map((section): [Family, KeyPath] => [each, [...section, name]]),
  );
  const others = namesakes.filter(([each, path]) => each !== family || !isSameKey(path, key));
  return [[family, key], ...others.filter((other) => definitionsOf(...other).some((at) => lines.has(idOf(at))))];
}

export function sorted(places: Place[]): Place[] {
  return places.sort((a, b) => a.at.file.localeCompare(b.at.file) || comparePositions(a.at.range.start, b.at.range.start));
}

export function definitionsOf({ variants }: Family, key: KeyPath): Location[] {
  return variants.flatMap(({ root }) => {
    const entry = entryAt(root, key);
    return (entry && placeOf(entry)) ?? [];
  });
}

/** In the configs of the family and in their bases, which need not be bound themselves. */
function settingsOf({ families }: Meanings, family: Family, key: KeyPath): Place[] {
  const rivals = families.filter((other) => other !== family && entryAt(other.root, key));
  const chainOf = ({ configs }: Family): string[] =>
    configs.flatMap(({ resolution }) => resolution.chain.map(({ file }) => file));
  const shared = new Set(rivals.flatMap(chainOf));
  const seen = new Set<string>();
  return family.configs.flatMap((config) => {
    const path = keyInConfig(config, key) ?? [];
    const chain = config.resolution.chain.filter(({ file }) => !seen.has(file) && seen.add(file));
    return chain.flatMap(({ file, root }) => {
      const entries = [...entriesNamed(root, key[key.length - 1], [])];
      return entries
        .filter(([at]) => isSameKey(at, path))
        .map(([, { keyAt }]): Place => {
          // An anchor's holder that is no key, such as `defaults: &defaults`, loses nothing by the change.
          const isOtherKey = (at: KeyPath): boolean => !isSameKey(at, path) && entryAt(config.resolution.root, at) !== undefined;
          const servesOthers = entries.some(([at, other]) => idOf(other.keyAt) === idOf(keyAt) && isOtherKey(at));
          return { at: keyAt, doubt: servesOthers ? "shared-anchor" : shared.has(file) ? "other-schema" : undefined };
        });
    });
  });
}

/** Repeated keys and those that aliases bring in included. */
export function* entriesNamed(node: SourceNode | undefined, name: string, above: KeyPath): Generator<[KeyPath, SourceEntry]> {
  if (node?.kind !== "mapping") return;
  for (const entry of [...node.entries, ...(node.shadowed ?? [])]) {
    if (entry.name === name) yield [[...above, name], entry];
    if (entry.value.kind === "mapping") yield* entriesNamed(entry.value, name, [...above, entry.name]);
  }
}

function usesOf(meanings: Meanings, family: Family, key: KeyPath): Place[] {
  const { files } = meanings.project;
  const name = key[key.length - 1];
  return filesMentioning(files, meanings.sources, name).flatMap((file) =>
    chainsIn(files, file).flatMap((chain) =>
      chain.path.flatMap((each, index): Place[] => {
        const mention = each === name && stepAt(chain, index) ? meanings.mention(file, chain, index) : undefined;
        if (mention?.family !== family || !isSameKey(mention.key, key)) return [];
        const doubt = chain.holder.origin.kind === "string" ? "text" : "unknown-object";
        return [{ at: { file, range: mention.step.range }, doubt: mention.sure ? undefined : doubt }];
      }),
    ),
  );
}

/** Undefined where the name is not spelled out there. */
export function nameWithin(files: FileSystem, { file, range }: Location, name: string): Location | undefined {
  const written = TextDocument.create("", "", 0, files.read(file)?.text ?? "").getText(range);
  const quotes = /^["']?/.exec(written)?.[0] ?? "";
  if (written !== quotes + name + quotes) return undefined;
  const start = { line: range.start.line, character: range.start.character + quotes.length };
  return { file, range: { start, end: { ...start, character: start.character + name.length } } };
}
