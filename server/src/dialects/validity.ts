import type { SourceEntry } from "../python/source";
import { type Draft, draftOf, draftValue, lastMention } from "./draft";
import type { Problem } from "./problem";
import { isValidLeaf, typePhrase } from "./typeRules";

/** What `CfgNode(dict)` refuses, whatever the schema. recap also makes a CfgNode of each dict in a list. */
export function invalidEntries(draft: Draft, nodesInLists: boolean): Problem[] {
  return [...draft.values()].flatMap((entry): Problem[] => {
    const { source } = lastMention(entry);
    if (entry.children) {
      return source.nonStringKey && hasLeaf(entry.children)
        ? [nonStringKey(source)]
        : invalidEntries(entry.children, nodesInLists);
    }
    const value = draftValue(entry);
    // A dict that a tag computed becomes a section.
    if (!isValidLeaf(value) && value.kind !== "dict") {
      const advice = source.value.written?.style === "plain" ? " In quotes it is a string." : "";
      const message = `This is ${typePhrase(value)}, which a config cannot hold.${advice}`;
      return [{ code: "invalid-value", severity: "error", message, at: source.value.at }];
    }
    const items = nodesInLists && source.value.kind === "value" && value.kind === "list" ? (source.value.items ?? []) : [];
    return items.flatMap((item) => (item.kind === "mapping" ? invalidEntries(draftOf(item, "file"), true) : []));
  });
}

export function nonStringKey(source: SourceEntry): Problem {
  const message = `This key is read as ${source.name}, but yacs needs a string here. Put it in quotes.`;
  return { code: "invalid-key", severity: "error", message, at: source.keyAt };
}

function hasLeaf(draft: Draft): boolean {
  return [...draft.values()].some((entry) => !entry.children || hasLeaf(entry.children));
}
