import type { Loader } from "../../dialects/loader";
import { type Entry, entryAt, type KeyPath, type Section } from "../../dialects/tree";
import type { CompletionContext } from "./context";

const schemaFile = (loader: Loader): string => loader.schema?.definedAt?.file ?? loader.id;

function takesNewKeys(section: Section, [name, ...rest]: KeyPath): boolean {
  const child = name === undefined ? undefined : section.children.get(name);
  if (child) return child.kind === "section" && takesNewKeys(child, rest);
  return Boolean(section.newAllowed || section.open);
}

/** Where the schema does not list a section's keys, those that other configs of that schema put there are the best guide. */
export async function borrowedKeys({ analysis, cursor, inherited, host }: CompletionContext): Promise<Map<string, Entry>> {
  const keys = new Map<string, Entry>();
  if (!takesNewKeys(inherited, cursor.path)) return keys;
  for (const { file, binding, resolution } of (await host.index()).configs) {
    const section = entryAt(resolution.root, cursor.path);
    if (file === analysis.file || schemaFile(binding.loader) !== schemaFile(analysis.binding.loader)) continue;
    if (section?.kind !== "section") continue;
    for (const [name, entry] of section.children) {
      if (!keys.has(name) && !entryAt(inherited, [...cursor.path, name])) keys.set(name, entry);
    }
  }
  return keys;
}
