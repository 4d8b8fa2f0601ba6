// From the interpreter's nodes to the immutable trees that the rest of the server uses.
import { textOf, toData } from "../../../python/runtime/convert";
import type { Value } from "../../../python/runtime/values";
import type { Entry, Layer, Section } from "../../tree";
import type { PycsNode } from "./node";
import { declarationOf } from "./types";

type Keep = (layer: Layer) => boolean;

function toEntry(node: PycsNode, key: Value, keep: Keep | undefined): Entry | undefined {
  const section = node.section(key);
  if (section) return keep && section.traits.addedByConfig ? undefined : toSection(section, keep);
  // `setdefault` and its like put a value in without our knowing its leaf.
  const {
    spec,
    comment,
    history: all = [{ role: "default", value: toData(node.get(key) ?? null) } as const],
  } = node.leaf(key) ?? {};
  const history = keep ? all.filter(keep) : all;
  if (history.length === 0) return undefined;
  return {
    kind: "leaf",
    value: history[history.length - 1].value,
    history,
    doc: spec?.desc ?? comment,
    declared: spec && declarationOf(spec),
    nonStringKey: typeof key === "string" ? undefined : toData(key),
  };
}

export function toSection(node: PycsNode, keep?: Keep): Section {
  const { newAllowed, schemaFrozen, opening, definedAt, doc, leafSpec, callbacks, addedByConfig } = node.traits;
  const children = node.keys().flatMap((key): [string, Entry][] => {
    const entry = toEntry(node, key, keep);
    return entry ? [[textOf(key) ?? "", entry]] : [];
  });
  return {
    kind: "section",
    children: new Map(children),
    newAllowed: newAllowed || (addedByConfig && !schemaFrozen),
    open: opening,
    definedAt,
    doc: doc ?? leafSpec?.desc,
    declared: leafSpec && declarationOf(leafSpec),
    callbacks: callbacks.map(({ role, name, at }) => ({ role, name, at })),
  };
}

/** The node as its schema made it. */
export function toSchema(node: PycsNode): Section {
  return toSection(node, ({ role }) => role === "default");
}
