// The statements that give names a meaning.
import type { Syntax } from "../../../python/syntax";
import { fill } from "./expressions";
import { commaSlip } from "./literals";
import { isConfigName, isUpperCase, lookOf } from "./names";
import type { Scanner } from "./scanner";
import type { Scope } from "./scope";
import type { Reference } from "./usage";

const NEVER_A_NODE = /^(?:list|tuple|set|dictionary|string|integer|float|none|lambda|\w+_comprehension)$/;

export function assign(
  scan: Scanner,
  target: Syntax | undefined,
  value: Syntax | undefined,
  annotation?: Syntax,
): Reference | undefined {
  if (!target || !value) return undefined;
  const variable = variableOf(scan, target);
  if (!variable && (target.type === "attribute" || target.type === "subscript")) {
    const key = scan.follow(target);
    scan.note(key, { kind: "write", slip: commaSlip(value) });
    if (!key || !fill(scan, value, key)) scan.visit(value);
    return key && { ...key, steps: [] };
  }
  const source = value.type === "assignment" ? assign(scan, value.field("left"), value.field("right")) : scan.follow(value);
  scan.note(source, { kind: "read" });
  if (!variable) {
    bindUnknown(scan, target);
    return undefined;
  }
  const { scope, name } = variable;
  if (source && isAliasOf(name, source)) return scope.bind(name, source);
  const clue = annotation?.text ?? value.field("function")?.text;
  const look = NEVER_A_NODE.test(value.type) ? "foreign" : lookOf(name, clue);
  return scope.bind(name, scope.newHolder(name, { kind: value.type === "call" ? "value" : "other" }, look));
}

function variableOf(scan: Scanner, target: Syntax): { scope: Scope; name: string } | undefined {
  if (target.type === "identifier") return { scope: scan.scope, name: target.text };
  const member = target.type === "attribute" ? /^self\.(\w+)$/.exec(target.text)?.[1] : undefined;
  return member && scan.members ? { scope: scan.members, name: member } : undefined;
}

/** In `cfg = checkpoint["settings"]` the new name says more than its source does. */
function isAliasOf(name: string, { holder, path }: Reference): boolean {
  if (holder.look !== "unknown" || !isConfigName(name)) return true;
  if (path.length === 0) holder.look = "config";
  return path.every(isUpperCase);
}

/** For the targets of loops, `with` and unpacking. */
export function bindUnknown(scan: Scanner, target: Syntax | undefined): void {
  if (!target) return;
  const variable = variableOf(scan, target);
  if (variable) variable.scope.bind(variable.name, variable.scope.newHolder(variable.name, { kind: "other" }));
  else if (target.type === "attribute" || target.type === "subscript") scan.visit(target, { kind: "write" });
  else target.children.forEach((part) => bindUnknown(scan, part));
}

export function bindImports(scope: Scope, statement: Syntax): void {
  const from = statement.field("module_name")?.text;
  for (const imported of statement.fields("name")) {
    const name = (imported.field("name") ?? imported).text;
    const alias = imported.field("alias")?.text ?? name;
    const look = lookOf(alias, name);
    scope.bind(alias, scope.newHolder(alias, { kind: "import", module: from ?? name, name: from ? name : "" }, look));
  }
}

export function bindParameters(scope: Scope, parameters: Syntax | undefined, callee: string): void {
  const named = (parameters?.children ?? []).filter(({ text }) => !/^(?:self|cls|[*/])$/.test(text));
  named.forEach((parameter, index) => {
    const [, stars, name = ""] = /^(\**)\s*(\w+)/.exec(parameter.text) ?? [];
    const isData = Boolean(stars) || /^["'[({]/.test(parameter.field("value")?.text ?? "");
    const look = isData ? "foreign" : lookOf(name, parameter.field("type")?.text);
    scope.bind(name, scope.newHolder(name, { kind: "parameter", callee, index }, look));
  });
}
