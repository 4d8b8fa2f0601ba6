import type { KeyPath } from "../../dialects/tree";
import type { SourceEntry, SourceNode } from "../../python/source";
import { mergeRepeatedKey, removeKey } from "../yamlEdits";
import { type Finding, fixWith } from "./finding";
import type { Subject } from "./subject";

/** PyYAML keeps only the last of equal keys, without a word. The finding is on each one that is lost. */
export function duplicateKeys(subject: Subject): Finding[] {
  return subject.source ? duplicatesIn(subject, subject.source, [], false) : [];
}

function duplicatesIn(subject: Subject, node: SourceNode, prefix: KeyPath, inList: boolean): Finding[] {
  if (node.written?.style === "alias") return [];
  if (node.kind === "value") return (node.items ?? []).flatMap((item) => duplicatesIn(subject, item, prefix, true));
  // Replacing what `<<` brought in is what a merge key is for.
  const lost = (node.shadowed ?? []).filter(({ merged }) => !merged);
  const own = node.entries.filter(({ merged }) => !merged);
  return [
    ...lost.flatMap((entry) => {
      const winner = own.find(({ name }) => name === entry.name);
      return winner ? [duplicate(subject, [...prefix, entry.name], entry, winner, inList)] : [];
    }),
    ...own.flatMap(({ name, value }) => duplicatesIn(subject, value, [...prefix, name], inList)),
  ];
}

function duplicate({ text }: Subject, key: KeyPath, lost: SourceEntry, winner: SourceEntry, inList: boolean): Finding {
  const { start } = lost.keyAt.range;
  const isSection = lost.value.kind === "mapping";
  const canMerge = isSection && winner.value.kind === "mapping" && !inList;
  const outcome = isSection ? "this whole section is dropped, not merged" : "this value is never used";
  return {
    code: "duplicate-key",
    severity: "warning",
    message: `${key.join(".")} is written again on line ${winner.keyAt.range.start.line + 1}, so ${outcome}.`,
    at: lost.keyAt,
    related: [{ message: "This one holds", at: winner.keyAt }],
    fixes: () => [
      ...fixWith(`Merge it into the later ${lost.name}`, canMerge ? mergeRepeatedKey(text, start) : undefined, {
        preferred: true,
      }),
      ...fixWith(`Remove this earlier ${lost.name}`, removeKey(text, start), { preferred: !isSection }),
    ],
  };
}
