import type { Interpreter, World } from "../../python/interpreter/interpreter";
import type { Loader } from "../loader";
import type { PycsNode } from "../models/pycs/node";
import type { Problem } from "../problem";

/** A script's schema, kept with the evaluation that made it, since its transforms run for each data file. */
export interface HeldSchema {
  py: Interpreter;
  node: PycsNode;
  problems: Problem[];
  /** The text of each module as it was evaluated. */
  sources: ReadonlyMap<string, string | undefined>;
}

/** pycs's configs are programs, so its loaders carry what it takes to evaluate one. */
export interface PycsLoader extends Loader {
  pycs: {
    world: World;
    /** It calls `CN.load`, which takes a Python config's `cfg` as it is. */
    runsConfigs: boolean;
    /** Set where it applies a file to a schema of its own. */
    held?: HeldSchema;
  };
}

export function factsOf(loader: Loader): PycsLoader["pycs"] {
  return (loader as PycsLoader).pycs;
}
