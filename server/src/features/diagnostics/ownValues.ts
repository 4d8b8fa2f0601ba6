import type { KeyPath, Leaf } from "../../dialects/tree";
import type { SourceNode, SourceValue } from "../../python/source";
import type { Subject } from "./subject";

/** A value that the file writes, or an element of one. */
export interface OwnValue {
  key: KeyPath;
  /** What the key loads as. */
  leaf: Leaf;
  node: SourceValue;
  source: string;
  /** Inside a list, where no library evaluates strings. */
  isElement: boolean;
}

/** The values that took effect, and their elements at any depth. Those the library refuses have an error already. */
export function* ownValues(subject: Subject): Generator<OwnValue> {
  const refused = new Set(subject.resolution.problems.flatMap((problem) => ("key" in problem ? [problem.key.join(".")] : [])));
  for (const { key, source, resolved } of subject.ownEntries()) {
    if (resolved?.kind !== "leaf" || source.value.kind !== "value" || refused.has(key.join("."))) continue;
    for (const node of valuesIn(source.value)) {
      yield { key, leaf: resolved, node, source: node.written?.text ?? "", isElement: node !== source.value };
    }
  }
}

/** An alias is judged at its anchor, and a tag says what is meant. */
function* valuesIn(node: SourceNode): Generator<SourceValue> {
  if (node.written?.style === "alias" || node.written?.tag) return;
  if (node.kind === "value") yield node;
  const children = node.kind === "value" ? (node.items ?? []) : node.entries.map(({ value }) => value);
  for (const child of children) yield* valuesIn(child);
}
