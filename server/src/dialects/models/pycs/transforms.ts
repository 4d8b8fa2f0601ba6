// `pycs.transforms`.
import { getAttribute } from "../../../python/interpreter/attributes";
import { call } from "../../../python/interpreter/calls";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import { pathText } from "../../../python/runtime/convert";
import { truth } from "../../../python/runtime/join";
import { Dict, Instance, PyClass } from "../../../python/runtime/objects";
import { argument, positional, type Slot, Unknown, type Value } from "../../../python/runtime/values";
import { newDict } from "../../../python/stdlib/dict";
import { expandUser } from "../../../python/stdlib/paths";
import { readYaml } from "../../../yaml/read";
import { withoutRegisteredTags } from "../../registeredTags";
import { nativeMethod } from "../nativeMethod";
import { knownFile } from "../yacs/merges";
import { PycsNode } from "./node";
import { type Place, placeOf } from "./places";
import { report } from "./session";
import { dictOfSource, update } from "./updating";

type Updates = (fields: Value[], cfg: PycsNode, py: Interpreter, place: Place) => Value;

/** `_flat_to_structured`. */
function structured(flat: Dict): Value {
  const root = newDict();
  for (const { key, value, sites } of flat.entries.values()) {
    if (typeof key !== "string" || flat.vague) return new Unknown();
    const names = key.split(".");
    const parent = names.slice(0, -1).reduce((dict, name) => {
      const inner = dict.get(name);
      const section = inner instanceof Dict ? inner : newDict();
      dict.put(name, section, sites);
      return section;
    }, root);
    parent.put(names[names.length - 1], value, sites);
  }
  return root;
}

const fromFile: Updates = ([path, required = true], _cfg, py, { keyAt }) => {
  const text = pathText(path);
  const file = text === undefined ? undefined : knownFile(py, expandUser(py, text) ?? null);
  if (file === undefined) return new Unknown();
  py.dependencies.add(file);
  const content = py.world.files.read(file);
  if (!content && truth(required) === false) return null;
  // The file may well be there on the machine that runs the job.
  if (!content)
    report(py, {
      code: "unreadable",
      severity: "warning",
      message: `This transform needs ${file}, which is not there.`,
      at: keyAt,
    });
  const { root, problems: all = [] } = content ? readYaml(file, content) : {};
  const problems = withoutRegisteredTags(all, py.world);
  for (const problem of problems) report(py, problem);
  if (!content || problems.length > 0) return new Unknown();
  return root?.kind === "mapping" ? dictOfSource(root) : all.length > 0 ? new Unknown() : null;
};

/** The values stay unknown: they may be secrets, and the job's environment may differ from ours. */
const fromEnvironment: Updates = ([prefix], _cfg, py, place) => {
  if (typeof prefix !== "string") return new Unknown();
  const flat = newDict();
  for (const name of Object.keys(py.world.environment).filter((each) => each.startsWith(prefix))) {
    const site: Place = { ...place, text: `$${name}` };
    flat.put(name.slice(prefix.length).replaceAll("__", "."), new Unknown(), [site]);
  }
  return structured(flat);
};

/** A remote source is asked only where the config names it in `switchKey`. */
function fromService(switchKey: string): Updates {
  return ([key], cfg) =>
    truth(cfg.section(key)?.get(switchKey) ?? (cfg.section(key) ? null : new Unknown())) === false ? null : new Unknown();
}

export function transformsModule(): Record<string, Slot> {
  const TransformBase = new PyClass("TransformBase", [], {
    __call__: nativeMethod(Instance, (self, { positional: [, cfg] }, py) => {
      if (!(cfg instanceof PycsNode)) return;
      const updates = call(py, getAttribute(py, self, "get_updates"), positional(cfg));
      update(py, cfg, updates, places.get(self) ?? placeOf(py));
    }),
  });
  const places = new WeakMap<Instance, Place>();
  const builtIn = (name: string, fields: string[], updates: Updates): [string, PyClass] => {
    const __init__ = nativeMethod(Instance, (self, args, py) => {
      places.set(self, { keyAt: py.locate(), valueAt: py.locate() });
      for (const [index, field] of fields.entries()) self.attributes.set(field, argument(args, index + 1, field) ?? true);
    });
    const get_updates = nativeMethod(Instance, (self, { positional: [, cfg] }, py) => {
      const given = fields.map((field) => self.attributes.get(field) ?? null);
      return cfg instanceof PycsNode ? updates(given, cfg, py, places.get(self) ?? placeOf(py)) : new Unknown();
    });
    return [name, new PyClass(name, [TransformBase], { __init__, get_updates })];
  };
  return Object.fromEntries([
    ["TransformBase", TransformBase],
    builtIn("LoadFromFile", ["filepath", "require"], fromFile),
    builtIn("LoadFromKeyValue", ["flat_data"], ([flat]) => (flat instanceof Dict ? structured(flat) : new Unknown())),
    builtIn("LoadFromEnvVars", ["prefix"], fromEnvironment),
    builtIn("LoadFromAWSAppConfig", ["key"], fromService("APP")),
    builtIn("LoadFromAWSSecretsManager", ["key"], fromService("NAME")),
  ]);
}
