import { basename, dirname, join } from "node:path";
import { LIMITS } from "../base/limits";
import type { Location } from "../base/location";
import { isKnown } from "../python/data";
import { type SourceNode, valueOf } from "../python/source";
import { writtenBases } from "./baseLinks";
import { type FileRules, readConfigFile } from "./configFile";
import type { BaseLink, ChainFile, LoadHost } from "./dialect";
import type { Inheritance, Loader } from "./loader";
import type { LocateBase } from "./paths";
import type { Problem } from "./problem";

export interface ChainRules extends FileRules {
  inheritance?: Inheritance;
  /** The project wrote the inheritance itself, so we know less about what it refuses. */
  handWritten: boolean;
  locate: LocateBase;
}

/** A file with the bases that could be read. A base that is named twice is here twice, as it is loaded twice. */
export interface ChainNode extends ChainFile {
  parents: ChainNode[];
}

export interface Chain {
  top: ChainNode;
  problems: Problem[];
  /** Where the library would read something that we do not. */
  unread?: Location;
  /** False where a base is missing, unread or broken, so that keys may be absent. */
  basesIntact: boolean;
}

export function followChain(file: string, rules: ChainRules, loader: Loader, host: LoadHost): Chain {
  const walk = new ChainWalk(rules, loader, host);
  const top = walk.visit(file, []);
  return { top, problems: walk.problems, basesIntact: walk.basesIntact, unread: walk.problems.find(leavesUnread)?.at };
}

/** Every load, bases first. */
export function mergeOrder(node: ChainNode): ChainNode[] {
  return [...node.parents.flatMap(mergeOrder), node];
}

/** Each file once, at its last place in the merge order. */
export function chainFiles({ top }: Chain): ChainFile[] {
  const files = new Map<string, ChainFile>();
  for (const { file, root, bases } of mergeOrder(top)) {
    files.delete(file);
    files.set(file, { file, root, bases });
  }
  return [...files.values()];
}

/** `trail` is the files that led to the one at hand, starting with the config that was asked about. */
class ChainWalk {
  readonly problems: Problem[] = [];
  basesIntact = true;
  private files = 0;
  private keys = 0;

  constructor(
    private readonly rules: ChainRules,
    private readonly loader: Loader,
    private readonly host: LoadHost,
  ) {}

  visit(file: string, trail: string[]): ChainNode {
    const { root, problems } = readConfigFile(file, this.rules, this.loader, this.host);
    for (const problem of problems) this.problems.push(problem);
    this.files++;
    this.keys += root ? countKeys(root) : 0;
    const isBase = trail.length > 0;
    if (isBase && (!root || problems.some(({ code }) => code === "yaml-syntax"))) this.basesIntact = false;
    const { inheritance } = this.rules;
    const named = inheritance && root?.entries.find((entry) => entry.name === inheritance.key)?.value;
    const bases = named && (!isBase || inheritance.recursive) ? this.links(named, file, inheritance) : [];
    return { file, root, bases, parents: bases.flatMap((link) => this.follow(link, [...trail, file])) };
  }

  private links(named: SourceNode, child: string, inheritance: Inheritance): BaseLink[] {
    const problemsBefore = this.problems.length;
    const links = writtenBases(named, inheritance, this.rules.handWritten, this.problems);
    if (this.problems.length > problemsBefore) this.basesIntact = false;
    if (!isKnown(valueOf(named))) return links;
    return links.map((link) => ({ ...link, file: this.rules.locate(link.written, child, inheritance, this.loader, this.host) }));
  }

  private follow({ file, written, at }: BaseLink, trail: string[]): ChainNode[] {
    const refuse = (problem: Problem): [] => {
      this.problems.push(problem);
      this.basesIntact = false;
      return [];
    };
    if (file === undefined) {
      const message = `The base ${written} is not a local file that we can find, so its values are unknown.`;
      return refuse({ code: "unresolved-base", written, severity: "warning", message, at });
    }
    if (this.host.files.kind(file) !== "file") {
      const message = `The base was not found: there is no file ${file}.`;
      return refuse({ code: "missing-base", written, tried: file, severity: "error", message, at });
    }
    const repeated = trail.findIndex((other) => this.isSameFile(other, file));
    if (repeated >= 0 && this.rules.inheritance?.recursive) {
      const circle = [...trail.slice(repeated), file].map((path) => basename(path)).join(" -> ");
      return refuse({ code: "base-cycle", severity: "error", message: `The bases form a circle: ${circle}.`, at });
    }
    const excess = this.excess(trail.length);
    if (!excess) return [this.visit(file, trail)];
    return refuse({ code: "limit", severity: "warning", message: `The chain ${excess}, so this base is not read.`, at });
  }

  private excess(depth: number): string | undefined {
    if (depth > LIMITS.chainDepth) return `is more than ${LIMITS.chainDepth} bases deep`;
    if (this.files >= LIMITS.chainFiles) return `merges more than ${LIMITS.chainFiles} files`;
    return this.keys > LIMITS.chainKeys ? `sets more than ${LIMITS.chainKeys} keys` : undefined;
  }

  /** A link to a file finds its bases beside the link, so only the folder is resolved. */
  private isSameFile(a: string, b: string): boolean {
    const identity = (path: string): string => join(this.host.files.realPath(dirname(path)), basename(path));
    return basename(a) === basename(b) && identity(a) === identity(b);
  }
}

function countKeys(node: SourceNode): number {
  return node.kind === "mapping" ? node.entries.reduce((total, entry) => total + 1 + countKeys(entry.value), 0) : 0;
}

function leavesUnread({ code, severity }: Problem): boolean {
  return code === "unresolved-base" || code === "limit" || (code === "unreadable" && severity === "warning");
}
