import { normalize, relative, sep } from "node:path";
import type { Interpreter } from "../interpreter/interpreter";
import { Instance, PyClass } from "../runtime/objects";
import { FOLDER, derived } from "../runtime/traces";
import { Native, type Slot, Unknown, type Value, argument, isUnsure, list, tuple } from "../runtime/values";
import { exists, listFolder } from "./folders";
import { ofPaths } from "./natives";
import { absolutePath, expandUser, joinPaths, splitExtension, splitPath } from "./paths";

/** A default read from one of these would end up in hovers and run records. */
const SECRET_NAME = /key|token|secret|passw|credential|auth/i;

export function osPathModule(py: Interpreter): Record<string, Slot> {
  const folderOf = (known: Native): Native =>
    new Native(
      (args) => (isUnsure(args.positional[0]) ? derived(args.positional, undefined, [FOLDER]) : known.body(args, py)),
      "nothing",
    );
  return {
    sep,
    pardir: "..",
    curdir: ".",
    join: ofPaths((...parts) => joinPaths(parts), "str"),
    dirname: folderOf(ofPaths((path) => splitPath(path)[0], "str")),
    split: folderOf(ofPaths((path) => tuple(splitPath(path)))),
    basename: ofPaths((path) => splitPath(path)[1], "str"),
    splitext: ofPaths((path) => tuple(splitExtension(path))),
    abspath: ofPaths((path) => absolutePath(py, path), "str"),
    realpath: ofPaths((path) => py.world.files.realPath(absolutePath(py, path)), "str"),
    normpath: ofPaths((path) => normalize(path).replace(/(?<=.)[\\/]$/, ""), "str"),
    relpath: ofPaths((path, start = ".") => relative(absolutePath(py, start), absolutePath(py, path)) || ".", "str"),
    expanduser: ofPaths((path) => expandUser(py, path), "str"),
    expandvars: ofPaths((path) => (path.includes("$") ? undefined : path), "str"),
    isabs: ofPaths((path) => joinPaths(["x", path]) === path, "bool"),
    exists: ofPaths((path) => exists(py, path), "bool"),
    isfile: ofPaths((path) => exists(py, path, "file"), "bool"),
    isdir: ofPaths((path) => exists(py, path, "directory"), "bool"),
  };
}

class Environ extends Instance {
  private readonly assigned = new Map<string, Value>();

  read(py: Interpreter, name: Value | undefined, fallback: Value): Value {
    if (typeof name !== "string") return new Unknown();
    const inherited = Object.hasOwn(py.world.environment, name) ? py.world.environment[name] : undefined;
    const visible = inherited !== undefined && SECRET_NAME.test(name) ? new Unknown({ type: "str" }) : inherited;
    return this.assigned.get(name) ?? visible ?? fallback;
  }

  override item(name: Value, py: Interpreter): Value | undefined {
    const value = this.read(py, name, null);
    if (value === null) py.blindSpots++;
    return value ?? new Unknown({ type: "str" });
  }

  override setItem(name: Value, value: Value, py: Interpreter): void {
    if (typeof name === "string") this.assigned.set(name, py.doubt ? new Unknown() : value);
  }
}

export function osModule(py: Interpreter): Record<string, Slot> {
  // With no default given, the code may be asking whether it is set, and the job's environment may differ from ours.
  const unset = new Unknown({ assumed: null, traces: [{ kind: "environment" }] });
  const getenv = new Native((args) => environ.read(py, args.positional[0], argument(args, 1, "default") ?? unset), "nothing");
  const has = new Native(({ positional: [name] }) => environ.read(py, name, null) !== null || undefined, "nothing");
  const environ: Environ = new Environ(new PyClass("_Environ", [], { get: getenv, __contains__: has }));
  return {
    environ,
    getenv,
    sep,
    pardir: "..",
    curdir: ".",
    getcwd: new Native(() => py.world.workingFolder),
    cpu_count: new Native(() => new Unknown({ type: "int" })),
    fspath: ofPaths((path) => path, "str"),
    listdir: ofPaths((folder) => {
      const entries = listFolder(py, folder);
      return entries && list([...entries.keys()]);
    }),
  };
}
