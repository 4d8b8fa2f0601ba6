import type { Location } from "../base/location";
import type { PyValue } from "../python/data";
import { type SourceNode, valueOf } from "../python/source";
import type { BaseLink } from "./dialect";
import type { Inheritance } from "./loader";
import type { Problem } from "./problem";
import { typePhrase } from "./typeRules";

const ACCEPTED = { path: "one path", list: "a list of paths", "path-or-list": "a path or a list of paths" };

/** The paths that the value of the inheritance key names. `handWritten` code usually skips a blank one. */
export function writtenBases(node: SourceNode, inheritance: Inheritance, handWritten: boolean, problems: Problem[]): BaseLink[] {
  const value = valueOf(node);
  const refuse = (found: PyValue, at: Location): [] => {
    const message = `${inheritance.key} takes ${ACCEPTED[inheritance.accepts]}, but this is ${typePhrase(found)}.`;
    problems.push({ code: "invalid-base", severity: "error", message, at });
    return [];
  };
  const link = (path: PyValue, at: Location): BaseLink[] => {
    if (handWritten && isBlank(path)) return [];
    if (path.kind === "unknown") return [{ written: path.text, at }];
    return path.kind === "str" ? [{ written: path.value, at }] : refuse(path, at);
  };
  if (value.kind === "list" || (value.kind === "tuple" && handWritten)) {
    if (inheritance.accepts === "path") return refuse(value, node.at);
    return value.items.flatMap((item, index) => link(item, (node.kind === "value" && node.items?.[index].at) || node.at));
  }
  const isLoopedOver = inheritance.accepts === "list" && value.kind !== "unknown";
  return isLoopedOver && !(value.kind === "str" && isBlank(value)) ? refuse(value, node.at) : link(value, node.at);
}

function isBlank(value: PyValue): boolean {
  return value.kind === "none" || (value.kind === "str" && value.value === "");
}
