// Follows pycs through one evaluation, and notes where a script loads its config.
import type { Location } from "../../../base/location";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import type { NativeModules } from "../../../python/interpreter/model";
import type { PyModule } from "../../../python/interpreter/module";
import { PyClass } from "../../../python/runtime/objects";
import { allArguments, type Args, type Unknown, type Value } from "../../../python/runtime/values";
import type { FileInput } from "../../loader";
import type { HeldSchema, PycsLoader } from "../../pycs/loader";
import { BARE_LOADER } from "../bareLoader";
import type { Watcher } from "../libraryModel";
import { ONLY_READS } from "../yacs";
import { inputOf } from "../yacs/merges";
import { cloneOf, leafClass, nodeClass } from "./classes";
import { blur } from "./layers";
import { PycsNode } from "./node";
import { sessionOf } from "./session";
import { transformsModule } from "./transforms";
import { toSchema } from "./tree";

const DATA_FILES = [".py", ".yaml", ".yml", ".json"];
const MORE_LOADING = /load|static_init|add_argument|parse_(?:known_)?args|merge/;

interface Load {
  /** Absent where the schema is used as it is. */
  input?: FileInput;
  at: Location;
  runsConfigs: boolean;
  held?: HeldSchema;
}

export class PycsWatcher implements Watcher {
  private readonly loads: Load[] = [];
  private classes?: Record<string, PyClass>;
  private readonly core = (): Record<string, PyClass> => (this.classes ??= this.makeClasses());

  readonly modules: NativeModules = {
    pycs: this.core,
    "pycs.node": this.core,
    "pycs.leaf": this.core,
    "pycs.interfaces": () => ({ CfgSavable: new PyClass("CfgSavable") }),
    "pycs.transforms": transformsModule,
  };

  unknownCall({ facts: { name = "", origin } }: Unknown, args: Args, py: Interpreter): undefined {
    if (!this.classes || origin?.missing === false || ONLY_READS.test(name)) return;
    for (const node of allArguments(args))
      if (node instanceof PycsNode) blur(py, node, name || "a call", py.locate(), origin?.module);
  }

  /** A module that only defines a schema checks data files as if it loaded them. */
  adoptSchemas(module: PyModule, py: Interpreter): void {
    // Nothing shows that a file is meant for this schema, so its faults are not that file's.
    if (sessionOf(py).problems.some(({ severity }) => severity === "error")) return;
    // A node named `cfg` is a config's set of updates.
    const nodes = [...module.scope.variables].flatMap(([name, slot]) =>
      name !== "cfg" && slot instanceof PycsNode ? [slot] : [],
    );
    const schemas = nodes.filter(({ parent, traits, entries }) => !parent && !traits.schemaFrozen && entries.size > 0);
    const at = (node: PycsNode): Location => node.traits.definedAt ?? py.locate();
    for (const node of new Set(schemas)) this.loads.push({ input: {}, at: at(node), runsConfigs: true, held: hold(py, node) });
  }

  loaders(py: Interpreter, runnable: boolean): PycsLoader[] {
    const withFile = this.loads.filter(({ input }) => input);
    return (withFile.length > 0 ? withFile : this.loads.slice(0, 1)).map(({ input, at, runsConfigs, held }, index) => {
      const schema = held ?? (withFile.length === 1 ? this.loads.find((load) => load.held)?.held : undefined);
      return {
        ...BARE_LOADER,
        id: `${py.script}#pycs${index}`,
        dialect: "pycs",
        entry: { script: py.script, runnable, arguments: py.scriptArguments, inputs: input ? [input] : [] },
        mergeAt: at,
        schema: schema && toSchema(schema.node),
        fileTypes: held && input && !input.fixedFile ? DATA_FILES : [],
        pycs: { world: py.world, runsConfigs, held: input && held },
      };
    });
  }

  private makeClasses(): Record<string, PyClass> {
    const [CN, CL] = [nodeClass((...load) => this.record(...load)), leafClass()];
    return { CN, CL, CfgNode: CN, CfgLeaf: CL };
  }

  private record(py: Interpreter, method: string, schema: PycsNode | undefined, path: Value = null): void {
    const input = path === null ? undefined : inputOf(py, path);
    const load = { input, at: py.locate(), runsConfigs: method !== "load_from_data_file", held: schema && hold(py, schema) };
    // A script may choose the method by the file's extension.
    const twin = this.loads.find((other) => input && JSON.stringify(other.input) === JSON.stringify(input));
    if (twin) Object.assign(twin, { runsConfigs: twin.runsConfigs || load.runsConfigs, held: twin.held ?? load.held });
    else this.loads.push(load);
    if (input?.argument) py.stillWanted = MORE_LOADING;
  }
}

function hold(py: Interpreter, schema: PycsNode): HeldSchema {
  const node = cloneOf(py, schema);
  node.traits.schema ??= schema;
  const sources = new Map([...py.importer.imported].map((file) => [file, py.world.files.read(file)?.text]));
  return { py, node, problems: [...sessionOf(py).problems], sources };
}
