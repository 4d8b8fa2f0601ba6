// The single-file `Config` library, github.com/QiuJueqin/yacs: a default YAML is the schema, and no type is checked.
import { startOfFile } from "../../base/location";
import { typeName } from "../../python/data";
import { sameValue } from "../../python/equality";
import { display } from "../../python/repr";
import { yamlValue } from "../../yaml/write";
import { readConfigFile } from "../configFile";
import type { Delivery, Dialect, LoadHost, Override, Resolution } from "../dialect";
import { missingKey } from "../keyProblems";
import { configFile, undeliverable } from "../overrides";
import type { Problem } from "../problem";
import { EMPTY_SECTION, entryAt, leavesOf, type Section, withEntry } from "../tree";
import { mismatchMessage } from "../typeRules";
import { setUnchecked, withLists, writePlainYaml } from "../unchecked";
import { convert, flagWords } from "./flags";
import type { ConfigYacsLoader } from "./loader";
import { asLoaded, mapSections, mergeInto, sectionOf } from "./merge";

const FILE_RULES = { emptyFile: "error", readsPython: false } as const;

function undoneByParser(root: Section, defaults: Section, problems: Problem[]): Section {
  return [...leavesOf(root)].reduce((section, [key, leaf]) => {
    const [original, at] = [entryAt(defaults, key), leaf.history.at(-1)?.keyAt];
    if (original?.kind !== "leaf" || !at || leaf.history.at(-1)?.role !== "file" || sameValue(original.value, leaf.value))
      return section;
    const { value } = original;
    const message = `The script calls to_parser() before it merges this file, so the flag's default ${display(value)} replaces this value.`;
    problems.push({ code: "no-effect", severity: "warning", message, at });
    return withEntry(section, key, { ...leaf, value, history: [...leaf.history, { role: "override", value }] });
  }, root);
}

function load(file: string, start: Section | undefined, loader: ConfigYacsLoader, host: LoadHost): Resolution {
  const { rules, flags, schema, entry, inputIndex } = loader;
  const { root: mapping, problems: own } = readConfigFile(file, FILE_RULES, loader, host);
  // The files that the code names and merges earlier are part of the schema.
  const isEarlier = entry.inputs.slice(0, inputIndex).some(({ fixedFile }) => fixedFile === file);
  if (isEarlier && start) return { root: start, chain: [], problems: own };
  const result = { chain: [{ file, root: mapping, bases: [] }], problems: [...own] };
  // The schema holds the default file's keys already, beside those that the code adds.
  if (!mapping || schema?.definedAt?.file === file) return { ...result, root: start ?? EMPTY_SECTION };
  if (!rules || !start) return { ...result, root: { ...sectionOf(mapping, "file"), newAllowed: true } };
  const merged = mergeInto(start, mapping, { rules, role: "file", problems: result.problems });
  const root = mapSections(merged, (section, depth) => ({ ...section, newAllowed: depth > rules.exclusiveDepth }));
  return { ...result, root: flags?.resetTo ? undoneByParser(root, flags.resetTo, result.problems) : root };
}

function problemWith(config: Resolution, { key, value }: Override): Problem | undefined {
  const at = startOfFile(configFile(config));
  const [target, parent] = [entryAt(config.root, key), entryAt(config.root, key.slice(0, -1))];
  if (!target) return parent?.kind === "section" && parent.newAllowed ? undefined : missingKey(key, config.root, at);
  const types = [target.kind === "leaf" ? typeName(target.value) : "section", typeName(value)];
  if (types[0] === types[1] || types.includes("NoneType") || types.includes(undefined)) return undefined;
  const message = `${mismatchMessage(key.join("."), target, value)} The library checks no type.`;
  return { code: "type-mismatch", key, expected: target, actual: value, severity: "warning", message, at };
}

function override(config: Resolution, overrides: readonly Override[]): Resolution {
  const loaded = overrides.map(({ key, value }) => ({ key, value: asLoaded(value) }));
  return setUnchecked(config, loaded, (each) => problemWith(config, each));
}

/** As flags where a word gives the value meant, and otherwise in a copy of the config, if the script takes one. */
function deliver(config: Resolution, overrides: readonly Override[], loader: ConfigYacsLoader): Delivery {
  const routes = overrides.map(({ key, value }) => flagWords({ key, value: asLoaded(value) }, entryAt(config.root, key), loader));
  const words = routes.flatMap((route) => (typeof route === "string" ? [] : route));
  const left = overrides.filter((_, index) => typeof routes[index] === "string");
  if (left.length === 0) return { words, problems: [] };

  const hasErrors = config.problems.some(({ severity }) => severity === "error");
  const takesCopy = loader.entry.inputs[loader.inputIndex]?.argument !== undefined && !loader.section && !loader.flags?.resetTo;
  const { lost, ...childConfig } = writePlainYaml(override(config, left), { changedOnly: loader.rules?.keepsExisting });
  const obstacle = !takesCopy
    ? "the script takes no config file that could hold it"
    : hasErrors
      ? "a copy of the config would hide its errors"
      : lost.length > 0 && `a copy of the config cannot hold ${lost[0].join(".")}`;
  if (!obstacle) return { words, childConfig, problems: [] };
  const problems = routes.flatMap((route, index) =>
    typeof route === "string" ? [undeliverable(config, `This value cannot be passed: ${route}, and ${obstacle}.`, index)] : [],
  );
  return { words, problems };
}

export const configYacs: Dialect = {
  id: "config-yacs",
  title: "single-file yacs",
  inheritance: () => undefined,
  load,
  chain: (file, loader, host) => [{ file, root: readConfigFile(file, FILE_RULES, loader, host).root, bases: [] }],
  override,
  deliver,
  decodeWord: (word, target) =>
    (target?.kind === "leaf" && convert(word, typeName(target.value))) || { kind: "str", value: word },
  writeValue: (value) => yamlValue(withLists(value)),
  snapshot: (config, { rules }: ConfigYacsLoader, options) =>
    writePlainYaml(config, { ...options, changedOnly: options?.changedOnly && rules?.keepsExisting }),
};
