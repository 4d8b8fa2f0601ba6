import { siteOfArguments } from "../interpreter/assignment";
import type { Interpreter } from "../interpreter/interpreter";
import { elementsOf, exactElements } from "../interpreter/loops";
import { getItem, plainItem, setItem } from "../interpreter/subscripts";
import { noteEntryChange } from "../runtime/contentChanges";
import { join } from "../runtime/join";
import { Dict, PyClass, hashOf } from "../runtime/objects";
import { derived, joinTraces, keyTraces } from "../runtime/traces";
import { type Args, Native, type Site, Unknown, type Value, list, optionsOf, sitesOf, tuple } from "../runtime/values";

export function newDict(pairs: Iterable<readonly [Value, Value]> = []): Dict {
  const dict = new Dict(dictClass());
  for (const [key, value] of pairs) dict.put(key, value);
  return dict;
}

/** A dict with hooks of its own is some library's config. */
const isSection = (value: Value): value is Dict & Required<Pick<Dict, "setAttribute">> =>
  value instanceof Dict && value.setAttribute !== undefined;

/** Sections that only some flag adds. Their keys stay when the branch for the flag's default puts another in their place. */
const tentative = new WeakSet<Dict>();

/** `dict[key] = value`, where the key may be unknown and the branch may not run. */
export function storeItem(py: Interpreter, dict: Dict, key: Value, value: Value, sites: readonly Site[] = []): void {
  if (hashOf(key) === undefined) {
    dict.vague = derived([dict.vague, key, value]);
    return;
  }
  const doubt = py.doubtAbout(dict);
  const earlier = dict.get(key);
  if (isSection(dict) && earlier === undefined) py.noteProgress();
  if (earlier === undefined) {
    if (doubt?.unlikely && isSection(value)) tentative.add(value);
    dict.put(key, value, sites);
  } else if (!doubt) {
    dict.put(key, isSection(value) && isSection(earlier) && tentative.has(earlier) ? join([value, earlier]) : value, sites);
  } else if (!doubt.unlikely || (isSection(value) && optionsOf(earlier).some(isSection))) {
    dict.put(key, join([earlier, value]), sites);
  }
}

/** A key that only may be gone stays: an extra key raises no false alarm. */
export function removeItem(py: Interpreter, dict: Dict, key: Value): void {
  if (!py.doubtAbout(dict)) dict.entries.delete(hashOf(key) ?? "");
}

export function updateDict(py: Interpreter, dict: Dict, source: Value): Dict {
  if (source instanceof Dict) {
    py.step(source.entries.size);
    for (const { key, value, sites } of [...source.entries.values()]) storeItem(py, dict, key, value, sites);
    if (source.vague) dict.vague = derived([dict.vague, source.vague]);
    return dict;
  }
  const { items, rest } = elementsOf(py, source);
  for (const item of items) {
    const [key, value] = exactElements(py, item) ?? [];
    storeItem(py, dict, value === undefined ? new Unknown() : key, value === undefined ? item : value);
  }
  if (rest) dict.vague = derived([dict.vague, source]);
  return dict;
}

function update(py: Interpreter, dict: Dict, [source]: Value[], args: Args): null {
  if (source !== undefined && source !== null) updateDict(py, dict, source);
  for (const [name, value] of args.named) storeItem(py, dict, name, value, sitesOf(args, name));
  if (args.incomplete) dict.vague ??= new Unknown();
  return null;
}

function lookUp(py: Interpreter, dict: Dict, key: Value, fallback: Value): Value {
  if (dict.get(key) === undefined) py.registries.complete(dict);
  if (hashOf(key) === undefined) return join([getItem(py, dict, key), fallback]);
  if (dict.get(key) !== undefined) return getItem(py, dict, key);
  return dict.vague ? new Unknown({ traces: typeof key === "string" ? keyTraces(dict, key) : joinTraces([dict]) }) : fallback;
}

type DictMethod = (dict: Dict, values: Value[], py: Interpreter, args: Args) => Value | undefined;

export function dictMethod(body: DictMethod): Native {
  return new Native((args, py) => {
    const [self, ...values] = args.positional;
    return self instanceof Dict ? body(self, values, py, args) : undefined;
  });
}

function view(pick: (key: Value, value: Value) => Value): Native {
  return dictMethod((dict, _, py) => {
    py.registries.complete(dict);
    py.step(dict.entries.size >> 2);
    return Object.assign(list([...dict.entries.values()].map(({ key, value }) => pick(key, value))), { vague: dict.vague });
  });
}

let cachedClass: PyClass | undefined;

/** Made on first use, because the interpreter's modules import one another. */
export function dictClass(): PyClass {
  if (cachedClass) return cachedClass;
  cachedClass = new PyClass("dict", [], {
    __init__: dictMethod((dict, values, py, args) => update(py, dict, values, args)),
    __getitem__: dictMethod((dict, [key]) => plainItem(dict, key)),
    __setitem__: dictMethod((dict, [key, value = null], py) => void storeItem(py, dict, key, value)),
    update: dictMethod((dict, values, py, args) => update(py, dict, values, args)),
    keys: view((key) => key),
    values: view((_, value) => value),
    items: view((key, value) => tuple([key, value])),
    copy: dictMethod((dict, _, py) => updateDict(py, newDict(), dict)),
    get: dictMethod((dict, [key = null, fallback = null], py) => lookUp(py, dict, key, fallback)),
    pop: dictMethod((dict, [key = null, fallback = new Unknown()], py) => {
      const value = lookUp(py, dict, key, fallback);
      noteEntryChange(dict, key);
      removeItem(py, dict, key);
      return value;
    }),
    setdefault: dictMethod((dict, [key = null, fallback = null], py) => {
      const value = lookUp(py, dict, key, fallback);
      if (dict.get(key) === undefined) setItem(py, dict, key, value, siteOfArguments(py, 0));
      return value;
    }),
    clear: dictMethod((dict, _, py) => {
      if (!py.doubtAbout(dict)) dict.entries.clear();
      return null;
    }),
    fromkeys: new Native(({ positional: [keys, value = null] }, py) => {
      const known = exactElements(py, keys);
      return known && updateDict(py, newDict(), list(known.map((key) => tuple([key, value]))));
    }, "nothing"),
  });
  cachedClass.allocate = (cls) => new Dict(cls);
  return cachedClass;
}
