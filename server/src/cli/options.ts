import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { DEFAULT_SETTINGS, type Settings } from "../base/settings";
import { WorkspaceFiles } from "../host/workspaceFiles";
import { findInterpreter, interpreterAt } from "./interpreter";

/** A wrong call. The message is for the user. */
export class UsageError extends Error {}

const FORMATS = ["text", "json", "github"] as const;
const MERGES = ["deep", "file-by-file"] as const;

export interface Scope {
  /** As they were given. */
  paths: string[];
  /** Absolute; set only by `--root`. */
  root?: string;
  settings: Settings;
}

export type CheckCommand = Scope & { name: "check"; format: (typeof FORMATS)[number]; strict: boolean };
export type ResolveCommand = Scope & { name: "resolve"; json: boolean; changedOnly: boolean };
type Command = CheckCommand | ResolveCommand | { name: "help" } | { name: "version" };

const OPTIONS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
  format: { type: "string" },
  strict: { type: "boolean" },
  json: { type: "boolean" },
  changed: { type: "boolean" },
  root: { type: "string" },
  python: { type: "string" },
  "extra-path": { type: "string", multiple: true },
  bind: { type: "string", multiple: true },
  "path-scheme": { type: "string", multiple: true },
  inheritance: { type: "string" },
  ignore: { type: "string", multiple: true },
  exclude: { type: "string", multiple: true },
} as const;

const NOT_FOR = { check: ["json", "changed"], resolve: ["format", "strict"] } as const;

type Parsed = ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>>;

export function parseCommand(words: string[]): Command {
  const { values, positionals } = parse(words);
  const [name, ...paths] = positionals;
  if (values.help || name === "help") return { name: "help" };
  if (values.version) return { name: "version" };
  if (name !== "check" && name !== "resolve") {
    throw new UsageError(
      `${name === undefined ? "No command was given" : `There is no command "${name}"`}. Use check or resolve.`,
    );
  }
  const misplaced = NOT_FOR[name].find((option) => values[option] !== undefined);
  if (misplaced) throw new UsageError(`--${misplaced} is not an option of ${name}.`);
  const root = values.root === undefined ? undefined : folder("--root", values.root);
  const scope = { paths, root, settings: settingsFrom(values) };
  if (name === "check") {
    return { ...scope, name, format: oneOf("--format", values.format ?? "text", FORMATS), strict: Boolean(values.strict) };
  }
  if (paths.length === 0) throw new UsageError("resolve needs at least one FILE.");
  return { ...scope, name, json: Boolean(values.json), changedOnly: Boolean(values.changed) };
}

function parse(args: string[]): Parsed {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/\. To specify a positional.*/s, "."));
  }
}

function settingsFrom(values: Parsed["values"]): Settings {
  const schemes = pairs("--path-scheme NAME=DIR", values["path-scheme"]);
  return {
    ...DEFAULT_SETTINGS,
    interpreter: values.python === undefined ? findInterpreter(process.env) : namedInterpreter(values.python),
    extraPaths: (values["extra-path"] ?? []).map((path) => folder("--extra-path", path)),
    bindings: Object.fromEntries(pairs("--bind GLOB=SCRIPT", values.bind)),
    pathSchemes: Object.fromEntries(schemes.map(([scheme, path]) => [scheme, resolve(path)])),
    inheritance: values.inheritance === undefined ? undefined : inheritanceFrom(values.inheritance),
    ignoredWarnings: (values.ignore ?? []).flatMap((codes) => codes.split(",")).map((code) => code.trim()),
    exclude: values.exclude ?? [],
  };
}

function namedInterpreter(name: string): string {
  const interpreter = interpreterAt(name, process.env);
  if (!interpreter) throw new UsageError(`--python: ${name} is neither an interpreter nor an environment's folder.`);
  return interpreter;
}

function inheritanceFrom(text: string): Settings["inheritance"] {
  const [key, merge] = text.split("=");
  if (!key) throw new UsageError("--inheritance needs a key, such as BASE.");
  return { key, merge: merge === undefined ? undefined : oneOf("The MERGE of --inheritance", merge, MERGES) };
}

function pairs(usage: string, texts: string[] = []): [string, string][] {
  return texts.map((text) => {
    const match = /^([^=]+)=(.+)$/.exec(text);
    if (!match) throw new UsageError(`Expected ${usage}, but got "${text}".`);
    return [match[1], match[2]];
  });
}

function oneOf<Choice extends string>(what: string, text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((each) => each === text);
  if (!choice) throw new UsageError(`${what} must be one of ${choices.join(", ")}, not "${text}".`);
  return choice;
}

function folder(option: string, path: string): string {
  if (new WorkspaceFiles().kind(resolve(path)) !== "directory") throw new UsageError(`${option}: there is no folder ${path}.`);
  return resolve(path);
}
