// What the `yaml` package's nodes are, in PyYAML's terms.
import { type Alias, isMap, isScalar, isSeq, type Pair, type ParsedNode, Scalar } from "yaml";
import type { Written } from "../python/source";
import { implicitType } from "./scalars";
import { tagType } from "./tags";

export type Content = Exclude<ParsedNode, Alias.Parsed>;

const SCALAR_STYLES: Partial<Record<Scalar.Type, Written["style"]>> = {
  PLAIN: "plain",
  QUOTE_SINGLE: "single",
  QUOTE_DOUBLE: "double",
};

export function isMergePair({ key }: Pair<ParsedNode, unknown>): boolean {
  return isScalar(key) && typeOf(key) === "merge";
}

export function typeOf(node: Content): string {
  if (node.tag !== undefined && node.tag !== "!") return tagType(node.tag);
  if (!isScalar(node)) return isMap(node) ? "map" : "seq";
  return node.tag || node.type === Scalar.PLAIN ? implicitType(node.source) : "str";
}

export function styleOf(node: Content): Written["style"] {
  if (!isScalar(node)) return node.flow ? "flow" : "block";
  return node.range[0] === node.range[1] ? "blank" : (SCALAR_STYLES[node.type ?? "PLAIN"] ?? "literal");
}

/** The package's own end for a block collection takes in the comments and blank lines after it. */
export function endOf(node: ParsedNode, text: string): number {
  const last = isMap(node) && !node.flow ? node.items.at(-1) : undefined;
  const lastChild = last ? (last.value ?? last.key) : isSeq(node) && !node.flow ? node.items.at(-1) : undefined;
  if (lastChild) return endOf(lastChild as ParsedNode, text);
  let end = node.range[1];
  while (end > node.range[0] && "\r\n".includes(text[end - 1])) end--;
  return end;
}
