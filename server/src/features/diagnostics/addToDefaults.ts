import { sep } from "node:path";
import type { TextEdit } from "vscode-languageserver";
import { type Location, rangeContains } from "../../base/location";
import { type Entry, entryAt, type KeyPath } from "../../dialects/tree";
import { repr, stringRepr } from "../../python/repr";
import type { SourceNode } from "../../python/source";
import { parsePython, release, type Syntax } from "../../python/syntax";
import { type Fix, fixWith } from "./finding";
import { literalOf } from "./literals";
import type { Subject } from "./subject";

const UNCONDITIONAL = new Set(["expression_statement", "block", "function_definition", "decorated_definition", "module"]);

/** Defines an unknown key in the Python defaults, after a neighbour and in its style, with the config's value as default. */
export function addToDefaults(subject: Subject, key: KeyPath, value: SourceNode): Fix[] {
  const { schema } = subject.loader;
  if (!schema || !key.every(isIdentifier)) return [];
  // Where the section comes from an installed package, a neighbour further out shows where the project extends it.
  for (let depth = key.length - 1; depth >= 0; depth--) {
    const section = entryAt(schema, key.slice(0, depth));
    if (section?.kind !== "section") continue;
    for (const [name, entry] of [...section.children].reverse()) {
      const at = definitionOf(entry);
      if (!at || !isOwnCode(subject, at.file) || (depth < key.length - 1 && name === key[depth])) continue;
      const edit = insertionAfter(subject.project.files.read(at.file)?.text ?? "", at, name, key.slice(depth), value);
      if (edit) return fixWith(`Add ${key.join(".")} to the defaults in ${subject.label(at.file)}`, edit, { file: at.file });
    }
  }
  return [];
}

function definitionOf(entry: Entry): Location | undefined {
  return entry.kind === "section" ? entry.definedAt : entry.history[0].keyAt;
}

function isOwnCode({ project }: Subject, file: string): boolean {
  return file.startsWith(project.root + sep) && file.endsWith(".py") && !/[\\/](site|dist)-packages[\\/]/.test(file);
}

function insertionAfter(text: string, neighbour: Location, name: string, path: KeyPath, value: SourceNode): TextEdit | undefined {
  const module = parsePython(text);
  try {
    const ancestors = nodesAround(module, neighbour);
    return inInitialiser(ancestors, path, value) ?? asStatements(text, ancestors, name, path, value);
  } finally {
    release(module);
  }
}

/** Innermost first. */
function nodesAround(node: Syntax, at: Location): Syntax[] {
  const child = node.children.find(({ range }) => rangeContains(range, at.range.start));
  return child ? [...nodesAround(child, at), node] : [node];
}

/** Beside `"LR": 0.1` in a dict, or `LR=0.1` in `dict(...)`. */
function inInitialiser(ancestors: Syntax[], path: KeyPath, value: SourceNode): TextEdit | undefined {
  const item = ancestors.find(({ type }) => type === "pair" || type === "keyword_argument");
  const source = pythonValue(value);
  if (!item || path.length > 1 || source === undefined) return undefined;
  const name = item.type === "pair" ? `${stringRepr(path[0])}: ` : `${path[0]}=`;
  return { range: { start: item.range.end, end: item.range.end }, newText: `, ${name}${source}` };
}

/** After `_C.OPT.LR = 0.1`, where that always runs: not under an `if`, a `try` or a loop. */
function asStatements(text: string, ancestors: Syntax[], name: string, path: KeyPath, value: SourceNode): TextEdit | undefined {
  const index = ancestors.findIndex(({ type }) => type === "assignment");
  const statement = ancestors[index];
  const target = statement?.field("left");
  const alwaysRuns = ancestors.slice(index + 1).every(({ type }) => UNCONDITIONAL.has(type));
  if (!target || !alwaysRuns || target.field("attribute")?.text !== name) return undefined;
  const nodeClass = /=\s*([\w.]*(?:CN|Node)\w*)\(/.exec(text)?.[1] ?? `type(${target.field("object")?.text})`;
  const statements = assignments(`${target.field("object")?.text}.${path.join(".")}`, value, nodeClass);
  if (!statements) return undefined;
  const lines = text.split(/\r?\n/);
  const lineBreak = (text.includes("\r\n") ? "\r\n" : "\n") + /^[ \t]*/.exec(lines[statement.range.start.line])?.[0];
  const line = lastLineOfGroup(ancestors, index, target.text);
  const end = { line, character: lines[line].length };
  return { range: { start: end, end }, newText: statements.map((each) => lineBreak + each).join("") };
}

/** A neighbouring section's own keys follow it, and the new key should not come between them. */
function lastLineOfGroup(ancestors: Syntax[], index: number, target: string): number {
  const body = ancestors.slice(index).find(({ type }) => type === "block" || type === "module");
  const lastOwnKey = body?.children.findLast(({ text }) => text.startsWith(`${target}.`));
  return Math.max(ancestors[index].range.end.line, lastOwnKey?.range.end.line ?? 0);
}

function assignments(target: string, value: SourceNode, nodeClass: string): string[] | undefined {
  if (value.kind === "value") {
    const source = pythonValue(value);
    return source === undefined ? undefined : [`${target} = ${source}`];
  }
  const nested = value.entries.map(({ name, value: child }) =>
    isIdentifier(name) ? assignments(`${target}.${name}`, child, nodeClass) : undefined,
  );
  return nested.every((lines) => lines !== undefined) ? [`${target} = ${nodeClass}()`, ...nested.flat()] : undefined;
}

/** The value as yacs decodes it, where that is of a type that a node may hold. */
function pythonValue(node: SourceNode): string | undefined {
  if (node.kind === "mapping") {
    const items = node.entries.map(({ name, value }) => [stringRepr(name), pythonValue(value)]);
    return items.every(([, source]) => source !== undefined) ? `{${items.map((item) => item.join(": ")).join(", ")}}` : undefined;
  }
  const value = (node.value.kind === "str" && literalOf(node.value.value)) || node.value;
  if (value.kind === "float" && !Number.isFinite(value.value)) return `float("${repr(value)}")`;
  return ["object", "set", "dict"].includes(value.kind) ? undefined : repr(value);
}

function isIdentifier(name: string): boolean {
  const reserved = /^(None|True|False|and|as|class|def|del|for|from|global|if|import|in|is|lambda|not|or|pass|return|with)$/;
  return /^[A-Za-z_]\w*$/.test(name) && !reserved.test(name);
}
