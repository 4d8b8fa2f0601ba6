import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { dialectOf, readChain } from "../../../server/src/dialects";
import { repr } from "../../../server/src/python/repr";
import { resolveConfig } from "../../../server/src/resolve/resolve";
import { BASE_LIST, hostOf, loaderOf, resolveFixture, valuesOf } from "../../support/dialects";
import { scratchFolder } from "../../support/scratch";
import { marks } from "./marks";

const DEFAULTS = { A: "1", B: "2", NET: { C: "3" } };
const fvcore = loaderOf("fvcore", DEFAULTS);

describe("chains of bases", () => {
  it("lists the files in merge order, a shared base once", () => {
    const root = scratchFolder({
      "a.yaml": "_BASE_: [b.yaml, c.yaml]",
      "b.yaml": "_BASE_: d.yaml",
      "c.yaml": "_BASE_: d.yaml",
      "d.yaml": "{}",
    });
    const chain = readChain(join(root, "a.yaml"), fvcore, hostOf(root));
    assert.deepEqual(
      chain.map(({ file }) => basename(file)),
      ["b.yaml", "d.yaml", "c.yaml", "a.yaml"],
    );
    assert.deepEqual(
      chain[3].bases.map(({ file }) => file),
      [join(root, "b.yaml"), join(root, "c.yaml")],
    );
  });

  it("names the path that was tried for a missing base", () => {
    const config = resolveFixture({ "exp/a.yaml": "_BASE_: exp/b.yaml", "exp/b.yaml": "{}" }, fvcore, { file: "exp/a.yaml" });
    assert.deepEqual(marks(config), ["error missing-base exp/a.yaml:1 exp/b.yaml"]);
    assert.equal(config.problems[0].tried, join(config.folder, "exp/exp/b.yaml"));
  });

  it("marks the link that closes a circle", () => {
    const config = resolveFixture({ "a.yaml": "_BASE_: b.yaml", "b.yaml": "_BASE_: ./a.yaml" }, fvcore);
    assert.deepEqual(marks(config), ["error base-cycle b.yaml:1 ./a.yaml"]);
    assert.match(config.problems[0].message, /a.yaml -> b.yaml -> a.yaml/);
  });

  it("marks a section that the base has as a value", () => {
    const config = resolveFixture({ "a.yaml": "_BASE_: b.yaml\nNET: {C: 4}", "b.yaml": "NET:" }, fvcore);
    assert.deepEqual(marks(config), ["error base-conflict a.yaml:2 NET"]);
  });

  it("finds a base in the home folder", () => {
    assert.equal(valuesOf(resolveFixture({ "a.yaml": "_BASE_: ~/b.yaml", "home/b.yaml": "A: 5" }, fvcore)).A, "5");
  });

  it("takes .. from where a linked folder really is", () => {
    const root = scratchFolder({ "real/exp/a.yaml": "_BASE_: ../b.yaml", "real/b.yaml": "A: 5", "b.yaml": "A: 6" });
    symlinkSync(join(root, "real/exp"), join(root, "link"), "junction");
    assert.equal(valuesOf(resolveConfig(join(root, "link/a.yaml"), fvcore, hostOf(root))).A, "5");
  });

  it("calls unknown whatever a base behind a URL may set, and says that a snapshot loses it", () => {
    const config = resolveFixture("_BASE_: https://example.invalid/b.yaml\nA: 5", fvcore);
    assert.deepEqual(marks(config), ["warning unresolved-base a.yaml:1 https://example.invalid/b.yaml"]);
    assert.deepEqual(valuesOf(config, repr), { A: "5", B: undefined, "NET.C": undefined });
    const { content, lost } = dialectOf(fvcore).snapshot(config, fvcore, { changedOnly: true, comment: () => "from\nhere" });
    assert.deepEqual([content, lost], ["A: 5  # from here\n", [["B"], ["NET", "C"]]]);
  });

  it("follows hand-written rules: from the working folder, and one level only", () => {
    const inheritance = {
      ...BASE_LIST,
      key: "PARENT",
      accepts: "path",
      relativeTo: "working-folder",
      recursive: false,
      keyIsMerged: false,
    };
    const files = { "exp/a.yaml": "PARENT: b.yaml", "b.yaml": "PARENT: c.yaml\nA: 5", "c.yaml": "B: 6" };
    const config = resolveFixture(files, loaderOf("yacs", DEFAULTS, { inheritance }), { file: "exp/a.yaml" });
    assert.deepEqual([config.problems, valuesOf(config)], [[], { A: "5", B: "2", "NET.C": "3" }]);
  });

  it("refuses one path where the code loops over a list", () => {
    const loader = loaderOf("yacs", DEFAULTS, { inheritance: { ...BASE_LIST, keyIsMerged: false } });
    assert.deepEqual(marks(resolveFixture("BASE: b.yaml", loader)), ["error invalid-base a.yaml:1 b.yaml"]);
  });

  it("names the translated path of a missing recap base, and raises no alarm on keys", () => {
    const loader = (root) => loaderOf("recap", undefined, { pathSchemes: new Map([["conf", join(root, "other")]]) });
    const config = resolveFixture("_BASE_: conf://b.yaml\nA: 1", loader);
    assert.deepEqual(marks(config), ["error missing-base a.yaml:1 conf://b.yaml"]);
    assert.equal(config.problems[0].tried, join(config.folder, "other/b.yaml"));
  });

  it("only warns about a scheme whose folder is not known", () => {
    const config = resolveFixture("_BASE_: conf://b.yaml\nA: 1", loaderOf("recap"));
    assert.deepEqual(marks(config), ["warning unresolved-base a.yaml:1 conf://b.yaml"]);
  });

  it("takes a scheme for a missing file under fvcore, unless the project's own code reads bases", () => {
    const verdict = (loader) => marks(resolveFixture("_BASE_: zoo://b.yaml", loader));
    assert.deepEqual(verdict(fvcore), ["error missing-base a.yaml:1 zoo://b.yaml"]);
    assert.deepEqual(verdict({ ...fvcore, mayRerouteBases: true }), ["warning unresolved-base a.yaml:1 zoo://b.yaml"]);
  });

  it("follows the chain with no schema, and checks no key or type", () => {
    const files = {
      "a.yaml": "_BASE_: b.yaml\nA: x\nNEW: {B: '(1,)'}",
      "b.yaml": "A: 1\nNEW: 2\nC: !!python/tuple [3]\nD: !own x",
    };
    const config = resolveFixture(files, loaderOf("bases"));
    assert.deepEqual([config.problems, valuesOf(config, repr)], [[], { A: "'x'", "NEW.B": "(1,)", C: "(3,)", D: undefined }]);
  });
});
