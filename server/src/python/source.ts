import type { Location } from "../base/location";
import type { PyValue } from "./data";

/** What one config file says, with positions. YAML files and Python modules both read into this shape. */
export type SourceNode = SourceMapping | SourceValue;

export interface SourceMapping {
  kind: "mapping";
  /** As loaded: merge keys applied, and a repeated key once, with its last value. */
  entries: SourceEntry[];
  at: Location;
}

export interface SourceEntry {
  name: string;
  /** Set where the key is not a string, as in `1:` or `on:`. */
  nonStringKey?: PyValue;
  keyAt: Location;
  value: SourceNode;
}

export interface SourceValue {
  kind: "value";
  value: PyValue;
  at: Location;
  /** The elements, where this is a sequence written out in the file. */
  items?: SourceNode[];
}
