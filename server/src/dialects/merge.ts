import { comparePositions, type Location } from "../base/location";
import { type PyValue, typeName } from "../python/data";
import { display } from "../python/repr";
import { valueOf } from "../python/source";
import { type Draft, type DraftEntry, draftValue, lastMention, type Mention } from "./draft";
import { missingKey, retiredKey } from "./keyProblems";
import type { Loader } from "./loader";
import type { Problem } from "./problem";
import { type Entry, type KeyPath, type Layer, type Leaf, type Opening, type Section, withShared } from "./tree";
import { type Decode, isValidLeaf, keepStrings, mismatchMessage, storedValue } from "./typeRules";
import { nonStringKey } from "./validity";

export interface MergeContext {
  loader: Loader;
  decode: Decode;
  /** Receives every problem; the library stops at the first. */
  problems: Problem[];
}

interface SharingContext extends MergeContext {
  /** The latest state of each section that several keys hold. */
  shared: Map<number, Section>;
}

/** yacs's `_merge_a_into_b`. What the library refuses is left out of the result. */
export function mergeInto(root: Section, draft: Draft, context: MergeContext): Section {
  const shared = new Map<number, Section>();
  const merged = mergeSection(root, draft, { ...context, shared }, []);
  return shared.size ? withShared(merged, shared) : merged;
}

function mergeSection(given: Section, draft: Draft, context: SharingContext, path: KeyPath): Section {
  const section = (given.identity !== undefined && context.shared.get(given.identity)) || given;
  const children = new Map(section.children);
  for (const [name, entry] of draft) {
    const { source } = lastMention(entry);
    if (source.nonStringKey && source.nonStringKey.kind !== "unknown") {
      context.problems.push(nonStringKey(source));
      continue;
    }
    const key = [...path, name];
    const current = children.get(name);
    const merged = current ? replace(current, entry, key, context) : add(section, entry, key, context);
    if (merged) children.set(name, merged);
  }
  if (given.identity !== undefined) context.shared.set(given.identity, { ...given, children });
  return { ...given, children };
}

/** A draft taken as it is, with no schema to check it. `open` is given to every section. */
export function adopt(draft: Draft, decode: Decode, open?: Opening, definedAt?: Location): Section {
  const children = new Map([...draft].map(([name, entry]) => [name, adoptEntry(entry, decode, open)]));
  return { kind: "section", children, open, definedAt };
}

function adoptEntry(entry: DraftEntry, decode: Decode, open?: Opening): Entry {
  if (entry.children) return adopt(entry.children, decode, open, entry.mentions[0].source.keyAt);
  const history = entry.mentions.map((mention) => layerOf(mention, decodeOrKeep(mention, decode)));
  return {
    kind: "leaf",
    value: history[history.length - 1].value,
    history,
    nonStringKey: lastMention(entry).source.nonStringKey,
  };
}

function add(section: Section, entry: DraftEntry, key: KeyPath, context: MergeContext): Entry | undefined {
  if (raisesOnDecoding(entry, context)) return undefined;
  // A new section is stored whole, so the strings inside it are never decoded.
  if (section.newAllowed) return adoptEntry(entry, entry.children ? keepStrings : context.decode, section.open);
  const problems = entry.mentions.map(
    ({ source }) => retiredKey(key, context.loader, source.keyAt) ?? missingKey(key, section, source.keyAt),
  );
  context.problems.push(...problems);
  return problems[0].code === "unverified-key" ? adoptEntry(entry, context.decode, section.open) : undefined;
}

function replace(current: Entry, entry: DraftEntry, key: KeyPath, context: SharingContext): Entry {
  const mismatch = (actual: PyValue): Entry => {
    const { keyAt, value } = lastMention(entry).source;
    const message = mismatchMessage(key.join("."), current, entry.children ? undefined : actual);
    const at = value.written?.style === "blank" || value.written?.style === "block" ? keyAt : value.at;
    context.problems.push({ code: "type-mismatch", severity: "error", key, expected: current, actual, keyAt, message, at });
    return current;
  };
  if (entry.children) {
    if (current.kind === "section") return mergeSection(current, entry.children, context, key);
    if (typeName(current.value) !== undefined && !context.loader.hasOwnTypeRules) return mismatch(draftValue(entry));
    return adoptEntry(entry, context.decode, {
      reason: "its default does not say what it may hold",
      at: current.history[0].keyAt,
    });
  }
  if (raisesOnDecoding(entry, context)) return current;
  const raw = draftValue(entry);
  if (current.kind === "section" && (raw.kind === "dict" || typeName(raw) === undefined)) {
    return withUnknownValues(current, layerOf(lastMention(entry), { kind: "unknown", text: "computed with its section" }));
  }
  const value = decodeOrKeep(lastMention(entry), context.decode);
  // A raw value of an invalid type has been reported already.
  if (!storedValue(value, current, context.loader) && isValidLeaf(raw)) mismatch(value);
  return current.kind === "leaf" ? withMentions(current, entry.mentions, context) : current;
}

/** Layers that were overridden before the check stay in the history even if they would not have passed it. */
function withMentions(leaf: Leaf, mentions: Mention[], { decode, loader }: MergeContext): Leaf {
  const values = mentions.map((mention) => decodeOrKeep(mention, decode));
  const fitting = values.map((value) => storedValue(value, leaf, loader));
  const layers = mentions
    .slice(0, fitting.findLastIndex((value) => value !== undefined) + 1)
    .map((mention, index) => layerOf(mention, fitting[index] ?? values[index]));
  if (layers.length === 0 || (layers.length === 1 && repeats(layers[0], leaf))) return leaf;
  return { ...leaf, value: layers[layers.length - 1].value, history: [...leaf.history, ...layers] };
}

/** A Python config that starts from the defaults hands them back, at their own positions. */
function repeats(layer: Layer, leaf: Leaf): boolean {
  const last = leaf.history[leaf.history.length - 1];
  const samePlace = isSamePlace(layer.keyAt, last.keyAt) || isSamePlace(layer.valueAt, last.valueAt);
  return samePlace && display(layer.value) === display(leaf.value);
}

function isSamePlace(a: Location | undefined, b: Location | undefined): boolean {
  return a !== undefined && a.file === b?.file && comparePositions(a.range.start, b.range.start) === 0;
}

/** Puts `layer` on top of the leaves that `applies` picks, where something we cannot read may have set them. */
export function withUnknownValues(section: Section, layer: Layer, applies: (leaf: Leaf) => boolean = () => true): Section {
  const children = new Map(section.children);
  for (const [name, entry] of children) {
    if (entry.kind === "section") children.set(name, withUnknownValues(entry, layer, applies));
    else if (applies(entry)) children.set(name, { ...entry, value: layer.value, history: [...entry.history, layer] });
  }
  return { ...section, children };
}

function raisesOnDecoding(entry: DraftEntry, context: MergeContext): boolean {
  const message = entry.children ? undefined : context.decode(draftValue(entry));
  if (typeof message !== "string") return false;
  context.problems.push({ code: "invalid-value", severity: "error", message, at: lastMention(entry).source.value.at });
  return true;
}

function decodeOrKeep({ source }: Mention, decode: Decode): PyValue {
  const raw = valueOf(source.value);
  const decoded = decode(raw);
  return typeof decoded === "string" ? raw : decoded;
}

function layerOf({ role, source }: Mention, value: PyValue): Layer {
  return { role, value, keyAt: source.keyAt, valueAt: source.value.at };
}
