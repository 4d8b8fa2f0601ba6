import { type PyFunction, Scope } from "../runtime/objects";
import { type Args, Unknown, sitesOf, tuple } from "../runtime/values";
import { newDict } from "../stdlib/dict";

interface Parameter {
  name: string;
  kind: "plain" | "keyword-only" | "rest" | "keywords";
}

export function parametersOf(callee: PyFunction): Parameter[] {
  const parameters: Parameter[] = [];
  let kind: Parameter["kind"] = "plain";
  for (const written of callee.definition.field("parameters")?.children ?? []) {
    const [, stars, name] = /^(\**)\s*([\p{L}\p{N}_]*)/u.exec(written.text) ?? ["", "", ""];
    if (name) parameters.push({ name, kind: stars === "*" ? "rest" : stars ? "keywords" : kind });
    if (stars) kind = "keyword-only";
  }
  return parameters;
}

export function bindArguments(callee: PyFunction, args: Args): Scope {
  const scope = new Scope(callee.closure);
  const remaining = [...args.positional];
  const named = new Map(args.named);
  const vague = args.incomplete ? new Unknown() : undefined;
  for (const { name, kind } of parametersOf(callee)) {
    if (kind === "rest") {
      scope.set(name, Object.assign(tuple(remaining.splice(0)), { vague }));
    } else if (kind === "keywords") {
      const rest = Object.assign(newDict(), { vague });
      for (const [key, value] of named) rest.put(key, value, sitesOf(args, key));
      scope.set(name, rest);
    } else {
      const given = kind === "plain" && remaining.length ? remaining.shift() : named.get(name);
      const slot = given === undefined && !vague ? callee.defaults.get(name) : given;
      named.delete(name);
      scope.set(name, slot === undefined ? new Unknown() : slot);
    }
  }
  return scope;
}
