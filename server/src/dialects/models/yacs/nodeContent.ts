// Filling a node: from a dict, from another node, from a known file, from a list of overrides.
import { call } from "../../../python/interpreter/calls";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import { exactElements } from "../../../python/interpreter/loops";
import { literalEval } from "../../../python/literalEval";
import { fromData } from "../../../python/runtime/convert";
import { Dict, PyFunction } from "../../../python/runtime/objects";
import { type FileRead, derived, tracesOfKind } from "../../../python/runtime/traces";
import { Either, Sequence, type Site, type Value, list } from "../../../python/runtime/values";
import type { SourceMapping } from "../../../python/source";
import { copyValue } from "../../../python/stdlib/copy";
import { newDict, storeItem } from "../../../python/stdlib/dict";
import { readYaml } from "../../../yaml/read";
import { ConfigNode, nodesIn } from "./configNode";
import { knownFile } from "./merges";

function fromSource(mapping: SourceMapping): Dict {
  const dict = newDict();
  for (const { name, keyAt, value } of mapping.entries) {
    dict.put(name, value.kind === "mapping" ? fromSource(value) : fromData(value.value), [{ keyAt, valueAt: value.at }]);
  }
  return dict;
}

/** The content of a read whose path is written in the code. */
export function knownContent(py: Interpreter, read: FileRead): Dict | undefined {
  const file = knownFile(py, read.path);
  if (file === undefined) return undefined;
  py.dependencies.add(file);
  const text = py.world.files.read(file);
  const root = text && readYaml(file, text).root;
  return root?.kind === "mapping" ? fromSource(root) : undefined;
}

export function readsIn(value: Value | undefined): FileRead[] {
  const loaded = nodesIn(value).flatMap((node) => node.loadedFrom ?? []);
  return [...new Set([...loaded, ...tracesOfKind(value, "content").map((trace) => trace.read)])];
}

/** As `CfgNode(source)` does: every dict inside becomes a new node, with none of its old state. */
export function fill(py: Interpreter, node: ConfigNode, source: Value): void {
  const reads = readsIn(source);
  const content = source instanceof Dict || reads.length !== 1 ? undefined : knownContent(py, reads[0]);
  if (content) node.loadedFrom = reads[0];
  const origin = content ?? source;
  if (origin instanceof Either) origin.options.forEach((option) => option !== null && fill(py, node, option));
  else if (!(origin instanceof Dict)) node.vague = derived([node.vague, origin]);
  if (!(origin instanceof Dict)) return;
  node.vague ??= origin.vague;
  if (origin instanceof ConfigNode) Object.assign(node, { opening: origin.opening, loadedFrom: origin.loadedFrom });
  for (const { key, value, sites } of origin.entries.values()) node.put(key, asChild(py, node, value), sites);
}

function asChild(py: Interpreter, parent: ConfigNode, value: Value): Value {
  py.step();
  if (!(value instanceof Dict)) return copyValue(py, value, true);
  // yacs makes each section by calling the class, so a subclass's own `__init__` runs for it.
  if (parent.cls.member("__init__") instanceof PyFunction)
    return call(py, parent.cls, { positional: [value], named: new Map([["key_list", list([])]]) });
  const child = new ConfigNode(parent.cls, parent.kind);
  fill(py, child, value);
  return child;
}

function mergeValue(py: Interpreter, node: ConfigNode, key: Value, given: Value, sites: readonly Site[]): void {
  const decoded = typeof given === "string" && node.kind.dialect !== "recap" ? literalEval(given) : undefined;
  const value = decoded?.outcome === "value" ? fromData(decoded.value) : asChild(py, node, given);
  const earlier = node.get(key);
  const isCast = value instanceof Sequence && earlier instanceof Sequence;
  storeItem(
    py,
    node,
    key,
    isCast ? Object.assign(new Sequence(earlier.typeName, value.items), { vague: value.vague }) : value,
    sites,
  );
}

function mayGainKeys({ newAllowed, opening, kind }: ConfigNode): boolean {
  return newAllowed || Boolean(opening ?? kind.opening ?? kind.acceptsAnyKey);
}

/** With `newKeysOnly`, the values of existing keys are left to the resolver, which keeps their history. */
export function mergeKnown(py: Interpreter, node: ConfigNode, source: Dict, newKeysOnly = false): void {
  for (const { key, value, sites } of [...source.entries.values()]) {
    const earlier = node.get(key);
    if (earlier instanceof ConfigNode && value instanceof Dict) mergeKnown(py, earlier, value, newKeysOnly);
    else if (earlier === undefined ? mayGainKeys(node) : !newKeysOnly) mergeValue(py, node, key, value, sites);
  }
}

/** False where the list is not known. */
export function mergePairs(py: Interpreter, root: ConfigNode, pairs: Value): boolean {
  const words = exactElements(py, pairs);
  for (let index = 0; words && index + 1 < words.length; index += 2) {
    const key = words[index];
    if (typeof key !== "string") return false;
    const path = key.split(".");
    const node = path.slice(0, -1).reduce<ConfigNode | undefined>((parent, name) => nodesIn(parent?.get(name))[0], root);
    if (node?.get(path[path.length - 1]) !== undefined) mergeValue(py, node, path[path.length - 1], words[index + 1], []);
  }
  return words !== undefined;
}
