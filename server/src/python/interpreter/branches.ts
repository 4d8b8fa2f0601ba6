// Running code that may or may not run: every arm in turn, then joining what they did.
import { assumedTruth, join, truth } from "../runtime/join";
import { Lazy, type Slot, Unknown, type Value, currentSerial, force } from "../runtime/values";
import type { Interpreter } from "./interpreter";
import { Raised } from "./signals";

export type Completion = "break" | "continue" | "return" | undefined;

export interface Arm {
  run: () => Completion;
  /** Whether it is the arm taken when the script's flags keep their defaults; undefined where we cannot tell. */
  expected?: boolean;
}

export const NOTHING: Arm["run"] = () => undefined;

export function enter(py: Interpreter, expected: boolean | undefined): void {
  if (!expected) py.doubt = { since: currentSerial(), unlikely: expected === false || (py.doubt?.unlikely ?? false) };
}

function joinSlots(slots: Slot[], expected: Slot | undefined): Slot {
  if (slots.every((slot) => slot === slots[0])) return slots[0];
  const joined = (): Value =>
    join(
      slots.map((slot) => force(slot)),
      force(expected),
    );
  return slots.some((slot) => slot instanceof Lazy) ? new Lazy(joined) : joined();
}

export function runArms(py: Interpreter, arms: readonly Arm[]): Completion {
  const { scope } = py.frame;
  const { doubt } = py;
  const before = scope.variables;
  const outcomes = arms.map(({ run, expected }) => {
    scope.variables = new Map(before);
    py.step(before.size >> 4);
    enter(py, expected);
    const doubtAtStart = py.doubt;
    try {
      const completion = run();
      // A doubt that outlasts the arm's code comes from a branch inside it that left early.
      return { completion, variables: scope.variables, expected, mayHaveLeft: py.doubt !== doubtAtStart };
    } catch (signal) {
      if (!(signal instanceof Raised)) throw signal;
      return { raised: signal, variables: scope.variables, expected };
    } finally {
      scope.variables = before;
      py.doubt = doubt;
    }
  });
  const survivors = outcomes.filter((outcome) => !outcome.raised);
  if (survivors.length === 0) throw outcomes[0].raised;
  const staying = survivors.filter((outcome) => outcome.completion !== "return");
  const usual = staying.find((outcome) => outcome.expected);
  for (const name of new Set(staying.flatMap((outcome) => [...outcome.variables.keys()]))) {
    const slots = staying.map((outcome) => outcome.variables.get(name)).filter((slot) => slot !== undefined);
    before.set(name, joinSlots(slots, usual?.variables.get(name)));
  }
  const leaving = survivors.filter((outcome) => outcome.completion);
  if (leaving.length === survivors.length) return staying[0]?.completion ?? (staying.length ? undefined : "return");
  // What follows runs only if no arm left early.
  const likely = leaving.filter((outcome) => outcome.expected !== false);
  if (likely.length) enter(py, likely.some((outcome) => outcome.expected) ? false : undefined);
  else if (survivors.some((outcome) => outcome.mayHaveLeft && outcome.expected !== false)) enter(py, undefined);
  for (const { completion } of likely) {
    if (completion !== "continue" && py.frame.possibleExit !== "return") py.frame.possibleExit = completion;
  }
  return undefined;
}

export function branch(py: Interpreter, condition: Value, then: Arm["run"], otherwise: Arm["run"]): Completion {
  const known = truth(condition);
  if (known !== undefined) return known ? then() : otherwise();
  const expected = assumedTruth(condition);
  return runArms(py, [
    { run: then, expected },
    { run: otherwise, expected: expected === undefined ? undefined : !expected },
  ]);
}

/** `then() if condition else otherwise()`. */
export function choose(py: Interpreter, condition: Value, then: () => Value, otherwise: () => Value): Value {
  const known = truth(condition);
  if (known !== undefined) return known ? then() : otherwise();
  const expected = assumedTruth(condition);
  const results = [perhaps(py, then, expected), perhaps(py, otherwise, expected === undefined ? undefined : !expected)];
  const possible = results.filter((result) => result !== undefined);
  return possible.length ? join(possible, expected === undefined ? undefined : results[expected ? 0 : 1]) : new Unknown();
}

/** Evaluates something that may not be reached. Undefined if it raises. */
export function perhaps(py: Interpreter, work: () => Value | undefined, expected?: boolean): Value | undefined {
  const { doubt } = py;
  enter(py, expected);
  try {
    return work();
  } catch (signal) {
    if (signal instanceof Raised) return undefined;
    throw signal;
  } finally {
    py.doubt = doubt;
  }
}
