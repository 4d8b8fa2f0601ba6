// What one config file itself writes: its keys and its bases.
import { type Location, type Position, rangeContains } from "../base/location";
import type { BaseLink, ChainFile } from "../dialects/dialect";
import { inheritanceOf } from "../dialects";
import { type Entry, entryAt, type KeyPath, leavesOf } from "../dialects/tree";
import type { Analysis } from "../project/project";
import type { SourceEntry, SourceNode } from "../python/source";

export interface OwnKey {
  path: KeyPath;
  entry: SourceEntry;
  /** The same key, or a section above it, is written again further down, so this one has no effect. */
  dropped: boolean;
}

export const isYamlFile = (file: string): boolean => !/\.(pyi?|json)$/i.test(file);

function ownFile(analysis: Analysis): ChainFile | undefined {
  return analysis.resolution.chain.at(-1);
}

export function baseLinksOf(analysis: Analysis): BaseLink[] {
  return ownFile(analysis)?.bases ?? [];
}

/** The direct bases that could be read. */
export function basesOf(analysis: Analysis): string[] {
  const read = new Set(analysis.resolution.chain.map(({ file }) => file));
  return [...new Set(baseLinksOf(analysis).flatMap(({ file }) => (file && read.has(file) ? [file] : [])))];
}

export function baseLinkAt(analysis: Analysis, position: Position): BaseLink | undefined {
  return baseLinksOf(analysis).find(({ at }) => rangeContains(at.range, position));
}

export function isBaseKey(analysis: Analysis, path: KeyPath): boolean {
  return path.length === 1 && path[0] === inheritanceOf(analysis.binding.loader)?.key;
}

function* keysUnder(node: SourceNode | undefined, above: KeyPath, droppedAbove: boolean): Generator<OwnKey> {
  if (node?.kind !== "mapping" || node.written?.style === "alias") return;
  for (const entry of [...node.entries, ...(node.shadowed ?? [])]) {
    const key = { path: [...above, entry.name], entry, dropped: droppedAbove || Boolean(node.shadowed?.includes(entry)) };
    // What `<<` brings in is written elsewhere, and met there, unless the mapping stands right after the `<<`.
    if (entry.merged && !rangeContains(node.at.range, entry.keyAt.range.start)) continue;
    yield key;
    yield* keysUnder(entry.value, key.path, key.dropped);
  }
}

/** Each key at the place where it is written, a section before its keys. */
export function ownKeys(analysis: Analysis): OwnKey[] {
  return [...keysUnder(ownFile(analysis)?.root, [], false)].filter(({ entry }) => entry.keyAt.file === analysis.file);
}

export function keyIn(root: SourceNode | undefined, path: KeyPath): SourceEntry | undefined {
  const entry = root?.kind === "mapping" ? root.entries.find(({ name }) => name === path[0]) : undefined;
  return path.length > 1 ? keyIn(entry?.value, path.slice(1)) : entry;
}

export function ownKey(analysis: Analysis, path: KeyPath): SourceEntry | undefined {
  const entry = keyIn(ownFile(analysis)?.root, path);
  return entry?.keyAt.file === analysis.file ? entry : undefined;
}

/** The key whose name, or whose value if that is no section, is at `position`. */
export function ownKeyAt(analysis: Analysis, position: Position): (OwnKey & { onValue: boolean }) | undefined {
  const keys = ownKeys(analysis);
  const named = keys.find(({ entry }) => rangeContains(entry.keyAt.range, position));
  const key = named ?? keys.find(({ entry: { value } }) => value.kind === "value" && rangeContains(value.at.range, position));
  return key && { ...key, onValue: !named };
}

/** What a written key stands for in the result: the library may have renamed it, or it may lie inside a dict value. */
export function resolvedKey({ resolution: { root } }: Analysis, { path, entry }: OwnKey): [KeyPath, Entry] | undefined {
  for (let length = path.length; length > 0; length--) {
    const found = entryAt(root, path.slice(0, length));
    if (found && (length === path.length || found.kind === "leaf")) return [path.slice(0, length), found];
  }
  const isHere = (at?: Location): boolean => at?.file === entry.keyAt.file && rangeContains(at.range, entry.keyAt.range.start);
  return [...leavesOf(root)].find(([, leaf]) => leaf.history.some(({ keyAt }) => isHere(keyAt)));
}
