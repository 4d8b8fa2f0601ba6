import type { Interpreter, World } from "../../python/interpreter/interpreter";
import type { Model } from "../../python/interpreter/model";
import type { PyModule } from "../../python/interpreter/module";
import type { Value } from "../../python/runtime/values";
import type { SourceMapping } from "../../python/source";
import type { Loader } from "../loader";
import type { Problem } from "../problem";

/** Follows one library through one evaluation. */
export interface Watcher extends Model {
  /** The loaders seen so far. */
  loaders(py: Interpreter, runnable: boolean): Loader[];
  /** For a module that no script leads to: what to pass for a parameter of its functions. */
  parameter?(name: string, module: PyModule, py: Interpreter): Value | undefined;
  /** For a module that defines a schema but loads nothing: note its schemas as if a file were merged into each. */
  adoptSchemas?(module: PyModule, py: Interpreter): void;
  /** What a Python config that has just run exports. */
  exportedConfig?(module: PyModule, py: Interpreter): { root?: SourceMapping; problems: Problem[] };
}

/** How a library looks from Python code. The patterns only choose which files are worth evaluating. */
export interface LibraryModel {
  dialects: readonly string[];
  /** Code that loads a config. */
  loads: RegExp;
  /** A module that defines a schema. */
  definesSchema?: RegExp;
  /** A module that may itself be a config. */
  pythonConfig?: RegExp;
  /** Code that may load a JSON config. Without any, no JSON file is looked at. */
  loadsJson?: RegExp;
  /** For Python files that name their own schema, wherever they lie. `loader` gives undefined for a file that is none. */
  selfContained?: { pattern: RegExp; loader(file: string, world: World): Loader | undefined };
  watch(): Watcher;
}
