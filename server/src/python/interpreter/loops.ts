import { truth } from "../runtime/join";
import { Dict, Instance } from "../runtime/objects";
import { ELEMENT, derived } from "../runtime/traces";
import { Either, Sequence, type Unknown, type Value, positional } from "../runtime/values";
import { newDict, storeItem } from "../stdlib/dict";
import { makeSequence } from "../stdlib/sequence";
import type { Syntax } from "../syntax";
import { assign, siteOf } from "./assignment";
import { getAttribute } from "./attributes";
import { type Completion, NOTHING, branch, enter, runArms } from "./branches";
import { call } from "./calls";
import { evaluate } from "./expressions";
import type { Interpreter } from "./interpreter";
import { MOST_ITERATIONS } from "./limits";
import { runBlock } from "./statements";

export interface Elements {
  items: Value[];
  /** Stands for the elements that we do not know; then `items` are not certain either. */
  rest?: Unknown;
}

export function elementsOf(py: Interpreter, value: Value): Elements {
  const anyElement = (source: Value | undefined): Unknown | undefined =>
    source === undefined ? undefined : derived([source], undefined, [ELEMENT]);
  if (value instanceof Sequence || value instanceof Dict) py.registries.complete(value);
  if (typeof value === "string") return { items: [...value] };
  if (value instanceof Sequence) return { items: [...value.items], rest: anyElement(value.vague) };
  if (value instanceof Either)
    return { items: value.options.flatMap((option) => elementsOf(py, option).items), rest: anyElement(value) };
  if (value instanceof Instance && value.cls.member("__iter__")) {
    const iterator = call(py, getAttribute(py, value, "__iter__"), positional());
    if (iterator !== value) return elementsOf(py, iterator);
  }
  if (value instanceof Dict)
    return { items: [...value.entries.values()].map((entry) => entry.key), rest: anyElement(value.vague) };
  return { items: [], rest: anyElement(value) };
}

/** The elements, where all are known to be there. */
export function exactElements(py: Interpreter, value: Value | undefined): Value[] | undefined {
  const elements = value === undefined ? undefined : elementsOf(py, value);
  py.step((elements?.items.length ?? 0) >> 3);
  return elements && !elements.rest ? elements.items : undefined;
}

function forEach(
  py: Interpreter,
  iterable: Value,
  body: (item: Value) => Completion,
  mayHaveEnded = (): boolean => false,
): Completion {
  const { items, rest } = elementsOf(py, iterable);
  const unseen = rest ?? (items.length > MOST_ITERATIONS ? derived([]) : undefined);
  const turns = unseen ? [...items.slice(0, rest ? MOST_ITERATIONS : 1), unseen] : items;
  for (const item of turns) {
    const { doubt } = py;
    py.step();
    const completion = unseen || mayHaveEnded() ? runArms(py, [{ run: () => body(item) }, { run: NOTHING }]) : body(item);
    py.doubt = doubt;
    if (completion === "break" || completion === "return") return completion;
  }
  return undefined;
}

function runLoop(py: Interpreter, statement: Syntax, turns: () => Completion): Completion {
  const { frame } = py;
  const { loop, possibleExit } = frame;
  Object.assign(frame, { loop: loop ?? statement, possibleExit: undefined });
  try {
    const completion = turns();
    if (frame.possibleExit === "return") enter(py, undefined);
    const otherwise = completion ? undefined : statement.field("alternative")?.field("body");
    if (!otherwise) return completion === "return" ? completion : undefined;
    const run = (): Completion => runBlock(py, otherwise);
    return frame.possibleExit ? runArms(py, [{ run }, { run: NOTHING }]) : run();
  } finally {
    frame.loop = loop;
    if (frame.possibleExit !== "return") frame.possibleExit = possibleExit;
  }
}

export function runFor(py: Interpreter, statement: Syntax): Completion {
  const turn = (item: Value): Completion => {
    assign(py, statement.field("left"), item);
    return runBlock(py, statement.field("body"));
  };
  const mayHaveEnded = (): boolean => py.frame.possibleExit !== undefined;
  return runLoop(py, statement, () => forEach(py, evaluate(py, statement.field("right")), turn, mayHaveEnded));
}

export function runWhile(py: Interpreter, statement: Syntax): Completion {
  const body = (): Completion => runBlock(py, statement.field("body"));
  return runLoop(py, statement, () => {
    const { doubt } = py;
    try {
      for (let turn = 0; ; turn++) {
        const holds = truth(evaluate(py, statement.field("condition")));
        if (holds === false) return undefined;
        // A changed doubt means that the last turn may have left the loop.
        if (holds === undefined || py.doubt !== doubt || turn > MOST_ITERATIONS)
          return void runArms(py, [{ run: body }, { run: NOTHING }]);
        const completion = body();
        if (completion === "break" || completion === "return") return completion;
      }
    } finally {
      py.doubt = doubt;
    }
  });
}

export function evaluateComprehension(py: Interpreter, expression: Syntax): Value {
  const [body, ...clauses] = expression.children;
  const result = body.type === "pair" ? newDict() : new Sequence("list", []);
  const collect = ([clause, ...rest]: Syntax[]): Completion => {
    if (clause?.type === "if_clause") return branch(py, evaluate(py, clause.children[0]), () => collect(rest), NOTHING);
    if (clause) {
      return forEach(py, evaluate(py, clause.field("right")), (item) => {
        assign(py, clause.field("left"), item);
        return collect(rest);
      });
    }
    if (result instanceof Dict) {
      const [key, value] = body.children;
      storeItem(py, result, evaluate(py, key), evaluate(py, value), [siteOf(py, key, value)]);
    } else {
      result.items.push(evaluate(py, body));
      if (py.doubtAbout(result)) result.vague = derived([result]);
    }
    return undefined;
  };
  py.inInnerScope(() => collect(clauses));
  return expression.type === "set_comprehension" ? makeSequence(py, "set", result) : result;
}
