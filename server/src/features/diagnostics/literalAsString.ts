import type { PyValue } from "../../python/data";
import type { SourceNode } from "../../python/source";
import type { Finding, Fix } from "./finding";
import { asYamlFloat, isDecimal, literalOf } from "./literals";
import type { OwnValue } from "./ownValues";
import type { Subject } from "./subject";

/** An unquoted Python literal that YAML reads as text, in a place where the library does not evaluate it. */
export function literalAsString(subject: Subject, value: OwnValue): Finding[] {
  const { node, source, leaf, isElement } = value;
  // With no loader found, the real one may well read these as meant.
  if (subject.binding.by === "bases") return [];
  if (node.items) return tuplesInList(value);
  const staysText = isElement || (leaf.value.kind === "str" && leaf.value.value === source);
  if (!isPlainString(node) || !staysText || inheritsText(value)) return [];
  const meant = literalMeant(source);
  if (!meant) return [];
  const why = isElement ? "strings inside a list are not evaluated" : `${subject.dialect.title} does not evaluate it here`;
  const { what, text, safe } = meant;
  const message = `This loads as the string '${source}': YAML does not read it as ${what}, and ${why}. Write ${text} instead.`;
  const fix = { title: `Change to ${text}`, edits: [{ range: node.at.range, newText: text }], safe, preferred: true };
  return [warning(value, message, fix)];
}

function literalMeant(source: string): { what: string; text: string; safe: boolean } | undefined {
  // Without a point or a sign, as in 12e3, it could also be a hash or a name.
  if (isDecimal(source) && /e/i.test(source)) return { what: "a number", text: asYamlFloat(source), safe: /[.+-]/.test(source) };
  if (source === "None") return { what: "None", text: "null", safe: false };
  const isTuple = /^\([^"']*\)$/.test(source) && literalOf(source)?.kind === "tuple";
  return isTuple ? { what: "a tuple", text: withBrackets(source), safe: false } : undefined;
}

/** YAML cuts `[(1, 2), (3, 4)]` at every comma. */
function tuplesInList(value: OwnValue): Finding[] {
  const pieces = (value.node.items ?? []).filter(isPlainString);
  const texts = pieces.map((piece) => piece.written?.text ?? "");
  const opener = texts.find((text) => text.startsWith("(") && !text.endsWith(")"));
  if (!opener || !literalOf(value.source)) return [];
  const edits = pieces.map((piece, index) => ({ range: piece.at.range, newText: withBrackets(texts[index]) }));
  const message = `YAML has no tuples, so this list is cut at each comma into strings such as '${opener}'.`;
  return [warning(value, message, { title: "Use square brackets", edits, safe: true })];
}

function withBrackets(source: string): string {
  return source.replace(/[()]|[^\s(),]+/g, (token) => ({ "(": "[", ")": "]" })[token] ?? literalMeant(token)?.text ?? token);
}

function isPlainString(node: SourceNode): boolean {
  return node.kind === "value" && node.value.kind === "str" && node.written?.style === "plain";
}

/** Where the inherited value is text, text is what the key takes. A base with the same slip is no evidence. */
function inheritsText({ leaf, source }: OwnValue): boolean {
  const isText = (value: PyValue): boolean => {
    if (value.kind === "list" || value.kind === "tuple") return value.items.some(isText);
    return value.kind === "str" && (source === "None" || !literalMeant(value.value));
  };
  return leaf.history.length > 1 && isText(leaf.history[0].value);
}

function warning({ node }: OwnValue, message: string, fix: Fix): Finding {
  return { code: "literal-as-string", severity: "warning", message, at: node.at, fixes: () => [fix] };
}
