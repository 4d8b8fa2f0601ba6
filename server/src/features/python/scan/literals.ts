import type { Syntax } from "../../../python/syntax";
import type { CommaSlip, Step } from "./usage";

const SCALARS = new Set(["string", "concatenated_string", "integer", "float", "true", "false"]);

export function stepOf(name: Syntax): Step {
  return { name: name.text, range: name.range };
}

/** The content of a one-line string that has no escapes and no fields. */
export function stringStep(node: Syntax | undefined): Step | undefined {
  const [, opening, name] = (node?.type === "string" && /^([ru]?["'])([^"'\\\n]*)["']$/i.exec(node.text)) || [];
  if (!node || name === undefined) return undefined;
  const { line, character } = node.range.start;
  const start = character + opening.length;
  return { name, range: { start: { line, character: start }, end: { line, character: start + name.length } } };
}

/** The names in a string such as "A.B". */
export function dottedSteps({ name: dotted, range }: Step): Step[] {
  if (!/^[A-Za-z_]\w*(?:\.\w+)*$/.test(dotted)) return [];
  const { line, character } = range.start;
  return [...dotted.matchAll(/\w+/g)].map(({ 0: name, index }) => ({
    name,
    range: { start: { line, character: character + index }, end: { line, character: character + index + name.length } },
  }));
}

/** Where an assigned value would be something else with or without a comma. */
export function commaSlip(value: Syntax): CommaSlip | undefined {
  if (value.type !== "parenthesized_expression" && value.type !== "expression_list") return undefined;
  const [only, second] = value.children;
  if (!only || second || !SCALARS.has(only.type)) return undefined;
  if (value.type === "parenthesized_expression") return { kind: "missing", range: only.range };
  return { kind: "stray", range: { start: only.range.end, end: value.range.end } };
}
