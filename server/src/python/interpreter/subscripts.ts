import { noteEntryChange } from "../runtime/contentChanges";
import { join, lift } from "../runtime/join";
import { Dict, Instance, PyFunction, hashOf } from "../runtime/objects";
import { derived, joinTraces, keyTraces } from "../runtime/traces";
import {
  Either,
  PyObject,
  Sequence,
  type Site,
  Unknown,
  type Value,
  force,
  optionsOf,
  orElse,
  positional,
  tuple,
} from "../runtime/values";
import { Argv } from "../stdlib/argv";
import { storeItem } from "../stdlib/dict";
import type { Syntax } from "../syntax";
import { getAttribute } from "./attributes";
import { perhaps } from "./branches";
import { call } from "./calls";
import { evaluate } from "./expressions";
import type { Interpreter } from "./interpreter";

export function evaluateSubscript(py: Interpreter, expression: Syntax): Value {
  const [owner, ...keys] = expression.children;
  const container = evaluate(py, owner);
  if (keys[0]?.type === "slice") {
    const bounds = sliceBounds(py, keys[0]);
    const rest = container instanceof Argv ? container.take(py, bounds[0], true) : undefined;
    return rest ?? lift([container, ...bounds], ([known, ...knownBounds]) => slice(known, knownBounds));
  }
  return getItem(py, container, keys.length === 1 ? evaluate(py, keys[0]) : tuple(keys.map((key) => evaluate(py, key))));
}

function sliceBounds(py: Interpreter, written: Syntax): Value[] {
  const bounds: Value[] = [null, null, null];
  let position = 0;
  let from = written.start;
  for (const bound of written.children) {
    position += written.text.slice(from - written.start, bound.start - written.start).split(":").length - 1;
    bounds[position] = evaluate(py, bound);
    from = bound.end;
  }
  return bounds;
}

function slice(container: Value, bounds: Value[]): Value | undefined {
  const items =
    typeof container === "string"
      ? [...container]
      : container instanceof Sequence && !container.vague
        ? container.items
        : undefined;
  if (!items || bounds.some((bound) => bound !== null && typeof bound !== "bigint") || bounds[2] === 0n) return undefined;
  const step = Number(bounds[2] ?? 1);
  const [lowest, highest] = step > 0 ? [0, items.length] : [-1, items.length - 1];
  const clamp = (bound: Value, fallback: number): number =>
    bound === null
      ? fallback
      : Math.max(lowest, Math.min(highest, Number(bound) < 0 ? Number(bound) + items.length : Number(bound)));
  const stop = clamp(bounds[1], step > 0 ? highest : lowest);
  const picked: Value[] = [];
  for (let index = clamp(bounds[0], step > 0 ? lowest : highest); (stop - index) * step > 0; index += step)
    picked.push(items[index]);
  return container instanceof Sequence ? new Sequence(container.typeName, picked) : picked.join("");
}

export function getItem(py: Interpreter, container: Value, key: Value): Value {
  if (container instanceof Either) return join(container.options.map((option) => getItem(py, option, key)));
  const own = container instanceof PyObject ? container.item?.(key, py) : undefined;
  if (own !== undefined) return own;
  if (container instanceof Unknown) {
    return new Unknown({
      traces: typeof key === "string" ? keyTraces(container, key) : joinTraces([container]),
      origin: container.facts.origin,
    });
  }
  if (container instanceof Dict && container.get(key) === undefined) py.registries.complete(container);
  if (container instanceof Instance && force(container.cls.member("__getitem__")) instanceof PyFunction) {
    return call(py, getAttribute(py, container, "__getitem__"), positional(key));
  }
  return orElse(plainItem(container, key), () => {
    py.blindSpots++;
    return typeof key === "string" ? new Unknown({ traces: keyTraces(container, key) }) : derived([container]);
  });
}

/** An unknown key may pick any element, which is how a table of config functions is followed. */
export function plainItem(container: Value, key: Value): Value | undefined {
  if (container instanceof Dict) {
    if (hashOf(key) !== undefined) return container.get(key);
    return join([...[...container.entries.values()].slice(0, 16).map((entry) => entry.value), derived([container, key])]);
  }
  if (typeof key !== "bigint") return undefined;
  if (typeof container === "string") return [...container].at(Number(key));
  return container instanceof Sequence && !container.vague ? container.items.at(Number(key)) : undefined;
}

export function setItem(py: Interpreter, container: Value, key: Value, value: Value, site?: Site): void {
  if (container instanceof Either)
    return optionsOf(container).forEach((option) => perhaps(py, () => void setItem(py, option, key, value, site)));
  if (container instanceof PyObject && container.setItem) return container.setItem(key, value, py, site);
  if (container instanceof Dict) return storeItem(py, container, key, value, site ? [site] : []);
  if (container instanceof Instance) return void call(py, getAttribute(py, container, "__setitem__"), positional(key, value));
  if (!(container instanceof Sequence)) return noteEntryChange(container, key);
  const index = typeof key === "bigint" ? Number(key) + (key < 0n ? container.items.length : 0) : -1;
  if (index < 0 || index >= container.items.length) container.vague = derived([value]);
  else container.items = container.items.with(index, py.doubtAbout(container) ? join([container.items[index], value]) : value);
}
