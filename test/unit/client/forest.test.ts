import assert from "node:assert/strict";
import { Forest } from "../../../client/src/views/configs/forest";

const forestOf = (bases, broken = []) =>
  new Forest(Object.keys(bases).map((uri) => ({ uri, bases: bases[uri], errors: Number(broken.includes(uri)), warnings: 0 })));

function outline(forest, configs = forest.roots, path = []) {
  return configs.flatMap(({ uri }) => [
    [...path, uri].join(">"),
    ...outline(forest, forest.childrenAt([...path, uri]), [...path, uri]),
  ]);
}

describe("the inheritance forest", () => {
  it("puts configs under their bases, with numbers in order", () => {
    const forest = forestOf({ r101: ["base"], r50: ["base"], long: ["r50"], base: [], alone: [] });
    assert.deepEqual(outline(forest), ["alone", "base", "base>r50", "base>r50>long", "base>r101"]);
  });

  it("shows a config once under each of its bases", () => {
    assert.deepEqual(outline(forestOf({ a: [], b: [], both: ["a", "b", "a"] })), ["a", "a>both", "b", "b>both"]);
  });

  it("makes a root of a config whose base is missing or outside the workspace", () => {
    assert.deepEqual(outline(forestOf({ child: ["gone"] })), ["child"]);
  });

  it("shows every member of a cycle, and ends", () => {
    assert.deepEqual(outline(forestOf({ a: ["b"], b: ["a"], self: ["self"] })), ["a", "a>b", "self"]);
  });

  it("counts each broken descendant once", () => {
    const forest = forestOf({ top: [], left: ["top"], right: ["top"], low: ["left", "right"] }, ["top", "low"]);
    assert.equal(forest.brokenBelow(forest.roots[0]), 1);
  });
});
