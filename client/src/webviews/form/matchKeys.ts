import type { KeyModel } from "../../../../server/src/protocol";

/** Lower is better: the whole key, its last part, a word in it, any part of it, then its documentation or value. */
function rank({ name, doc = "", shown = "" }: KeyModel, term: string): number {
  const key = name.toLowerCase();
  const leaf = key.slice(key.lastIndexOf(".") + 1);
  const tests = [
    key === term,
    leaf === term,
    leaf.split("_").includes(term),
    key.split(/[._]/).some((word) => word.startsWith(term)),
    key.includes(term),
    `${doc} ${shown}`.toLowerCase().includes(term),
  ];
  return tests.includes(true) ? tests.indexOf(true) : Infinity;
}

/** The keys that match every word of `query`, best first. */
export function matchKeys(keys: readonly KeyModel[], query: string): KeyModel[] {
  const terms = query.toLowerCase().split(/\s+/).filter(Boolean);
  const depthOf = (key: KeyModel): number => (terms.length > 0 ? key.name.split(".").length : 0);
  return keys
    .map((key) => ({ key, score: terms.reduce((sum, term) => sum + rank(key, term), 0) }))
    .filter(({ score }) => score < Infinity)
    .sort((a, b) => a.score - b.score || depthOf(a.key) - depthOf(b.key))
    .map(({ key }) => key);
}
