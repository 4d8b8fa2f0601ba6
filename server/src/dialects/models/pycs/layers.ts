// Keeps a leaf's value and its history in step.
import type { Location } from "../../../base/location";
import type { PyValue } from "../../../python/data";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import { display } from "../../../python/repr";
import { toData } from "../../../python/runtime/convert";
import { join } from "../../../python/runtime/join";
import { Dict, hashOf, PyClass, PyFunction } from "../../../python/runtime/objects";
import { Sequence, typeOf, Unknown, type Value } from "../../../python/runtime/values";
import type { Importable } from "../../pycs/spelling";
import type { LeafState, PycsNode } from "./node";
import type { Place } from "./places";
import { currentRole } from "./session";

const LONGEST_SHOWN = 40;

/** A class or function remembers its module, so that a generated config can import it. */
export function dataOf(py: Interpreter, value: Value, text?: string): PyValue {
  const data = toData(value, text);
  if (value instanceof Sequence && "items" in data) return { ...data, items: value.items.map((item) => dataOf(py, item)) };
  const definition = value instanceof PyClass ? value.source : value instanceof PyFunction && !value.owner ? value : undefined;
  const isTopLevel = definition && definition.definition.range.start.character === 0;
  if (!isTopLevel || data.kind !== "object") return data;
  const importable: Importable = { ...data, file: definition.module.file };
  return importable;
}

export const isMutable = (value: Value | undefined): boolean => value instanceof Sequence || value instanceof Dict;

/** Gives a change made in place, such as `cfg.STEPS.append(3)`, its layer. */
export function settle(py: Interpreter, node: PycsNode, key: Value): void {
  const [state, value = null] = [node.leaf(key), node.get(key)];
  if (!state?.lent) return;
  const before = state.history[state.history.length - 1].value;
  const now = dataOf(py, value, display(before));
  const history = display(now) === display(before) ? state.history : [...state.history, { ...state.lent, value: now }];
  node.leaves.set(hashOf(key), { ...state, history });
}

export function settleAll(py: Interpreter, root: PycsNode): void {
  for (const node of root.family()) for (const key of node.keys()) settle(py, node, key);
}

/** Stores a value that has passed the checks. `fresh` is given for a new leaf. */
export function store(
  py: Interpreter,
  node: PycsNode,
  key: Value,
  given: Value,
  place: Place,
  fresh?: Pick<LeafState, "spec">,
): void {
  settle(py, node, key);
  const state = fresh ? { ...fresh, history: [], comment: place.doc } : node.leaf(key);
  const doubt = fresh ? undefined : py.doubtAbout(node);
  if (!state || doubt?.unlikely) return;
  const value = doubt ? join([node.get(key) ?? null, given]) : given;
  const data =
    (!doubt && place.data) || dataOf(py, value, doubt ? `${place.text ?? "another value"}, if that line runs` : place.text);
  const layer = { role: currentRole(py, node), value: data, keyAt: place.keyAt, valueAt: place.valueAt };
  const carried = place.layers && [...state.history, ...place.layers];
  const history =
    carried?.length && display(carried[carried.length - 1].value) === display(data) ? carried : [...state.history, layer];
  if (fresh) py.noteProgress();
  node.put(key, value);
  node.leaves.set(hashOf(key), { ...state, history, lent: undefined });
}

/** Code that we cannot follow has `node` in its hands. It may add keys to a schema, and change any value of a config. */
export function blur(py: Interpreter, node: PycsNode, cause: string, at: Location, missingModule?: string): void {
  const role = currentRole(py, node);
  for (const part of node.family()) {
    const { traits } = part;
    if (!traits.schemaFrozen || traits.newAllowed)
      traits.opening ??= { reason: `${cause} could not be followed`, at, missingModule };
    for (const key of role === "default" ? [] : part.keys()) blurLeaf(py, part, key, cause, at);
  }
}

function blurLeaf(py: Interpreter, node: PycsNode, key: Value, cause: string, at: Location): void {
  const [state, before = null] = [node.leaf(key), node.get(key)];
  if (!state) return;
  const shown = display(state.history[state.history.length - 1].value);
  const text = shown.length > LONGEST_SHOWN ? `what ${cause} leaves` : `${shown}, unless ${cause} changes it`;
  store(py, node, key, new Unknown({ type: before === null ? undefined : typeOf(before) }), { keyAt: at, valueAt: at, text });
}
