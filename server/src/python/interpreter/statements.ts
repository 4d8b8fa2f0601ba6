import { Unknown, type Value } from "../runtime/values";
import type { Syntax } from "../syntax";
import { runAssignment, runAugmentedAssignment, runDelete } from "./assignment";
import { type Completion, NOTHING, branch, runArms } from "./branches";
import { runWith } from "./contexts";
import { define, putOffSetattr } from "./definitions";
import { runTry } from "./exceptions";
import { recover } from "./exhaustion";
import { evaluate } from "./expressions";
import { runImport, runImportFrom } from "./importStatements";
import type { Interpreter } from "./interpreter";
import { runFor, runWhile } from "./loops";
import { Finished, Raised } from "./signals";

export function runBlock(py: Interpreter, block: Syntax | undefined, beforeEach?: () => void): Completion {
  const { frame } = py;
  for (const statement of block?.children ?? []) {
    frame.statement = statement;
    beforeEach?.();
    if (py.stillWanted && !wantedCodeRemains(py, py.stillWanted)) throw new Finished();
    const completion =
      frame.function && frame.module.file !== py.script ? runStatement(py, statement) : runResilient(py, statement);
    if (completion) return completion;
  }
  return undefined;
}

function runResilient(py: Interpreter, statement: Syntax): Completion {
  try {
    return runStatement(py, statement);
  } catch (signal) {
    return recover(py, statement, signal);
  }
}

function wantedCodeRemains(py: Interpreter, wanted: RegExp): boolean {
  return py.frames.some((frame) => {
    const { statement } = frame;
    // A call from the head of an `if` or `with` leaves its body still to run.
    const isAhead = frame === py.frame || statement?.type === "if_statement" || statement?.type === "with_statement";
    const from = frame.loop?.start ?? (isAhead ? statement?.start : statement?.end);
    return wanted.test(frame.module.text.slice(from ?? frame.body.start, frame.body.end));
  });
}

function runStatement(py: Interpreter, statement: Syntax): Completion {
  py.step();
  const { frame } = py;
  const [first] = statement.children;
  switch (statement.type) {
    case "expression_statement":
      if (first.type === "assignment") runAssignment(py, first);
      else if (first.type === "augmented_assignment") runAugmentedAssignment(py, first);
      else if (first.type !== "string" && !putOffSetattr(py, first))
        statement.children.forEach((expression) => evaluate(py, expression));
      return undefined;
    case "import_statement":
      return void runImport(py, statement);
    case "import_from_statement":
      return void runImportFrom(py, statement);
    case "function_definition":
    case "class_definition":
    case "decorated_definition":
      return void define(py, statement);
    case "if_statement":
      return runClauses(py, [statement, ...statement.children.filter((child) => /^el(if|se)_clause$/.test(child.type))]);
    case "for_statement":
      return runFor(py, statement);
    case "while_statement":
      return runWhile(py, statement);
    case "try_statement":
      return runTry(py, statement);
    case "with_statement":
      return runWith(py, statement);
    case "match_statement":
      return runMatch(py, statement);
    case "return_statement":
      frame.returns.push({ value: first ? evaluate(py, first) : null, unlikely: py.doubt?.unlikely ?? false });
      return "return";
    case "raise_statement":
      throw new Raised(first ? raisedClass(py, first) : new Unknown(), py.locate(statement));
    case "assert_statement":
      py.blindSpots++;
      return undefined;
    case "break_statement":
      return "break";
    case "continue_statement":
      return "continue";
    case "delete_statement":
      return void runDelete(py, first);
    case "global_statement":
    case "nonlocal_statement":
      return void redirect(py, statement);
    default:
      return undefined;
  }
}

function raisedClass(py: Interpreter, expression: Syntax): Value {
  return evaluate(py, expression.field("function") ?? expression);
}

function redirect(py: Interpreter, statement: Syntax): void {
  const { scope } = py.frame;
  for (const { text: name } of statement.children) {
    let home = statement.type === "global_statement" ? scope.globals : scope.parent;
    while (home?.parent && !home.variables.has(name)) home = home.parent;
    if (home && home !== scope) scope.redirected.set(name, home);
  }
}

function runClauses(py: Interpreter, [clause, ...rest]: Syntax[]): Completion {
  if (!clause) return undefined;
  if (clause.type === "else_clause") return runBlock(py, clause.field("body"));
  const condition = evaluate(py, clause.field("condition"));
  return branch(
    py,
    condition,
    () => runBlock(py, clause.field("consequence")),
    () => runClauses(py, rest),
  );
}

function runMatch(py: Interpreter, statement: Syntax): Completion {
  evaluate(py, statement.field("subject"));
  const cases = statement.field("body")?.children ?? [];
  return runArms(py, [...cases.map((clause) => ({ run: () => runBlock(py, clause.field("consequence")) })), { run: NOTHING }]);
}
