// Follows an expression to the holder and the keys that it names, and notes how each such chain is used.
import type { Syntax } from "../../../python/syntax";
import { dottedSteps, stepOf, stringStep } from "./literals";
import { isConfigName, isNodeClass, lookOf } from "./names";
import type { Scanner } from "./scanner";
import { extend, type Reference, type Step } from "./usage";

const KEY_METHODS = new Set(["get", "pop", "setdefault"]);
const KEY_FUNCTIONS = new Set(["getattr", "hasattr", "setattr", "delattr"]);
const TAKES_DOTTED_KEYS = /^(?:merge_from_list|register_(?:deprecated|renamed)_key|key_is_(?:deprecated|renamed))$/;

/** Undefined for anything but a name or a chain. All that the expression holds besides has then been visited. */
export function follow(scan: Scanner, node: Syntax): Reference | undefined {
  switch (node.type) {
    case "identifier":
      return scan.scope.findOrAdd(node.text, { kind: "other" });
    case "parenthesized_expression":
      return scan.follow(node.children[0]);
    case "attribute":
      return followAttribute(scan, node);
    case "subscript":
      scan.visitAll(node.children.slice(2));
      return followKey(scan, scan.follow(node.children[0]), node.children[1], node);
    case "call":
      return followCall(scan, node);
    case "string":
      if (!noteDottedKey(scan, node, false) && /^r?f/i.test(node.text)) scan.visitAll(node.children);
      return undefined;
    case "list":
    case "tuple":
      visitPairs(scan, node, false);
      return undefined;
    default:
      scan.visitOther(node);
      return undefined;
  }
}

function followAttribute(scan: Scanner, node: Syntax): Reference | undefined {
  const [object, name] = [node.field("object"), node.field("attribute")];
  if (!object || !name) return undefined;
  if (scan.members && object.text === "self") return scan.members.findOrAdd(name.text, { kind: "value" });
  const base = scan.follow(object);
  // After a half-typed `cfg.A.`, tree-sitter reads on into the next line.
  if (/^\.[ \t]*(?:#.*)?\r?\n/.test(node.text.slice(object.end - node.start))) {
    scan.note(base, { kind: "read" });
    return scan.follow(name);
  }
  const isModule = base?.holder.origin.kind === "import" && base.path.length === 0 && /^(?:cfg|config|_+C)$/.test(name.text);
  const startsAnew = isConfigName(name.text) && (isModule || base?.holder.look !== "config") && !/^[A-Z]/.test(name.text);
  return startsAnew ? scan.scope.findOrAdd(node.text, { kind: "other" }, name.text) : base && extend(base, stepOf(name));
}

/** `table[key]`, `table.get(key)` and the like. */
function followKey(scan: Scanner, table: Reference | undefined, key: Syntax | undefined, whole: Syntax): Reference | undefined {
  const step = stringStep(key);
  if (step) return table && extend(table, step);
  scan.note(table, { kind: "computed", range: whole.range });
  scan.visit(key, table && { kind: "lookup", table });
  return undefined;
}

function followCall(scan: Scanner, node: Syntax): Reference | undefined {
  const [callee, list] = [node.field("function"), node.field("arguments")];
  const given = list?.type === "argument_list" ? list.children : list ? [list] : [];
  const isMethod = callee?.type === "attribute";
  const name = (isMethod ? callee.field("attribute") : callee?.type === "identifier" ? callee : undefined)?.text ?? "";
  if (name === "deepcopy" || (name === "copy" && given.length === 1)) return scan.follow(given[0]);
  if (isMethod && (name === "clone" || name === "copy") && given.length === 0) return scan.follow(callee.field("object"));

  if ((isMethod ? KEY_METHODS : KEY_FUNCTIONS).has(name)) {
    const [table, key, ...rest] = isMethod ? [callee.field("object"), ...given] : given;
    const reference = followKey(scan, scan.follow(table), key, node);
    scan.visitAll(rest);
    if (name !== "setattr" && name !== "setdefault") return reference;
    scan.note(reference, { kind: "write" });
    return undefined;
  }

  scan.visit(callee, { kind: "call" });
  const look = lookOf("", callee?.text);
  const result = look === "unknown" ? undefined : scan.scope.newHolder(name, { kind: "value" }, look);
  if (result && isNodeClass(name)) fill(scan, node, result);
  else given.forEach((argument, index) => visitArgument(scan, argument, name, index));
  return result;
}

function visitArgument(scan: Scanner, argument: Syntax, callee: string, index: number): void {
  const isNamed = argument.type === "keyword_argument";
  const value = isNamed ? argument.field("value") : argument;
  if (value && TAKES_DOTTED_KEYS.test(callee)) {
    if (value.type === "list" || value.type === "tuple") return visitPairs(scan, value, true);
    if (noteDottedKey(scan, value, true)) return;
  }
  scan.visit(value, { kind: "argument", callee, slot: isNamed ? (argument.field("name")?.text ?? "") : index });
}

/** In a list of overrides, every other item is a key. */
function visitPairs(scan: Scanner, { children }: Syntax, isMerged: boolean): void {
  children.forEach((item, index) => {
    const isKey = index % 2 === 0 && (isMerged || (children.length % 2 === 0 && /^["'][A-Z\d_]+\./.test(item.text)));
    if (!isKey || !noteDottedKey(scan, item, true)) scan.visit(item);
  });
}

function noteDottedKey(scan: Scanner, node: Syntax, isOverride: boolean): boolean {
  const content = stringStep(node);
  const steps = content ? dottedSteps(content) : [];
  if (steps.length < (isOverride ? 1 : 2)) return false;
  const start = scan.scope.newHolder("", { kind: "string", isOverride });
  scan.note(steps.reduce(extend, start), { kind: isOverride ? "write" : "read" });
  return true;
}

/** Notes the keys of `{"A": 1}`, `dict(A=1)` or `CN({...})` as writes below `section`. False for any other expression. */
export function fill(scan: Scanner, node: Syntax, section: Reference): boolean {
  const callee = node.type === "call" ? (node.field("function")?.text.split(".").at(-1) ?? "") : "";
  if (node.type !== "dictionary" && callee !== "dict" && !isNodeClass(callee)) return false;
  for (const item of (node.field("arguments") ?? node).children) {
    const value = item.field("value");
    const step = keyOfItem(item, callee);
    const content = item.type === "keyword_argument" ? value : item;
    if (step && value) {
      const key = extend({ ...section, steps: [] }, step);
      scan.note(key, { kind: "write" });
      if (!fill(scan, value, key)) scan.visit(value);
    } else if (content && !fill(scan, content, section)) scan.visit(content);
  }
  return true;
}

function keyOfItem(item: Syntax, callee: string): Step | undefined {
  if (item.type === "pair") return stringStep(item.field("key"));
  const name = item.type === "keyword_argument" && callee === "dict" ? item.field("name") : undefined;
  return name && stepOf(name);
}
