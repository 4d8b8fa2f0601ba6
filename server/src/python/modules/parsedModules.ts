import type { Node } from "web-tree-sitter";
import type { FileSystem, FileText } from "../../base/fileSystem";
import { type Syntax, parsePython, release } from "../syntax";
import type { TimeSlicer } from "./timeSlicer";

export interface ParsedModule {
  file: string;
  /** The file's text, with any line that does not parse replaced. */
  text: string;
  lines: string[];
  root: Syntax;
}

const MOST_REPAIRS = 3;
/** In lines. Each attempt parses the whole file again. */
const LONGEST_REPAIRED = 3_000;
const DANGLING = /^([ \t]*)\w[\w.]*(?:\.|[ \t]*=(?:[ \t]*[\w.]*\w\.)?)(?<!\d\.)[ \t]*(?:#.*)?\r?$/gm;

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

/** After `cfg.A.` or `cfg.A =`, tree-sitter reads on into the next line and sees no fault. */
function finishDanglingLine(text: string, lines: string[], root: Syntax): string[] | undefined {
  for (const match of text.matchAll(DANGLING)) {
    const start = match.index + match[1].length;
    let node = root.node.descendantForIndex(start);
    while (node?.startIndex === start && node.type !== "expression_statement") node = node.parent;
    if (node?.startIndex === start) return lines.with(node.startPosition.row, replacementsFor(match[0])[0]);
  }
  return undefined;
}

function parseModule(file: string, original: string): ParsedModule {
  let text = original.replace(/\r(?!\n)/g, "\n");
  let lines = text.split("\n");
  let root = parsePython(text);
  for (let repairs = 0; repairs < MOST_REPAIRS && lines.length < LONGEST_REPAIRED; repairs++) {
    const repaired = finishDanglingLine(text, lines, root) ?? (root.node.hasError ? repair(lines, root) : undefined);
    if (!repaired) break;
    release(root);
    lines = repaired;
    text = lines.join("\n");
    root = parsePython(text);
  }
  return { file, text, lines, root };
}

/** Parses each version of a file once. A tree is valid until its file is parsed again. */
export class ParsedModules {
  private readonly cache = new Map<string, { source: FileText; module: ParsedModule }>();

  constructor(
    private readonly files: FileSystem,
    private readonly slicer: TimeSlicer,
  ) {}

  get(file: string): ParsedModule | undefined {
    const source = this.files.read(file);
    const cached = this.cache.get(file);
    if (cached && cached.source.text === source?.text) return cached.module;
    this.slicer.checkpoint();
    if (cached) release(cached.module.root);
    this.cache.delete(file);
    if (!source) return undefined;
    const module = parseModule(file, source.text);
    this.cache.set(file, { source, module });
    return module;
  }
}
