// Steps shared by the libraries that neither evaluate strings nor follow yacs's type rules.
import { basename } from "node:path";
import type { PyValue } from "../python/data";
import { commentText, yamlKey, yamlValue } from "../yaml/write";
import type { Override, Resolution, Snapshot, SnapshotOptions } from "./dialect";
import { configFile } from "./overrides";
import type { Problem } from "./problem";
import { entryAt, type KeyPath, type Section, withEntry } from "./tree";

/** Stores each override as it is, unless `check` finds an error in it. */
export function setUnchecked(
  config: Resolution,
  overrides: readonly Override[],
  check: (override: Override) => Problem | undefined,
): Resolution {
  const problems = [...config.problems];
  let { root } = config;
  for (const [index, { key, value }] of overrides.entries()) {
    const problem = check({ key, value });
    if (problem) problems.push({ ...problem, override: index });
    if (problem?.severity === "error") continue;
    const target = entryAt(root, key);
    const earlier = target?.kind === "leaf" ? target : undefined;
    root = withEntry(root, key, {
      ...earlier,
      kind: "leaf",
      value,
      history: [...(earlier?.history ?? []), { role: "override", value }],
    });
  }
  return { ...config, root, problems };
}

/** YAML has no tuples. */
export function withLists(value: PyValue): PyValue {
  if (value.kind === "dict") return { kind: "dict", entries: value.entries.map(([key, item]) => [key, withLists(item)]) };
  return value.kind === "tuple" || value.kind === "list" ? { kind: "list", items: value.items.map(withLists) } : value;
}

/** The values as YAML that `yaml.safe_load` reads back. `spell` gives undefined for one that it cannot hold. */
export function writePlainYaml(
  config: Resolution,
  options: SnapshotOptions = {},
  spell = (value: PyValue): string | undefined => yamlValue(withLists(value)),
): Snapshot {
  const lost: KeyPath[] = [];
  const linesOf = (section: Section, path: KeyPath): string[] =>
    [...section.children].flatMap(([name, entry]) => {
      const key = [...path, name];
      if (entry.kind === "section") {
        const lines = linesOf(entry, key).map((line) => `  ${line}`);
        if (lines.length > 0) return [`${yamlKey(name)}:`, ...lines];
        return options.changedOnly || entry.children.size > 0 ? [] : [`${yamlKey(name)}: {}`];
      }
      const isChanged = entry.history.some(({ role }) => role !== "default");
      if (options.changedOnly && !isChanged) return [];
      const [label, text] = [entry.nonStringKey ? yamlValue(entry.nonStringKey) : yamlKey(name), spell(entry.value)];
      if (label === undefined || text === undefined) {
        if (isChanged) lost.push(key);
        return [];
      }
      const comment = options.comment?.(key, entry);
      return [`${label}: ${text}${comment ? `  ${commentText(comment)}` : ""}`];
    });
  const lines = linesOf(config.root, []);
  return { name: options.name ?? basename(configFile(config)), content: `${lines.join("\n") || "{}"}\n`, lost };
}
