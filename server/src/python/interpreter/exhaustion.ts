// Going on after a statement has used up the steps.
import { Dict } from "../runtime/objects";
import { Lazy, PyObject, Sequence, Unknown } from "../runtime/values";
import type { Syntax } from "../syntax";
import { type Completion, enter } from "./branches";
import type { Interpreter } from "./interpreter";
import { isExhaustion } from "./signals";

/** A callee that uses up the budget costs one statement of the script or module, not the rest of it. */
export function recover(py: Interpreter, statement: Syntax, signal: unknown): Completion {
  // Inside a loop or a recursion, the same code would only use up the reserve as well.
  if (!isExhaustion(signal) || py.frame.loop || isRepeating(py) || !py.drawReserve()) throw signal;
  py.skipped("some code was too long to evaluate", statement);
  forgetVariables(py, statement);
  if (!py.frame.function || !/\breturn\b/.test(statement.text)) return undefined;
  py.frame.returns.push({ value: new Unknown(), unlikely: false });
  if (statement.type === "return_statement") return "return";
  enter(py, undefined);
  return undefined;
}

function isRepeating({ frames, frame, script }: Interpreter): boolean {
  const callsItself = frame.function !== undefined && frame.body.text.includes(`${frame.function.name}(`);
  return callsItself || frames.some((outer) => outer.loop && outer.module.file === script && frame.function);
}

/** What a statement that was cut short names may be only half done. */
function forgetVariables(py: Interpreter, { text }: Syntax): void {
  const { scope } = py.frame;
  for (const name of new Set(text.match(/\b[a-z_]\w*/gi))) {
    const slot = scope.variables.has(name) ? scope.variables.get(name) : scope.globals.variables.get(name);
    if (slot instanceof Sequence || slot instanceof Dict) slot.vague ??= new Unknown();
    else if (scope.variables.has(name) && !(slot instanceof PyObject || slot instanceof Lazy)) scope.set(name, new Unknown());
  }
}
