// The ways to start an evaluation. Each contains whatever unwinds it.
import { join as joinPath } from "node:path";
import type { PyValue } from "../data";
import { toData } from "../runtime/convert";
import { Scope } from "../runtime/objects";
import { parsePython, release } from "../syntax";
import { evaluate } from "./expressions";
import { Interpreter, type World } from "./interpreter";
import type { PyModule } from "./module";
import { Finished, Raised, isExhaustion } from "./signals";

/** Gives undefined where the work was cut short. */
export function contained<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (signal) {
    if (signal instanceof Finished || signal instanceof Raised || isExhaustion(signal)) return undefined;
    throw signal;
  }
}

/** Runs the interpreter's script under the given `__name__`. */
export function runScript(py: Interpreter, name: string): PyModule {
  const module = py.importer.moduleAt({ file: py.script }, name);
  contained(() => py.importer.run(module));
  return module;
}

/** Does `work` as if it were one more statement of a module that has run. */
export function withinModule<Result>(py: Interpreter, module: PyModule, work: () => Result): Result | undefined {
  const parsed = py.world.parsed.get(module.place.file ?? "");
  return parsed && contained(() => py.inFrame({ module: parsed, scope: module.scope, body: parsed.root }, work));
}

/** The value of an expression that stands alone, such as the argument of an eval tag. */
export function evaluateExpression(world: World, expression: string): PyValue {
  const text = `(${expression}\n)`;
  const root = parsePython(text);
  try {
    const module = { file: joinPath(world.workingFolder, "<expression>"), text, lines: text.split("\n"), root };
    const py = new Interpreter(world, module.file);
    const isOneExpression = !root.node.hasError && root.children.length === 1;
    const work = (): PyValue => toData(evaluate(py, root.children[0].children[0]), expression);
    const value = isOneExpression ? contained(() => py.inFrame({ module, scope: new Scope(), body: root }, work)) : undefined;
    return value ?? { kind: "unknown", text: expression };
  } finally {
    release(root);
  }
}
