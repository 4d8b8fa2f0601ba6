// What a script does to a file's text or content between reading and using it.
import { type Trace, joinTraces, tracesOfKind } from "./traces";
import { Unknown, type Value } from "./values";

export interface ContentChange {
  /** "text" comes before parsing. */
  kind: "text" | "entry";
  /** The entry's name, at whatever depth. Absent where it may be any. */
  key?: string;
}

/** What `file.read()` gives. Any other value with its trace was computed from it. */
export function textOf(file: Value): Unknown {
  const traces: Trace[] = joinTraces([file]);
  const text = new Unknown({ traces });
  traces.push({ kind: "text", asRead: text });
  return text;
}

export function isRewrittenText(value: Value): boolean {
  const sources = tracesOfKind(value, "text");
  return sources.length > 0 && sources.every(({ asRead }) => asRead !== value);
}

/** `container[key]` is set or removed, where the container may be a file's content or a section of it. */
export function noteEntryChange(container: Value, key: Value | undefined): void {
  for (const { read } of [...tracesOfKind(container, "content"), ...tracesOfKind(container, "key")]) {
    read.changes.push({ kind: "entry", key: typeof key === "string" ? key : undefined });
  }
}
