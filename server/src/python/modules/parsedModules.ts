import type { FileSystem, FileText } from "../../base/fileSystem";
import { type Syntax, parsePython, release } from "../syntax";
import type { Node } from "web-tree-sitter";

export interface ParsedModule {
  file: string;
  /** The file's text, with any line that does not parse replaced. */
  text: string;
  lines: string[];
  root: Syntax;
  /** The first line, from 0, that does not parse. */
  brokenLine?: number;
}

const MOST_REPAIRS = 3;

function firstFault(node: Node): Node {
  const child = node.children.find((candidate) => candidate.hasError || candidate.isMissing);
  return child && !node.isError ? firstFault(child) : node;
}

/** Stand-ins for a half-typed line, most faithful first. `...` evaluates as unknown. */
function replacementsFor(line: string): string[] {
  const indent = /^[ \t]*/.exec(line)?.[0] ?? "";
  const target = /^[ \t]*[\w.]+[ \t]*=(?!=)/.exec(line)?.[0];
  return [...(target ? [`${target} ...`] : []), `${indent}pass`, `${indent}if ...:`];
}

/** tree-sitter's own recovery can swallow the lines after a fault, and with them their keys. */
function repair(lines: string[], root: Syntax): string[] | undefined {
  const fault = firstFault(root.node);
  const first = fault.startPosition.row;
  const suspects = new Set([first, first + 1, first - 1, fault.endPosition.row, first + 2].filter((row) => lines[row]?.trim()));
  let best: { lines: string[]; reach: number } | undefined;
  for (const row of suspects) {
    for (const replacement of replacementsFor(lines[row])) {
      const candidate = lines.with(row, replacement);
      const tree = parsePython(candidate.join("\n"));
      const reach = tree.node.hasError ? firstFault(tree.node).startPosition.row : Infinity;
      release(tree);
      if (reach === Infinity) return candidate;
      if (reach > (best?.reach ?? first + 2)) best = { lines: candidate, reach };
    }
  }
  return best?.lines;
}

function parseModule(file: string, original: string): ParsedModule {
  let text = original.replace(/\r(?!\n)/g, "\n");
  let lines = text.split("\n");
  let root = parsePython(text);
  const brokenLine = root.node.hasError ? firstFault(root.node).startPosition.row : undefined;
  for (let repairs = 0; repairs < MOST_REPAIRS && root.node.hasError && lines.length < 3_000; repairs++) {
    const repaired = repair(lines, root);
    if (!repaired) break;
    release(root);
    lines = repaired;
    text = lines.join("\n");
    root = parsePython(text);
  }
  return { file, text, lines, root, brokenLine };
}

/** Parses each version of a file once. A tree is valid until its file is parsed again. */
export class ParsedModules {
  private readonly cache = new Map<string, { source: FileText; module: ParsedModule }>();

  constructor(private readonly files: FileSystem) {}

  get(file: string): ParsedModule | undefined {
    const source = this.files.read(file);
    const cached = this.cache.get(file);
    if (cached && cached.source.text === source?.text) return cached.module;
    if (cached) release(cached.module.root);
    this.cache.delete(file);
    if (!source) return undefined;
    const module = parseModule(file, source.text);
    this.cache.set(file, { source, module });
    return module;
  }
}
