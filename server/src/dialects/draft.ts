import type { PyValue } from "../python/data";
import { keyOf, type SourceEntry, type SourceMapping, valueOf } from "../python/source";
import type { Problem } from "./problem";
import type { KeyPath, Layer } from "./tree";

/** A place where a file sets a key. */
export interface Mention {
  role: Layer["role"];
  source: SourceEntry;
}

export interface DraftEntry {
  /** Oldest first; the last is in effect. Never empty. */
  mentions: Mention[];
  /** Set where the value is a mapping. */
  children?: Draft;
}

/** The plain dicts that files load as, before they meet a schema. Like those dicts, drafts are shared by aliases. */
export type Draft = Map<string, DraftEntry>;

export function lastMention(entry: DraftEntry): Mention {
  return entry.mentions[entry.mentions.length - 1];
}

export function draftOf(mapping: SourceMapping, role: Layer["role"], made = new Map<SourceEntry[], Draft>()): Draft {
  let draft = made.get(mapping.entries);
  if (draft) return draft;
  made.set(mapping.entries, (draft = new Map()));
  for (const source of mapping.entries) {
    const children = source.value.kind === "mapping" ? draftOf(source.value, role, made) : undefined;
    draft.set(source.name, { mentions: [{ role, source }], children });
  }
  return draft;
}

export function draftValue(entry: DraftEntry): PyValue {
  if (!entry.children) return valueOf(lastMention(entry).source.value);
  return {
    kind: "dict",
    entries: [...entry.children.values()].map((child) => [keyOf(lastMention(child).source), draftValue(child)]),
  };
}

/** fvcore's `merge_a_into_b`. It changes `base` in place, so sections that an alias shares change together. */
export function mergeDrafts(draft: Draft, base: Draft, problems: Problem[], path: KeyPath = []): void {
  for (const [name, entry] of [...draft]) {
    const inherited = base.get(name);
    const mentions = (inherited?.mentions ?? []).filter((mention) => !entry.mentions.includes(mention)).concat(entry.mentions);
    if (entry.children && inherited?.children) mergeDrafts(entry.children, inherited.children, problems, [...path, name]);
    else if (entry.children && inherited && draftValue(inherited).kind !== "unknown") {
      const message = `${[...path, name].join(".")} is a section here, but not in the base, so the two cannot be merged.`;
      problems.push({ code: "base-conflict", severity: "error", message, at: lastMention(entry).source.keyAt });
    }
    base.set(name, { mentions, children: entry.children && (inherited?.children ?? entry.children) });
  }
}
