import type { Location } from "../base/location";
import type { PyValue } from "./data";

/** What one config file says, with positions. YAML files and Python modules both read into this shape. */
export type SourceNode = SourceMapping | SourceValue;

export interface SourceMapping {
  kind: "mapping";
  /** As loaded: merge keys applied, and a repeated key once, with its last value. */
  entries: SourceEntry[];
  at: Location;
  /** Entries that a later one of the same key replaced whole. */
  shadowed?: SourceEntry[];
  written?: Written;
}

export interface SourceEntry {
  name: string;
  /** Set where the key is not a string, as in `1:` or `on:`. */
  nonStringKey?: PyValue;
  keyAt: Location;
  value: SourceNode;
  /** Brought in by a `<<` merge key, so its positions lie in the mapping that was merged. */
  merged?: boolean;
}

export interface SourceValue {
  kind: "value";
  value: PyValue;
  /** Includes a tag, not an anchor. For a value left blank, an empty range after the colon. */
  at: Location;
  /** The elements, where this is a sequence written out in the file. */
  items?: SourceNode[];
  written?: Written;
}

/** How a node is spelled in YAML. Absent for Python configs. */
export interface Written {
  /** "literal" is a `|` or `>` scalar. An alias is at its own place, but shares `entries` or `items` with its anchor. */
  style: "blank" | "plain" | "single" | "double" | "literal" | "flow" | "block" | "alias";
  /** The text at `at`, quotes included. */
  text: string;
  /** As typed, such as `!!python/tuple`. */
  tag?: string;
  anchor?: string;
}

export function keyOf(entry: Pick<SourceEntry, "name" | "nonStringKey">): PyValue {
  return entry.nonStringKey ?? { kind: "str", value: entry.name };
}

/** The node as plain data: a mapping becomes a dict. */
export function valueOf(node: SourceNode): PyValue {
  if (node.kind === "value") return node.value;
  return { kind: "dict", entries: node.entries.map((entry) => [keyOf(entry), valueOf(entry.value)]) };
}
