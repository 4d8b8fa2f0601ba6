import type { Interpreter } from "../../python/interpreter/interpreter";
import type { PycsNode } from "../models/pycs/node";

/** The module and variable from which a generated config can import the schema. */
export interface SchemaHome {
  file: string;
  variable: string;
}

/** Undefined for a schema that a function makes, or the script or config itself. */
export function homeOf(py: Interpreter, cfg: PycsNode): SchemaHome | undefined {
  const { schema } = cfg.traits;
  const file = schema?.traits.makers.at(-1);
  if (file === undefined || file === py.script) return undefined;
  const variables = py.importer.moduleAt({ file }, "").scope.variables;
  const variable = [...variables].find(([, slot]) => slot === schema)?.[0];
  return variable === undefined ? undefined : { file, variable };
}
