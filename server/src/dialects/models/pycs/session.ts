// What pycs's model keeps for one evaluation.
import type { Interpreter } from "../../../python/interpreter/interpreter";
import type { Problem } from "../../problem";
import type { Layer } from "../../tree";
import type { PycsNode } from "./node";

export interface Session {
  problems: Problem[];
  /** The config that is being loaded. */
  config?: string;
  /** Set while it is not a module's code that gives keys their values. */
  role?: Layer["role"];
  /** The index of the launch override that is being applied. */
  override?: number;
}

const sessions = new WeakMap<Interpreter, Session>();

export function sessionOf(py: Interpreter): Session {
  return sessions.get(py) ?? startSession(py, { problems: [] });
}

export function startSession(py: Interpreter, session: Session): Session {
  sessions.set(py, session);
  return session;
}

/** The module whose top-level code is running, whichever function it has called. */
export function runningModule(py: Interpreter): string {
  return (py.frames.findLast((frame) => !frame.function) ?? py.frame).module.file;
}

/** The role of a value that is given to one of `node`'s keys now. */
export function currentRole(py: Interpreter, node: PycsNode): Layer["role"] {
  const { role, config } = sessionOf(py);
  if (role) return role;
  if (!node.root.traits.schemaFrozen) return "default";
  return runningModule(py) === config ? "file" : "base";
}

function isInsideTry(py: Interpreter): boolean {
  return py.frames.some(({ statement }) => {
    let node = statement?.node.parent;
    while (node && node.type !== "try_statement" && node.type !== "with_statement") node = node.parent;
    return node?.type === "try_statement" || /^with .*\b(?:suppress|raises)\(/.test(node?.text ?? "");
  });
}

/** Code that may not run, or whose exception may be caught, gets a warning in place of an error. */
export function report(py: Interpreter, problem: Problem): void {
  const session = sessionOf(py);
  const isUnsure = problem.severity === "error" && (py.doubt !== undefined || isInsideTry(py));
  session.problems.push({ ...problem, severity: isUnsure ? "warning" : problem.severity, override: session.override });
}
