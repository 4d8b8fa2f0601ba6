import { hashKey } from "../python/equality";
import { keyOf, type SourceEntry, type SourceMapping, type SourceNode } from "../python/source";

/** Each mapping's entries before repeats were dropped, by its `entries`: PyYAML merges these, not the result. */
const flattened = new WeakMap<SourceEntry[], SourceEntry[]>();

/** The mappings that the value of a `<<` key names, weakest first. Undefined where it names anything else. */
export function mergeSources(node: SourceNode): SourceMapping[] | undefined {
  const sources = node.kind === "mapping" ? [node] : node.items?.toReversed();
  return sources?.every((source) => source.kind === "mapping") ? sources : undefined;
}

/** A repeated key keeps its first place and takes its last value. */
export function settleEntries(own: SourceEntry[], sources: SourceMapping[]): Pick<SourceMapping, "entries" | "shadowed"> {
  const merged = new Map(
    sources.flatMap((source) => flattened.get(source.entries) ?? []).map((entry) => [entry.keyAt, { ...entry, merged: true }]),
  );
  const all = [...merged.values(), ...own];
  const byKey = new Map<string | undefined, SourceEntry>();
  const shadowed: SourceEntry[] = [];
  for (const entry of all) {
    const hash = entry.nonStringKey ? hashKey(keyOf(entry)) : `"${entry.name}`;
    const earlier = byKey.get(hash);
    if (earlier && !earlier.merged) shadowed.push(earlier);
    byKey.set(hash, earlier?.nonStringKey ? { ...entry, name: earlier.name, nonStringKey: earlier.nonStringKey } : entry);
  }
  const entries = [...byKey.values()];
  flattened.set(entries, all);
  return shadowed.length > 0 ? { entries, shadowed } : { entries };
}
