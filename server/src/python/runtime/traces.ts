// Unknown values remember where they came from. That is how we learn which flag names the config,
// and which key of a file names its base, without a file to read.
import type { Location } from "../../base/location";
import type { ContentChange } from "./contentChanges";
import { Dict } from "./objects";
import { Either, Sequence, Unknown, type Value } from "./values";

/** The parsing of one data file. */
export interface FileRead {
  path: Value;
  at: Location;
  allowsPythonTags: boolean;
  /** The source of the functions that were running. */
  code: string;
  /** Grows as the script goes on. */
  changes: ContentChange[];
}

export type Trace =
  | { kind: "argument"; dest: string }
  /** The words that `parse_known_args` left over. */
  | { kind: "unparsed" }
  /** An environment variable that is not set here. */
  | { kind: "environment" }
  /** An open file whose path is known. */
  | { kind: "handle"; path: string }
  /** The folder of a path that is not known. */
  | { kind: "folder" }
  /** Put together from several parts, so not an argument as it was given. */
  | { kind: "composed" }
  /** An element of something that was looped over. */
  | { kind: "element" }
  /** The text of a file, or something made from it. */
  | { kind: "text"; asRead: Unknown }
  | { kind: "content"; read: FileRead }
  | { kind: "key"; read: FileRead; name: string };

export const FOLDER: Trace = { kind: "folder" };
export const COMPOSED: Trace = { kind: "composed" };
export const ELEMENT: Trace = { kind: "element" };
const MOST_TRACES = 24;

function tracesOf(value: Value | undefined, depth = 2): readonly Trace[] {
  if (value instanceof Unknown) return value.facts.traces ?? [];
  if (value instanceof Dict) return value.vague?.facts.traces ?? [];
  if (depth === 0) return [];
  if (value instanceof Either) return value.options.flatMap((option) => tracesOf(option, depth - 1));
  if (value instanceof Sequence) return [value.vague, ...value.items.slice(0, 16)].flatMap((item) => tracesOf(item, depth - 1));
  return [];
}

export function tracesOfKind<Kind extends Trace["kind"]>(value: Value | undefined, kind: Kind): Extract<Trace, { kind: Kind }>[] {
  return tracesOf(value).filter((trace): trace is Extract<Trace, { kind: Kind }> => trace.kind === kind);
}

export function joinTraces(sources: readonly (Value | undefined)[], extra: readonly Trace[] = []): Trace[] {
  return [...new Set([...extra, ...sources.flatMap((source) => tracesOf(source))])].slice(0, MOST_TRACES);
}

/** An argument as it was given, not put together with anything. */
export function isVerbatim(value: Value): boolean {
  const traces = tracesOf(value);
  return traces.some((trace) => trace.kind === "argument") && !traces.includes(COMPOSED);
}

/** A flag that one branch uses as it was given still names the file, whatever the others make of it. */
export function tracesOfAlternatives(values: readonly Value[]): Trace[] {
  const verbatim = values.find(isVerbatim);
  return verbatim ? joinTraces([verbatim, ...values]).filter((trace) => trace !== COMPOSED) : joinTraces(values);
}

/** An unknown value computed from `sources`. */
export function derived(sources: readonly (Value | undefined)[], type?: string, extra?: readonly Trace[]): Unknown {
  return new Unknown({ type, traces: joinTraces(sources, extra) });
}

/** A value that only an unset environment variable makes uncertain is taken as it is here. */
export function presumed(value: Value): Value {
  if (!(value instanceof Unknown) || value.facts.assumed === undefined) return value;
  const sources = tracesOf(value).filter((trace) => trace.kind !== "composed");
  return sources.length > 0 && sources.every((trace) => trace.kind === "environment") ? value.facts.assumed : value;
}

/** `container[name]`, where the container may be a file's content. Only top-level keys are traced. */
export function keyTraces(container: Value, name: string): Trace[] {
  const traces = tracesOf(container).filter((trace) => trace.kind !== "key" || tracesOfKind(container, "content").length > 0);
  return traces.map((trace) => (trace.kind === "content" ? { kind: "key", read: trace.read, name } : trace));
}
