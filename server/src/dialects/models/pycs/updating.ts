// `CfgNode.update`, through which data files and transforms reach a config.
import type { Interpreter } from "../../../python/interpreter/interpreter";
import { exactElements } from "../../../python/interpreter/loops";
import { fromData, textOf, toData } from "../../../python/runtime/convert";
import { truth } from "../../../python/runtime/join";
import { Dict } from "../../../python/runtime/objects";
import { isUnsure, Sequence, type Value } from "../../../python/runtime/values";
import { keyOf, type SourceMapping } from "../../../python/source";
import { copyValue } from "../../../python/stdlib/copy";
import { newDict, updateDict } from "../../../python/stdlib/dict";
import { EMPTY_SECTION } from "../../tree";
import { mismatchMessage } from "../../typeRules";
import { blur } from "./layers";
import { PycsNode } from "./node";
import { type Place, placeOf } from "./places";
import { mismatch, valuePlace } from "./refusals";
import { report } from "./session";
import { setKey } from "./writing";

type Item = { key: Value; value: Value; place: Place };

/** A data file's content, with the place of each key. */
export function dictOfSource(mapping: SourceMapping): Dict {
  const dict = newDict();
  for (const entry of mapping.entries) {
    const { keyAt, value } = entry;
    const place: Place = { keyAt, valueAt: value.at, data: value.kind === "value" ? value.value : undefined };
    dict.put(fromData(keyOf(entry)), value.kind === "mapping" ? dictOfSource(value) : fromData(value.value), [place]);
  }
  return dict;
}

/** Those of a mapping or of a list of pairs. Undefined where `source` is neither. */
function itemsOf(py: Interpreter, source: Value, outer: Place): Item[] | undefined {
  const fallback = { keyAt: outer.keyAt, valueAt: outer.valueAt };
  if (source instanceof Dict) {
    return [...source.entries.values()].map(({ key, value, sites }) => {
      const history = source instanceof PycsNode ? source.leaf(key)?.history : undefined;
      const last = history?.at(-1);
      const layers =
        source instanceof PycsNode && source.traits.schemaFrozen ? history?.filter(({ role }) => role !== "default") : undefined;
      const keyAt = last?.keyAt ?? (value instanceof PycsNode ? value.traits.definedAt : undefined);
      const own = keyAt && { keyAt, valueAt: last?.valueAt ?? keyAt, data: last?.value, layers };
      return { key, value, place: own ?? (sites.length > 0 ? placeOf(py, sites.at(-1)) : fallback) };
    });
  }
  const pairs =
    source instanceof Sequence || source === "" ? exactElements(py, source)?.map((pair) => exactElements(py, pair)) : undefined;
  const items = pairs?.map((pair) => (pair?.length === 2 ? { key: pair[0], value: pair[1], place: fallback } : undefined));
  return items?.every((item) => item !== undefined) ? items : undefined;
}

/** A dict that a leaf holds is updated too, one level deep, and unchecked. */
function updateItem(py: Interpreter, node: PycsNode, { key, value, place }: Item): void {
  const [section, leaf, current] = [node.section(key), node.leaf(key), node.get(key)];
  if (section) return update(py, section, value, place);
  if (!leaf || !(current instanceof Dict) || isUnsure(value)) return setKey(py, node, key, value, place);
  if (!itemsOf(py, value, place))
    return report(py, mismatch(py, { key: [...node.path, textOf(key) ?? ""], value, place }, leaf.spec, leaf.history));
  const merged = updateDict(py, copyValue(py, current, false) as Dict, value);
  setKey(py, node, key, merged, { ...place, data: undefined });
}

export function update(py: Interpreter, node: PycsNode, source: Value, place: Place): void {
  if (truth(source) === false) return;
  const isVague = isUnsure(source) || ((source instanceof Dict || source instanceof Sequence) && source.vague);
  if (isVague) blur(py, node, "an update", place.keyAt);
  const items = itemsOf(py, source, place);
  for (const item of items ?? []) updateItem(py, node, item);
  if (items || isVague) return;
  const [key, actual] = [node.path, place.data ?? toData(source, place.text)];
  const message = mismatchMessage(key.join(".") || "The config", EMPTY_SECTION, actual);
  const expected = { ...EMPTY_SECTION, definedAt: node.traits.definedAt };
  report(py, {
    code: "type-mismatch",
    severity: "error",
    key,
    expected,
    actual,
    keyAt: place.keyAt,
    message,
    at: valuePlace(place),
  });
}
