// A library that merges a Python config sees only its final values. The configs that it imports hold the earlier ones.
import { type Entry, entryAt, type KeyPath, type Layer } from "../../dialects/tree";
import type { Analysis, Project } from "../../project/project";
import { importsIn } from "../../python/modules/outline";

function importedConfig(project: Project, file: string): string | undefined {
  const spec = importsIn(project.files.read(file)?.text ?? "").find(({ names }) => names.includes("cfg"));
  return spec && project.resolveImport(file, spec.module);
}

/** The entry of `key`, with a layer for each config of the import chain that sets it. */
export function entryWithImports(project: Project, { file, binding, resolution }: Analysis, key: KeyPath): Entry | undefined {
  const entry = entryAt(resolution.root, key);
  if (entry?.kind !== "leaf" || resolution.chain.some(({ bases }) => bases.length > 0)) return entry;
  const parents: string[] = [];
  for (let parent = importedConfig(project, file); parent && parent !== file && !parents.includes(parent);) {
    parents.unshift(parent);
    parent = importedConfig(project, parent);
  }
  const inherited = parents.flatMap((parent): Layer[] => {
    const leaf = entryAt(project.resolve(parent, binding.loader).root, key);
    const own = leaf?.kind === "leaf" ? leaf.history.filter(({ role, keyAt }) => role === "file" && keyAt?.file === parent) : [];
    return own.map((layer) => ({ ...layer, role: "base" }));
  });
  const others = entry.history.filter(({ role, keyAt }) => role !== "file" || !parents.includes(keyAt?.file ?? ""));
  const index = others.findLastIndex(({ role }) => role === "default" || role === "base") + 1;
  const history = others.toSpliced(index, 0, ...inherited);
  return history.length > 0 ? { ...entry, history } : entry;
}
