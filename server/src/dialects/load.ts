// The steps that the libraries of the yacs family put together in their own ways.
import { type Chain, chainFiles, type ChainNode, mergeOrder } from "./chain";
import type { Resolution } from "./dialect";
import { type Draft, draftOf, mergeDrafts } from "./draft";
import type { Inheritance } from "./loader";
import { withUnknownValues } from "./merge";
import type { Problem } from "./problem";
import type { Layer, Section } from "./tree";

function ownDraft(node: ChainNode, chain: Chain, inheritance: Inheritance | undefined): Draft {
  const draft: Draft = node.root ? draftOf(node.root, node === chain.top ? "file" : "base") : new Map();
  if (inheritance && !inheritance.keyIsMerged) draft.delete(inheritance.key);
  return draft;
}

/** What is merged into the schema, in order: each file, or one draft of them all. */
export function draftsToMerge(chain: Chain, inheritance: Inheritance | undefined, problems: Problem[]): Draft[] {
  if (inheritance?.merge !== "deep") return mergeOrder(chain.top).map((node) => ownDraft(node, chain, inheritance));
  const flatten = (node: ChainNode): Draft =>
    [...node.parents.map(flatten), ownDraft(node, chain, inheritance)].reduce((base, draft) => {
      mergeDrafts(draft, base, problems);
      return base;
    });
  return [flatten(chain.top)];
}

/** `problems` are those found in merging; the chain's own are added. */
export function resolution(root: Section, chain: Chain, problems: Problem[]): Resolution {
  const unknown: Layer = { role: "base", value: { kind: "unknown", text: "from a file that is not read" }, keyAt: chain.unread };
  return {
    root: chain.unread ? withUnknownValues(root, unknown, (leaf) => leaf.history.at(-1)?.role === "default") : root,
    chain: chainFiles(chain),
    problems: distinct([...chain.problems, ...withoutEchoes(problems, chain.problems)]),
  };
}

/** After a syntax error we no longer know which section a line is in, nor whether the section before it is empty. */
function withoutEchoes(problems: Problem[], chainProblems: Problem[]): Problem[] {
  const brokenAt = new Map(
    chainProblems.filter(({ code }) => code === "yaml-syntax").map(({ at }) => [at.file, at.range.start.line]),
  );
  return problems.filter((problem) => {
    const line = brokenAt.get(problem.at.file);
    if (line === undefined) return true;
    return problem.at.range.end.line < line && !(problem.code === "type-mismatch" && problem.actual.kind === "none");
  });
}

/** A base that is loaded twice, or a section behind an alias, would say the same thing twice. */
function distinct(problems: Problem[]): Problem[] {
  const identity = ({ at, message }: Problem): string =>
    `${at.file}:${at.range.start.line}:${at.range.start.character}:${message}`;
  return [...new Map(problems.map((problem) => [identity(problem), problem])).values()];
}
