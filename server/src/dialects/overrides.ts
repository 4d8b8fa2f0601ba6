import { type Location, startOfFile } from "../base/location";
import { typeName } from "../python/data";
import { display } from "../python/repr";
import type { Delivery, Override, Resolution } from "./dialect";
import { encodeWord } from "./encode";
import { missingKey, retiredKey } from "./keyProblems";
import type { Loader } from "./loader";
import type { Problem } from "./problem";
import { entryAt, type KeyPath, type Leaf, type Section, withEntry } from "./tree";
import { mismatchMessage, storedValue } from "./typeRules";

/** The file that was asked about. A script that runs on its defaults alone has none, and gets a name to write to. */
export function configFile(config: Resolution): string {
  return config.chain.at(-1)?.file ?? "config.yaml";
}

/** yacs's `merge_from_list`, given decoded values. Unlike a file, it cannot add a key even under `new_allowed`. */
export function applyOverrides(config: Resolution, overrides: readonly Override[], loader: Loader): Resolution {
  const at = startOfFile(configFile(config));
  const problems = [...config.problems];
  let { root } = config;
  for (const [index, override] of overrides.entries()) {
    const { leaf, problem } = applyOne(root, override, loader, at);
    if (problem) problems.push({ ...problem, override: index });
    if (leaf) root = withEntry(root, override.key, leaf);
  }
  return { ...config, root, problems };
}

function applyOne(root: Section, { key, value }: Override, loader: Loader, at: Location): { leaf?: Leaf; problem?: Problem } {
  const retired = retiredKey(key, loader, at);
  if (retired) return { problem: retired };
  const target = entryAt(root, key);
  if (!target) {
    const problem = missingKey(key, innermostSection(root, key), at);
    return {
      problem,
      leaf: problem.severity === "error" ? undefined : { kind: "leaf", value, history: [{ role: "override", value }] },
    };
  }
  const stored = storedValue(value, target, loader);
  if (stored && target.kind === "leaf") {
    return { leaf: { ...target, value: stored, history: [...target.history, { role: "override", value: stored }] } };
  }
  const message = mismatchMessage(key.join("."), target, value);
  return { problem: { code: "type-mismatch", severity: "error", key, expected: target, actual: value, message, at } };
}

/** The section that would have to hold more keys for `key` to exist. */
function innermostSection(section: Section, [name, ...rest]: KeyPath): Section {
  const child = section.children.get(name);
  if (child?.kind === "section") return innermostSection(child, rest);
  if (!child) return section;
  return {
    ...section,
    open: typeName(child.value) === undefined ? { reason: `the value of ${name} cannot be worked out` } : undefined,
  };
}

export function undeliverable(config: Resolution, message: string, override?: number): Problem {
  return { code: "invalid-override", severity: "error", message, at: startOfFile(configFile(config)), override };
}

/** `KEY value` pairs for `merge_from_list`. */
export function deliverAsWords(config: Resolution, overrides: readonly Override[]): Delivery {
  const delivery: Delivery = { words: [], problems: [] };
  for (const [index, { key, value }] of overrides.entries()) {
    const word = encodeWord(value);
    const refuse = (message: string): unknown => delivery.problems.push(undeliverable(config, message, index));
    if (key.some((name) => name.includes("."))) refuse("A key with a dot in its own name cannot be set on the command line.");
    else if (word === undefined) refuse(`${display(value)} is not a Python literal, so it cannot be passed on the command line.`);
    else delivery.words.push(key.join("."), word);
  }
  return delivery;
}
