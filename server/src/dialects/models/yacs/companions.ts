// What comes with the libraries: fvcore's Registry, and recap's path schemes.
import { setItem } from "../../../python/interpreter/subscripts";
import { pathText } from "../../../python/runtime/convert";
import { Instance, PyClass, PyFunction } from "../../../python/runtime/objects";
import { derived, presumed } from "../../../python/runtime/traces";
import { Native, type Slot, Unknown, type Value, argument, list, tuple } from "../../../python/runtime/values";
import { dictClass, dictMethod } from "../../../python/stdlib/dict";
import { absolutePath, joinPaths, makePath } from "../../../python/stdlib/paths";
import type { MergeLog } from "./merges";

export function registryModule(): Record<string, Slot> {
  const Registry = new PyClass("Registry", [dictClass()], {
    __init__: dictMethod((registry) => void registry.attributes.set("_obj_map", registry)),
    __iter__: dictMethod((registry) => list([...registry.entries.values()].map(({ key, value }) => tuple([key, value])))),
    register: dictMethod((registry, [given], py) => {
      const add = (value: Value): Value => {
        if (value instanceof PyFunction || value instanceof PyClass) setItem(py, registry, value.name, value);
        return value;
      };
      return given === undefined ? new Native((args) => add(args.positional[0] ?? null)) : add(given);
    }),
  });
  return { Registry };
}

export function pathManagerModule(log: MergeLog): Record<string, Slot> {
  const registerHandler = new Native(({ positional: [scheme] }) => {
    if (typeof scheme === "string") log.pathSchemes.set(scheme, undefined);
    return new Unknown();
  }, "nothing");
  return {
    PathManager: new Instance(new PyClass("PathManager", [], { register_handler: registerHandler })),
    register_translator: new Native((args, py) => {
      const [scheme, folder] = [argument(args, 0, "scheme"), pathText(presumed(argument(args, 1, "path") ?? null))];
      if (typeof scheme === "string") log.pathSchemes.set(scheme, folder === undefined ? undefined : absolutePath(py, folder));
      return null;
    }),
    URI: new Native(({ positional: [value] }) => {
      const text = pathText(value);
      const [, scheme, rest] = /^([^/]+):\/\/(.*)$/.exec(text ?? "") ?? [];
      const path = scheme === undefined ? text : log.pathSchemes.get(scheme);
      return path === undefined ? derived([value]) : makePath(joinPaths([path, rest ?? ""]));
    }),
  };
}
