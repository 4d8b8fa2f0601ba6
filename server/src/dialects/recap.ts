import type { PyValue } from "../python/data";
import { display } from "../python/repr";
import { valueOf } from "../python/source";
import { readYaml } from "../yaml/read";
import { type ChainRules, chainFiles, followChain } from "./chain";
import type { Delivery, Dialect, Override, Resolution } from "./dialect";
import { encodeYaml } from "./encode";
import { draftsToMerge, resolution } from "./load";
import type { Inheritance } from "./loader";
import { adopt, mergeInto } from "./merge";
import { applyOverrides, undeliverable } from "./overrides";
import { locateWithSchemes } from "./paths";
import { writeSnapshot } from "./snapshot";
import { EMPTY_SECTION, type Entry, entryAt, type Section, withEntry } from "./tree";
import { keepStrings } from "./typeRules";
import { invalidEntries } from "./validity";

const INHERITANCE: Inheritance = {
  key: "_BASE_",
  merge: "file-by-file",
  accepts: "path",
  relativeTo: "file",
  recursive: true,
  keyIsMerged: false,
};
const RULES: ChainRules = { inheritance: INHERITANCE, handWritten: false, locate: locateWithSchemes, readsPython: true };

/** The root base is the schema, and strings are never evaluated. */
export const recap: Dialect = {
  id: "recap",
  title: "recap",
  inheritance: () => INHERITANCE,
  chain: (file, loader, host) => chainFiles(followChain(file, RULES, loader, host)),
  load(file, start, loader, host) {
    const chain = followChain(file, RULES, loader, host);
    const drafts = draftsToMerge(chain, INHERITANCE, []);
    const problems = drafts.flatMap((draft) => invalidEntries(draft, true));
    const context = { loader, decode: keepStrings, problems };
    const open = chain.basesIntact ? undefined : { reason: "a base does not load" };
    const schema = start ?? adopt(drafts.shift() ?? new Map(), keepStrings, open);
    const root = drafts.reduce((section, draft) => mergeInto(section, draft, context), schema);
    return resolution(root, chain, open ? problems.filter(({ code }) => code !== "unverified-key") : problems);
  },
  override: applyOverrides,
  deliver: deliverAsChild,
  decodeWord,
  writeValue: (value) => encodeYaml(value, keepStrings),
  snapshot: (config, loader, options) => writeSnapshot(config, { decode: keepStrings, schema: loader.schema }, options),
};

/** The word is bound for a YAML file, so it is read as YAML, unless the key holds a string. */
function decodeWord(word: string, target: Entry | undefined): PyValue {
  const text: PyValue = { kind: "str", value: word };
  if (target?.kind === "leaf" && target.value.kind === "str") return text;
  const { root, problems } = readYaml("", { text: word });
  return root && problems.length === 0 ? valueOf(root) : text;
}

/** The child has its base's name, since scripts often name a run after the config. */
function deliverAsChild(config: Resolution, overrides: readonly Override[]): Delivery {
  if (overrides.length === 0) return { words: [], problems: [] };
  const base = config.chain
    .slice(-1)
    .map(({ file }): Override => ({ key: [INHERITANCE.key], value: { kind: "str", value: file } }));
  const root = [...base, ...overrides].reduce<Section>((section, { key, value }) => {
    // YAML has no tuple, but a list will do where the merge converts one into the other.
    const target = entryAt(config.root, key);
    const converts = value.kind === "tuple" && target?.kind === "leaf" && target.value.kind !== "none";
    const written: PyValue = converts ? { ...value, kind: "list" } : value;
    return withEntry(section, key, { kind: "leaf", value: written, history: [{ role: "override", value }] });
  }, EMPTY_SECTION);
  const { lost, ...childConfig } = writeSnapshot({ ...config, root }, { decode: keepStrings });
  const problems = overrides.flatMap(({ key, value }, index) =>
    lost.some((lostKey) => lostKey.join(".") === key.join("."))
      ? [undeliverable(config, `recap takes overrides through a config file, which cannot hold ${display(value)}.`, index)]
      : [],
  );
  return { words: [], childConfig, problems };
}
