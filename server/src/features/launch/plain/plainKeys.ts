import { basename, join } from "node:path";
import type { FileSystem } from "../../../base/fileSystem";
import type { Override } from "../../../dialects/dialect";
import { entryAt, leavesOf, type Section, withEntry } from "../../../dialects/tree";
import { type PyValue, typeName } from "../../../python/data";
import { floatRepr, spell } from "../../../python/repr";
import { literal } from "../fieldText";
import type { Applied, Keys, Route } from "../keys";
import { Refusal } from "../refusal";
import { readConstants } from "./constants";

const HELPER = "with_constants.py";
/** Longer values are data, not settings, and would not fit on a command line. */
const LONGEST_FROZEN = 1000;

function sourceOf(value: PyValue): string {
  return spell(value, (float) => floatRepr(float).replace("inf", "1e999"));
}

function problemsOf(root: Section, { key, value }: Override, script: string): Applied["problems"] {
  const current = entryAt(root, key);
  if (current?.kind !== "leaf")
    return [{ severity: "error", message: `${basename(script)} has no top-level constant ${key.join(".")}.` }];
  const [was, now] = [typeName(current.value), typeName(value)];
  if (was === now || was === "NoneType" || now === "NoneType") return [];
  return [{ severity: "warning", message: `The script's own value has type ${was}, but this has type ${now}.` }];
}

function routeOf(constants: readonly Override[], files: FileSystem): Route {
  if (constants.length === 0) return { words: [], files: [], configs: new Map() };
  // The build copies the helper beside the bundle.
  const content = files.read(join(__dirname, HELPER))?.text;
  if (!content) throw new Refusal(`${HELPER} is missing from this installation of CfgNode. Reinstall the extension.`);
  const assignments = constants.map(({ key, value }) => `${key[0]}=${sourceOf(value)}`);
  return {
    words: [],
    files: [{ name: HELPER, content }],
    configs: new Map(),
    start: (script, words, module) => ({
      words: [{ runFile: HELPER }, ...assignments, ...(module ? ["-m", module] : [script]), ...words],
    }),
  };
}

/** The top-level constants of a script that uses no config library. */
export function plainKeys(script: string, files: FileSystem): Keys {
  const root = readConstants(script, files.read(script)?.text ?? "");
  const apply = (overrides: readonly Override[]): Applied => {
    const after = overrides.reduce(
      (section, { key, value }) => withEntry(section, key, { kind: "leaf", value, history: [{ role: "override", value }] }),
      root,
    );
    const isPinned = ({ key, value }: Override): boolean =>
      sourceOf(value).length <= LONGEST_FROZEN || overrides.some((override) => override.key[0] === key[0]);
    return {
      root: after,
      problems: overrides.flatMap((override, index) =>
        problemsOf(root, override, script).map((found) => ({ ...found, override: index })),
      ),
      route: routeOf(overrides, files),
      frozenRoute: () => routeOf([...leavesOf(after)].map(([key, { value }]) => ({ key, value })).filter(isPinned), files),
    };
  };
  const decodeWord = (word: string): PyValue => literal(word) ?? { kind: "str", value: word };
  return { dialect: "plain", root, configs: [], inputs: [script], problems: [], decodeWord, apply };
}
