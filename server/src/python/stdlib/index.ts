// The parts of the standard library, and of a few common packages, that configs are built with.
import { GeneratorContext } from "../interpreter/contexts";
import type { Interpreter } from "../interpreter/interpreter";
import { LONGEST_VALUE } from "../interpreter/limits";
import { exactElements } from "../interpreter/loops";
import type { NativeModules } from "../interpreter/model";
import { PyClass } from "../runtime/objects";
import { Native, type Slot, Unknown, type Value, list, tuple } from "../runtime/values";
import { argparseModule } from "./argparse";
import { Argv } from "./argv";
import { exit, openFile } from "./builtins";
import { copyValue } from "./copy";
import { dataclassesModule } from "./dataclasses";
import { jsonModule, yamlModule } from "./dataFiles";
import { dictClass, newDict } from "./dict";
import { glob } from "./folders";
import { functoolsModule } from "./functools";
import { ModuleTable, importlibModule, importlibUtilModule, pkgutilModule } from "./importlib";
import { mathModule, numpyModule } from "./math";
import { ofPaths } from "./natives";
import { osModule, osPathModule } from "./os";
import { pathlibModule } from "./pathlib";
import { pathLoadingModules } from "./plugins";
import { builtInClasses } from "./types";

function sysModule(py: Interpreter): Record<string, Slot> {
  return {
    path: py.importer.sysPath,
    meta_path: py.importer.metaPath,
    modules: new ModuleTable(),
    argv: new Argv(),
    maxsize: 2n ** 63n - 1n,
    exit: new Native(exit),
  };
}

function product(py: Interpreter, sources: Value[]): Value | undefined {
  let rows: Value[][] = [[]];
  for (const source of sources) {
    const items = exactElements(py, source);
    if (!items || rows.length * items.length > LONGEST_VALUE / 100) return undefined;
    rows = rows.flatMap((row) => items.map((item) => [...row, item]));
  }
  return list(rows.map(tuple));
}

export function standardModules(): NativeModules {
  const object = builtInClasses().get("object") ?? null;
  return {
    ...pathLoadingModules,
    argparse: argparseModule,
    dataclasses: dataclassesModule,
    functools: functoolsModule,
    importlib: importlibModule,
    "importlib.util": importlibUtilModule,
    json: jsonModule,
    math: mathModule,
    numpy: numpyModule,
    os: osModule,
    "os.path": osPathModule,
    pathlib: pathlibModule,
    pkgutil: pkgutilModule,
    sys: sysModule,
    yaml: yamlModule,
    abc: () => ({ ABC: object }),
    contextlib: () => ({
      contextmanager: new Native(
        ({ positional: [generator = null] }) => new Native((args) => new GeneratorContext(generator, args)),
      ),
    }),
    easydict: () => ({ EasyDict: new PyClass("EasyDict", [dictClass()], { __setattr__: null }) }),
    io: () => ({ open: new Native((args) => openFile(args.positional[0])) }),
    types: () => ({ SimpleNamespace: new PyClass("SimpleNamespace") }),
    typing: () => ({ TYPE_CHECKING: false, Generic: object, cast: new Native((args) => args.positional[1]) }),
    site: (py) => ({ addsitedir: new Native(({ positional: [folder] }) => void py.importer.sysPath.items.push(folder ?? null)) }),
    collections: () => ({
      OrderedDict: dictClass(),
      defaultdict: new Native(() => Object.assign(newDict(), { vague: new Unknown() })),
    }),
    itertools: (py) => ({ product: new Native((args) => (args.named.size ? undefined : product(py, args.positional))) }),
    copy: (py) => ({
      copy: new Native(({ positional: [value = null] }) => copyValue(py, value, false)),
      deepcopy: new Native(({ positional: [value = null] }) => copyValue(py, value, true)),
    }),
    glob: (py) => ({
      glob: ofPaths((pattern) => {
        const found = glob(py, pattern);
        return found && list(found);
      }),
    }),
  };
}
