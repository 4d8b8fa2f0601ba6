import { basename, dirname } from "node:path";
import type { Interpreter } from "../interpreter/interpreter";
import { exactElements } from "../interpreter/loops";
import { PyModule } from "../interpreter/module";
import { pathText } from "../runtime/convert";
import { Instance, PyClass } from "../runtime/objects";
import { Native, PyObject, type Slot, type Value, argument, list, tuple } from "../runtime/values";
import { listFolder } from "./folders";
import { absolutePath, joinPaths } from "./paths";
import { noteUnknownImport } from "./plugins";

/** `importlib.import_module(name, package)`. */
export function importByName(py: Interpreter, name: Value | undefined, anchor?: Value): Value | undefined {
  if (typeof name !== "string") return noteUnknownImport(py, name);
  const own = py.frame.scope.globals.own("__package__");
  // A name built from `__name__` is found from this file, even where our idea of the package's name is off.
  const isOwn = typeof own === "string" && own !== "" && (anchor === own || name.startsWith(`${own}.`));
  const ownName = name.startsWith(".") ? name : name.slice(String(own).length);
  const module = isOwn ? ownName : name.startsWith(".") && typeof anchor === "string" ? anchor + name : name;
  py.importer.runEffectsOf({ module, names: [] }, py.frame.module.file);
  return py.importer.import(module, py.locate());
}

export function importlibModule(py: Interpreter): Record<string, Slot> {
  return { import_module: new Native((args) => importByName(py, args.positional[0], argument(args, 1, "package"))) };
}

export function importlibUtilModule(py: Interpreter): Record<string, Slot> {
  const run = new Native(({ positional: [module] }) => void (module instanceof PyModule && py.importer.run(module)), "nothing");
  const specClass = new PyClass("ModuleSpec", [], { loader: new Instance(new PyClass("Loader", [], { exec_module: run })) });
  return {
    spec_from_file_location: new Native((args) => {
      const [name, path] = [args.positional[0], pathText(argument(args, 1, "location"))];
      if (path === undefined) return noteUnknownImport(py, argument(args, 1, "location"));
      const file = absolutePath(py, path);
      const spec = new Instance(specClass);
      spec.attributes.set(
        "module",
        py.importer.moduleAt(
          { file, folder: basename(file) === "__init__.py" ? dirname(file) : undefined },
          typeof name === "string" ? name : "",
        ),
      );
      return spec;
    }),
    module_from_spec: new Native(({ positional: [spec] }) =>
      spec instanceof Instance ? spec.attributes.get("module") : undefined,
    ),
  };
}

export function pkgutilModule(py: Interpreter): Record<string, Slot> {
  const modulesIn = (folder: string, prefix: string, deep: boolean): Value[] =>
    [...(listFolder(py, folder) ?? [])].flatMap(([name, kind]) => {
      const inner = joinPaths([folder, name]);
      if (kind === "file")
        return name.endsWith(".py") && name !== "__init__.py" ? [tuple([null, prefix + name.slice(0, -3), false])] : [];
      if (!listFolder(py, inner)?.has("__init__.py")) return [];
      return [tuple([null, prefix + name, true]), ...(deep ? modulesIn(inner, `${prefix}${name}.`, deep) : [])];
    });
  const lister = (deep: boolean): Native =>
    new Native((args) => {
      const folders = exactElements(py, argument(args, 0, "path"))?.map(pathText);
      const prefix = argument(args, 1, "prefix") ?? "";
      if (typeof prefix !== "string" || !folders?.every((folder) => folder !== undefined)) return undefined;
      return list(folders.flatMap((folder) => modulesIn(folder, prefix, deep)));
    });
  return { iter_modules: lister(false), walk_packages: lister(true) };
}

/** `sys.modules`. */
export class ModuleTable extends PyObject {
  readonly typeName = undefined;

  override item(name: Value, py: Interpreter): Value | undefined {
    const { file } = py.frame.module;
    if (typeof name !== "string") return undefined;
    return name === py.frame.scope.globals.own("__name__")
      ? py.importer.moduleAt({ file }, name)
      : py.importer.import(name, py.locate());
  }
}
