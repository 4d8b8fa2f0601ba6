// A glance at a module's text, far cheaper than a parse. It only decides what is worth evaluating:
// schemas themselves always come from the interpreter.
import type { FileText } from "../../base/fileSystem";

export interface ImportSpec {
  /** With its leading dots. */
  module: string;
  /** After `from ... import`; "*" included. */
  names: string[];
}

export interface Outline {
  /** Those that run when the module is imported. */
  imports: ImportSpec[];
  /** Importing it may change a config, a registry of config functions, or where modules are found. */
  hasEffects: boolean;
  /** Importing it may change a config, or a registry of config functions. */
  changesConfigs: boolean;
  /** The plain names that it calls, or decorates with, as it is imported. */
  calledOnImport: ReadonlySet<string>;
  importsByComputedName: boolean;
  /** It is written to be started from the command line. */
  isScript: boolean;
}

const CONFIG_NAME = String.raw`(?:\w{0,60}(?:cfg|CFG|[cC]onf(?:ig)?s?(?![a-z])|CONF)\w{0,60}|_*CN?|opts?)`;
const KEY_WRITE = String.raw`(?:(?:\.\w+|\[[^\]\n]{1,80}\])+)[ \t]*=(?!=)`;
const SETS_CONFIG_KEY = new RegExp(String.raw`^[ \t]*(?:(?:\w+\.)?${CONFIG_NAME}${KEY_WRITE}|setattr\(${CONFIG_NAME}\b)`, "m");
const WRITTEN_CONFIG = new RegExp(String.raw`^[ \t]+(${CONFIG_NAME})(?:${KEY_WRITE}|[\w.]*\.(?:update|setdefault)\()`, "m");
const SETS_UPPER_CASE_KEY = /^[ \t]*(?!self\b|cls\b)\w+(?:\.[A-Z][A-Z\d_]*)+[ \t]*=(?!=)/m;
const MAKES_NODE = /\b(?:CN|CfgNode)\(/;
const HANDS_CONFIG_ON = new RegExp(String.raw`^[ \t]*(?:[\w.]+\((?:\w+\.)?${CONFIG_NAME}[,)]|${CONFIG_NAME}(?:\.\w+)+\()`, "m");
const CHANGES_LOOKUPS = /\bsys\.path\b|\bsite\.addsitedir\(|\bregister_translator\(|\.parse_(?:known_)?args\(/;
const IMPORT = /^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+import[ \t]*(\([^)]*\)|(?:[^\n\\#;]|\\\r?\n)*)|import[ \t]+([^\n#;]+))/gm;
const BEFORE_TOP_LEVEL_LINE = /\n(?=[^\s#)\]}])/;
const CALLED_NAME = /(?<=^@)\w+|^\w+(?=\()/gm;
const MAKES_ROOT = /^\w+ *= *(?:CN|CfgNode)\(/m;
const MAIN_GUARD = /^if\s*\(?\s*(?:__name__\s*(?:==|in)|["']__main__["']\s*==)/;

/** Whether this code looks as if it adds keys to a config. */
export function definesKeys(code: string): boolean {
  return MAKES_NODE.test(code) || SETS_CONFIG_KEY.test(code) || SETS_UPPER_CASE_KEY.test(code) || setsKeysOfItsParameter(code);
}

/** Whether the statements before a class's first method write to a config. */
export function classBodySetsKeys(code: string): boolean {
  const end = code.search(/\n[ \t]+(?:def |"""|''')/);
  return SETS_CONFIG_KEY.test(end < 0 ? code : code.slice(0, end));
}

const keyWriters = new WeakMap<FileText, string[]>();

/** The functions of a module that write to a config which they are not given. */
export function globalKeyWriters(file: FileText): string[] {
  let names = keyWriters.get(file);
  if (!names) keyWriters.set(file, (names = findGlobalKeyWriters(file.text)));
  return names;
}

function findGlobalKeyWriters(text: string): string[] {
  return topLevelBlocks(text).flatMap((block) => {
    const name = /^def (\w+)/.exec(block)?.[1];
    const target = name && WRITTEN_CONFIG.exec(block)?.[1];
    const isLocal = target && new RegExp(String.raw`[(,]\s*${target}\s*[,:=)]|\b${target}\s*=(?!=)`).test(block);
    return target && !isLocal ? [name] : [];
  });
}

export function changesImportedConfig(file: FileText): boolean {
  return !MAKES_ROOT.test(file.text) && outlineOf(file).changesConfigs && !outlineOf(file).isScript;
}

function setsKeysOfItsParameter(code: string): boolean {
  const parameter = /^def \w+\((\w+)\):/.exec(code)?.[1];
  return parameter !== undefined && new RegExp(String.raw`^[ \t]+${parameter}(?:\.\w+)+[ \t]*=(?!=)`, "m").test(code);
}

export function importsIn(code: string): ImportSpec[] {
  const namesIn = (written: string): string[] =>
    written
      .replace(/#.*/g, "")
      .split(",")
      .flatMap((part) => /[\w.*]+/.exec(part)?.[0] ?? []);
  return [...code.matchAll(IMPORT)].flatMap(([, module, names, plain]) =>
    plain ? namesIn(plain).map((name) => ({ module: name, names: [] })) : [{ module, names: namesIn(names) }],
  );
}

/** Each statement at the left margin, with all that is indented under it. */
export function topLevelBlocks(text: string): string[] {
  return text.split(BEFORE_TOP_LEVEL_LINE);
}

function makeOutline(text: string): Outline {
  let topLevel = "";
  let hasMainGuard = false;
  let decorated = false;
  let classesChangeKeys = false;
  const definitions: { name: string; code: string; decorated: boolean }[] = [];
  for (const block of topLevelBlocks(text)) {
    const name = /^(?:async\s+)?def\s+(\w+)/.exec(block)?.[1];
    if (name) definitions.push({ name, code: block, decorated });
    else if (MAIN_GUARD.test(block)) hasMainGuard = true;
    // A class that registers itself is run when its registry is read.
    else if (/^class\s/.test(block)) classesChangeKeys ||= classBodySetsKeys(block);
    else if (!/^if\s+(?:typing\.)?TYPE_CHECKING/.test(block)) topLevel += `${block}\n`;
    decorated = block[0] === "@";
  }
  const isUsedOnImport = (name: string): boolean =>
    topLevel.includes(name) && new RegExp(String.raw`\b${name}\b(?!["'])`).test(topLevel);
  const changesKeys = SETS_CONFIG_KEY.test(topLevel) || SETS_UPPER_CASE_KEY.test(topLevel) || HANDS_CONFIG_ON.test(topLevel);
  const registersKeys = (): boolean =>
    definitions.some(
      ({ name, code, decorated }) => (decorated || isUsedOnImport(name)) && (definesKeys(code) || code.includes("sys.path")),
    );
  const changesLookups = CHANGES_LOOKUPS.test(topLevel) || (topLevel.includes("register_handler(") && text.includes("recap"));
  const changesConfigs = changesKeys || classesChangeKeys || registersKeys();
  return {
    imports: importsIn(topLevel),
    hasEffects: changesConfigs || changesLookups,
    changesConfigs,
    calledOnImport: new Set(topLevel.match(CALLED_NAME)),
    importsByComputedName: text.includes("import_module(") || text.includes("__import__("),
    isScript: hasMainGuard || /\.parse_(?:known_)?args\(|\bsys\.argv\b|^(?:main|run|train)\(|\.merge_from_file\(/m.test(topLevel),
  };
}

const outlines = new WeakMap<FileText, Outline>();

const SCRIPT_WORDS = ["__main__", "_args(", "sys.argv", "\nmain(", "\nrun(", "\ntrain(", ".merge_from_file("];

/** Most modules are ruled out without an outline. */
export function isScript(file: FileText): boolean {
  return SCRIPT_WORDS.some((word) => file.text.includes(word)) && outlineOf(file).isScript;
}

export function outlineOf(file: FileText): Outline {
  let outline = outlines.get(file);
  if (!outline) outlines.set(file, (outline = makeOutline(file.text)));
  return outline;
}
