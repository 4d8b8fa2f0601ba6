// The `try` statement.
import { definesKeys } from "../modules/outline";
import { PyClass } from "../runtime/objects";
import { Sequence, type Value } from "../runtime/values";
import type { Syntax } from "../syntax";
import { type Completion, enter, runArms } from "./branches";
import { evaluate } from "./expressions";
import type { Interpreter } from "./interpreter";
import { Raised } from "./signals";
import { runBlock } from "./statements";

const blockOf = (clause: Syntax | undefined): Syntax | undefined => clause?.children.find((child) => child.type === "block");

function clauseOf(statement: Syntax, type: string): Syntax | undefined {
  return blockOf(statement.children.find((child) => child.type === type));
}

function mayCatch(py: Interpreter, handler: Syntax, raised: Value): boolean {
  const [written] = handler.children;
  if (written.type === "block" || !(raised instanceof PyClass)) return true;
  const caught = evaluate(py, written.type === "as_pattern" ? written.children[0] : written);
  return (caught instanceof Sequence ? caught.items : [caught]).some(
    (cls) => !(cls instanceof PyClass) || raised.lineage.includes(cls),
  );
}

/** Keys that are set after something that may raise may keep their values. A block that loads the config is taken to succeed. */
function runGuarded(py: Interpreter, body: Syntax | undefined): Completion {
  if (!body || body.text.includes("merge_from_") || !definesKeys(body.text)) return runBlock(py, body);
  const { doubt, blindSpots } = py;
  try {
    return runBlock(py, body, () => {
      if (py.blindSpots !== blindSpots && py.doubt === doubt) enter(py, undefined);
    });
  } finally {
    py.doubt = doubt;
  }
}

function runHandled(py: Interpreter, statement: Syntax): Completion {
  const handlers = statement.children.filter((child) => child.type === "except_clause");
  const { blindSpots } = py;
  let completion: Completion;
  try {
    completion = (handlers.length ? runGuarded : runBlock)(py, statement.field("body"));
  } catch (signal) {
    const handler = signal instanceof Raised && handlers.find((candidate) => mayCatch(py, candidate, signal.exception));
    if (!handler) throw signal;
    return runBlock(py, blockOf(handler));
  }
  const succeed = (): Completion => completion ?? runBlock(py, clauseOf(statement, "else_clause"));
  const failures = py.blindSpots === blindSpots ? [] : handlers.map((handler) => ({ run: () => runBlock(py, blockOf(handler)) }));
  return failures.length ? runArms(py, [{ run: succeed }, ...failures]) : succeed();
}

export function runTry(py: Interpreter, statement: Syntax): Completion {
  const finish = (): Completion => runBlock(py, clauseOf(statement, "finally_clause"));
  let completion: Completion;
  try {
    completion = runHandled(py, statement);
  } catch (signal) {
    completion = signal instanceof Raised ? finish() : undefined;
    if (completion) return completion;
    throw signal;
  }
  return finish() ?? completion;
}
