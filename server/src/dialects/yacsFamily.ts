import { type ChainRules, chainFiles, followChain } from "./chain";
import type { Delivery, Dialect, Override, Resolution } from "./dialect";
import type { Draft } from "./draft";
import { encodeYaml } from "./encode";
import { draftsToMerge, resolution } from "./load";
import type { Loader } from "./loader";
import { type MergeContext, mergeInto } from "./merge";
import { applyOverrides, deliverAsWords, undeliverable } from "./overrides";
import type { Problem } from "./problem";
import { writeSnapshot } from "./snapshot";
import { EMPTY_SECTION, type Section } from "./tree";
import { evaluateStrings } from "./typeRules";
import { invalidEntries } from "./validity";

/** What sets one library apart from the others that decode and check values as yacs does. */
export interface YacsVariant {
  id: string;
  title: string;
  chainRules(loader: Loader): ChainRules;
  /** In place of yacs's own merge. */
  merge?(section: Section, draft: Draft, context: MergeContext): Section;
}

const NO_SCHEMA: Section = { ...EMPTY_SECTION, open: { reason: "the defaults were not found" } };
const USUAL_BASE_KEY = "_BASE_";

export function yacsFamily({ id, title, chainRules, merge = mergeInto }: YacsVariant): Dialect {
  const dialect: Dialect = {
    id,
    title,
    inheritance: (loader) => chainRules(loader).inheritance,
    chain: (file, loader, host) => chainFiles(followChain(file, chainRules(loader), loader, host)),
    load(file, start, loader, host) {
      const rules = chainRules(loader);
      const chain = followChain(file, rules, loader, host);
      const problems: Problem[] = [];
      const root = draftsToMerge(chain, rules.inheritance, problems).reduce((section, draft) => {
        for (const problem of invalidEntries(draft, false)) problems.push(problem);
        return merge(section, draft, { loader, decode: evaluateStrings, problems });
      }, start ?? NO_SCHEMA);
      return resolution(
        root,
        chain,
        problems.map((problem) => explainBaseKey(problem, rules)),
      );
    },
    override: applyOverrides,
    deliver: (config, overrides, loader) =>
      loader.entry.overrides || overrides.length === 0
        ? deliverAsWords(config, overrides)
        : deliverAsFile(dialect, config, overrides, loader),
    decodeWord(word) {
      const decoded = evaluateStrings({ kind: "str", value: word });
      return typeof decoded === "string" ? { kind: "unknown", text: word } : decoded;
    },
    writeValue: (value) => encodeYaml(value, evaluateStrings),
    snapshot(config, loader, options) {
      const { schema, hasOwnTypeRules } = loader;
      const baseKey = dialect.inheritance(loader)?.key;
      return writeSnapshot(config, { decode: evaluateStrings, schema, hasOwnTypeRules, baseKey }, options);
    },
  };
  return dialect;
}

function explainBaseKey(problem: Problem, { inheritance }: ChainRules): Problem {
  if (problem.code !== "unknown-key" || problem.key.join(".") !== USUAL_BASE_KEY) return problem;
  const reason = inheritance ? `names its bases with ${inheritance.key}` : "has no inheritance";
  return {
    code: "no-inheritance",
    severity: "error",
    message: `This loader ${reason}, so ${USUAL_BASE_KEY} is an unknown key.`,
    at: problem.at,
  };
}

/** For a script that takes no overrides: a copy of the config that has them. */
function deliverAsFile(dialect: Dialect, config: Resolution, overrides: readonly Override[], loader: Loader): Delivery {
  if (loader.preprocessing) {
    const message = "This script takes no overrides, and a copy of the config would lack what the script takes out or fills in.";
    return { words: [], problems: [undeliverable(config, message)] };
  }
  const { lost, ...childConfig } = dialect.snapshot(dialect.override(config, overrides, loader), loader, { changedOnly: true });
  const problems = lost.map((key) => {
    const index = overrides.findLastIndex((override) => override.key.join(".") === key.join("."));
    const message = `This script needs its overrides in a copy of the config, where ${key.join(".")} cannot be written.`;
    return undeliverable(config, message, index < 0 ? undefined : index);
  });
  return { words: [], childConfig, problems };
}
