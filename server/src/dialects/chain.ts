import { basename, dirname, join } from "node:path";
import { LIMITS } from "../base/limits";
import type { Location } from "../base/location";
import { isKnown } from "../python/data";
import { valueOf } from "../python/source";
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
  const problems: Problem[] = [];
  const { inheritance } = rules;
  let visits = 0;
  let basesIntact = true;

  // A link to a file finds its bases beside the link, so only the folder is resolved.
  const identity = (path: string): string => join(host.files.realPath(dirname(path)), basename(path));

  const refusal = ({ file: base, written, at }: BaseLink, descendants: string[]): Problem | undefined => {
    if (base === undefined) {
      const message = `The base ${written} is not read, since it is not a local file that we can find. Its values are unknown.`;
      return { code: "unresolved-base", written, severity: "warning", message, at };
    }
    if (host.files.kind(base) !== "file") {
      return { code: "missing-base", written, tried: base, severity: "error", message: `The base was not found: there is no file ${base}.`, at };
    }
    const repeated = descendants.findIndex((other) => basename(other) === basename(base) && identity(other) === identity(base));
    if (repeated >= 0 && inheritance?.recursive) {
      const circle = [...descendants.slice(repeated), base].map((path) => basename(path)).join(" -> ");
      return { code: "base-cycle", severity: "error", message: `These configs inherit from each other: ${circle}.`, at };
    }
    const tooDeep = descendants.length > LIMITS.chainDepth;
    if (!tooDeep && visits < LIMITS.chainFiles) return undefined;
    const excess = tooDeep ? `is more than ${LIMITS.chainDepth} bases deep` : `merges more than ${LIMITS.chainFiles} files`;
    return { code: "limit", severity: "warning", message: `The chain ${excess}, so this base is not read.`, at };
  };

  const visit = (path: string, descendants: string[]): ChainNode => {
    visits++;
    const { root, problems: own } = readConfigFile(path, rules, loader, host);
    for (const problem of own) problems.push(problem);
    const isBase = descendants.length > 0;
    if (isBase && (!root || own.some((problem) => problem.code === "yaml-syntax"))) basesIntact = false;
    const named = inheritance && root?.entries.find((entry) => entry.name === inheritance.key)?.value;
    if (!named || (isBase && !inheritance.recursive)) return { file: path, root, bases: [], parents: [] };

    const problemsBefore = problems.length;
    const bases = writtenBases(named, inheritance, rules.handWritten, problems).map((link) =>
      isKnown(valueOf(named)) ? { ...link, file: rules.locate(link.written, path, inheritance, loader, host) } : link,
    );
    if (problems.length > problemsBefore) basesIntact = false;
    const parents = bases.flatMap((link) => {
      const problem = refusal(link, [...descendants, path]);
      if (!problem && link.file) return [visit(link.file, [...descendants, path])];
      if (problem) problems.push(problem);
      basesIntact = false;
      return [];
    });
    return { file: path, root, bases, parents };
  };

  const top = visit(file, []);
  return { top, problems, basesIntact, unread: problems.find(leavesUnread)?.at };
}

function leavesUnread({ code, severity }: Problem): boolean {
  return code === "unresolved-base" || code === "limit" || (code === "unreadable" && severity === "warning");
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
