// Recognises inheritance written by hand: a file is read whose path came from a key of the config itself.
import { type FileRead, tracesOfKind } from "../../../python/runtime/traces";
import type { Inheritance } from "../../loader";
import type { Section } from "../../tree";

/** Equal for two reads of the same input. */
export function sourceOf({ path }: FileRead): string {
  return typeof path === "string"
    ? path
    : tracesOfKind(path, "argument")
        .map((trace) => trace.dest)
        .sort()
        .join();
}

export function isBaseRead(read: FileRead): boolean {
  return tracesOfKind(read.path, "key").length > 0;
}

/** `mergedFirst` are the reads that went into the schema, each by itself, before the config did. */
export function inferInheritance(
  config: FileRead,
  together: readonly FileRead[],
  mergedFirst: readonly FileRead[],
  allReads: readonly FileRead[],
  schema: Section | undefined,
): Inheritance | undefined {
  const keyOf = (read: FileRead): string | undefined =>
    tracesOfKind(read.path, "key").find((trace) => !isBaseRead(trace.read) && sourceOf(trace.read) === sourceOf(config))?.name;
  const key = [...together, ...mergedFirst].map(keyOf).find((name) => name !== undefined);
  if (key === undefined) return undefined;
  const reads = allReads.filter((read) => keyOf(read) === key);
  const looped = reads.filter((read) => tracesOfKind(read.path, "element").length > 0);
  const code = [config, ...reads].map((read) => read.code).join("\n");
  const takesEither = looped.length < reads.length || /\b(?:isinstance|type)\(/.test(code);
  const followsBasesOfBases = allReads.some((read) => tracesOfKind(read.path, "key").some((trace) => isBaseRead(trace.read)));
  return {
    key,
    merge: together.some(keyOf) ? "deep" : "file-by-file",
    accepts: looped.length === 0 ? "path" : takesEither ? "path-or-list" : "list",
    relativeTo: reads.some((read) => tracesOfKind(read.path, "folder").length > 0) ? "file" : "working-folder",
    recursive: followsBasesOfBases || /^[ \t]*while\b/m.test(code),
    keyIsMerged: schema?.children.has(key) ?? false,
  };
}
