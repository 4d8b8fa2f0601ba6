// From the interpreter's nodes to the immutable trees that the rest of the server uses.
import { startOfFile } from "../../../base/location";
import { toData } from "../../../python/runtime/convert";
import { Dict, type DictEntry, PyFunction } from "../../../python/runtime/objects";
import { type SourceMapping, type SourceNode } from "../../../python/source";
import type { Entry, Opening, Section } from "../../tree";
import { describeSite } from "../sites";
import { type ConfigNode, nodesIn } from "./configNode";

const DEEPEST_SECTION = 32;
const UNKNOWN_KEYS: Opening = { reason: "code adds keys to it under names that cannot be worked out" };
/** The methods that yacs asks about a key that it does not have. */
const KEY_RULES = ["is_new_allowed", "key_is_deprecated"];

function unite(a: Section, b: Section): Section {
  const children = new Map(a.children);
  for (const [name, entry] of b.children) {
    const other = children.get(name);
    children.set(name, other?.kind === "section" && entry.kind === "section" ? unite(other, entry) : (other ?? entry));
  }
  return { ...a, children, open: a.open ?? b.open, newAllowed: a.newAllowed || b.newAllowed };
}

interface Context {
  /** Opens every section. */
  opening?: Opening;
  /** Nodes that more than one key holds. */
  shared: ReadonlySet<ConfigNode>;
}

function toEntry({ value, sites }: DictEntry, context: Context, path: ConfigNode[]): Entry {
  const places = sites.map(describeSite);
  const last = places.at(-1);
  const doc = places.find((place) => place.doc)?.doc;
  const nodes = path.length < DEEPEST_SECTION ? nodesIn(value).filter((node) => !path.includes(node)) : [];
  if (nodes.length) return { ...nodes.map((node) => toSection(node, context, path)).reduce(unite), definedAt: last?.keyAt, doc };
  const data = toData(value, last?.text);
  return {
    kind: "leaf",
    value: data,
    history: [{ role: "default", value: data, keyAt: last?.keyAt, valueAt: last?.valueAt }],
    doc,
  };
}

export function toSchema(root: ConfigNode, opening?: Opening): Section {
  const sections = [...root.family()].flatMap((node) => [...node.entries.values()].flatMap(({ value }) => nodesIn(value)));
  const hasOwnKeyRules = KEY_RULES.some((name) => root.cls.member(name) instanceof PyFunction);
  opening ??= hasOwnKeyRules ? { reason: "its class has rules of its own for unknown keys", at: root.createdAt } : undefined;
  return toSection(root, { opening, shared: new Set(sections.filter((node, index) => sections.indexOf(node) < index)) }, []);
}

function toSection(node: ConfigNode, context: Context, path: ConfigNode[]): Section {
  const entries = [...node.entries.values()].filter((entry) => typeof entry.key === "string");
  return {
    kind: "section",
    children: new Map(entries.map((entry) => [String(entry.key), toEntry(entry, context, [...path, node])])),
    newAllowed: node.newAllowed || node.kind.acceptsAnyKey,
    open:
      node.opening ??
      node.kind.opening ??
      (node.vague && UNKNOWN_KEYS) ??
      (node.newAllowed ? undefined : node.unseenGains) ??
      context.opening,
    identity: context.shared.has(node) ? node.serial : undefined,
    definedAt: node.createdAt,
  };
}

/** A node or dict as the content of the Python config `file`. */
export function toSource(dict: Dict, file: string, depth = 0): SourceMapping {
  const entries = [...dict.entries.values()].map(({ key, value, sites }) => {
    const place = sites.length ? describeSite(sites[sites.length - 1]) : undefined;
    const at = place?.valueAt ?? startOfFile(file);
    const isSection = value instanceof Dict && depth < DEEPEST_SECTION;
    const node: SourceNode = isSection
      ? { ...toSource(value, file, depth + 1), at }
      : { kind: "value", value: toData(value, place?.text), at };
    return {
      name: String(key),
      nonStringKey: typeof key === "string" ? undefined : toData(key),
      keyAt: place?.keyAt ?? at,
      value: node,
    };
  });
  return { kind: "mapping", entries, at: startOfFile(file) };
}
