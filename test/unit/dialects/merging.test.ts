import assert from "node:assert/strict";
import { basename, join } from "node:path";
import { startOfFile } from "../../../server/src/base/location";
import { entryAt } from "../../../server/src/dialects/tree";
import { display } from "../../../server/src/python/repr";
import { loaderOf, py, resolveFixture, valuesOf } from "../../support/dialects";
import { marks } from "./marks";

const DEFAULTS = { TAG: "'a'", OPT: { LR: "0.1", EPOCHS: "10" }, SETS: "('a',)" };
const yacs = loaderOf("yacs", DEFAULTS);
const fvcore = loaderOf("fvcore", DEFAULTS);

function history(config, key) {
  return entryAt(config.root, key.split(".")).history.map(({ role, value, keyAt }) => [
    role,
    display(value),
    basename(keyAt.file),
  ]);
}

describe("merging a config", () => {
  it("reports every problem at once, each on its own text", () => {
    const config = resolveFixture("TGA: b\nOPT:\n  LR: 1\n  EPOCHS: 1e3\nSETS: ('b')\nTAG: 2020-01-01\n", yacs);
    assert.deepEqual(marks(config), [
      "error invalid-value a.yaml:6 2020-01-01",
      "error unknown-key a.yaml:1 TGA",
      "error type-mismatch a.yaml:3 1",
      "error type-mismatch a.yaml:4 1e3",
      "error type-mismatch a.yaml:5 ('b')",
    ]);
    assert.equal(config.problems[2].message, "OPT.LR takes a float, but this is an int: 1.");
  });

  it("marks the header of a blank section", () => {
    assert.deepEqual(marks(resolveFixture("OPT:\n  # LR: 0.5\n", yacs)), ["error type-mismatch a.yaml:1 OPT"]);
  });

  it("names a character that makes a key differ from the one it looks like", () => {
    assert.match(resolveFixture("TAG\u200b: b", yacs).problems[0].message, /U\+200B, which is invisible/);
  });

  it("says that plain yacs has no inheritance", () => {
    assert.deepEqual(marks(resolveFixture("_BASE_: b.yaml\n", yacs)), ["error no-inheritance a.yaml:1 _BASE_"]);
  });

  it("records each layer, also one that fvcore never checks", () => {
    const config = resolveFixture({ "a.yaml": "_BASE_: b.yaml\nOPT: {LR: 1e-2}", "b.yaml": "OPT: {LR: 1}" }, fvcore);
    assert.deepEqual(config.problems, []);
    assert.deepEqual(history(config, "OPT.LR"), [
      ["default", "0.1", "defaults.py"],
      ["base", "1", "b.yaml"],
      ["file", "0.01", "a.yaml"],
    ]);
  });

  it("marks an unknown key in every file that sets it", () => {
    const config = resolveFixture({ "a.yaml": "_BASE_: b.yaml\nX: 1", "b.yaml": "X: 2" }, fvcore);
    assert.deepEqual(marks(config), ["error unknown-key b.yaml:1 X", "error unknown-key a.yaml:2 X"]);
  });

  it("raises no error where a default is unknown or a section is open", () => {
    const unknown = { kind: "unknown", text: "f()" };
    const loader = loaderOf("yacs", { A: unknown, B: unknown, NET: { $open: "a package is missing", DEPTH: "1" } });
    const config = resolveFixture("A: 1\nB: {C: 2}\nNET:\n  HEAD: {DIM: '(8,)'}\n", loader);
    assert.deepEqual(marks(config), ["hint unverified-key a.yaml:4 HEAD"]);
    assert.deepEqual(valuesOf(config), { A: "1", "B.C": "2", "NET.DEPTH": "1", "NET.HEAD.DIM": "(8,)" });
  });

  it("checks an unknown default whose type is certain", () => {
    const loader = loaderOf("yacs", { ROOT: { kind: "unknown", text: "os.getcwd()", type: "str" } });
    assert.deepEqual(marks(resolveFixture("ROOT: 1", loader)), ["error type-mismatch a.yaml:1 1"]);
  });

  it("takes any type for a leaf where the project changed the type check", () => {
    const config = resolveFixture("OPT: {LR: 1}\nSETS: [b]\nX: 1", { ...yacs, hasOwnTypeRules: true });
    assert.deepEqual(marks(config), ["error unknown-key a.yaml:3 X"]);
    assert.deepEqual([valuesOf(config)["OPT.LR"], valuesOf(config).SETS], ["1", "('b',)"]);
  });

  it("reports nothing that a syntax error may have caused", () => {
    const config = resolveFixture("X: 1\nOPT:\n  L\n  LR: 0.5\nY: 2\n", yacs);
    assert.deepEqual(marks(config), ["error yaml-syntax a.yaml:3 L", "error unknown-key a.yaml:1 X"]);
  });

  it("merges the script's own file and the earlier configs first", () => {
    const files = { "fixed.yaml": "TAG: f", "data.yaml": "TAG: d", "a.yaml": "TAG: m" };
    const inputs = (root) => [{ fixedFile: join(root, "fixed.yaml") }, { fixedFile: join(root, "local.yaml") }, {}, {}];
    const loader = (root) => ({ ...yacs, inputIndex: 3, entry: { ...yacs.entry, inputs: inputs(root) } });
    const config = resolveFixture(files, loader, { earlier: ["data.yaml"] });
    assert.deepEqual(config.problems, []);
    assert.deepEqual(history(config, "TAG").slice(1), [
      ["base", "'f'", "fixed.yaml"],
      ["base", "'d'", "data.yaml"],
      ["file", "'m'", "a.yaml"],
    ]);
  });

  it("adds no layer for a default that a Python config hands back, unless that undoes an earlier file", () => {
    const entry = (name, literal, at) => ({ name, keyAt: at, value: { kind: "value", value: py(literal), at } });
    const readPythonConfig = (file) => {
      const entries = [entry("TAG", "'a'", startOfFile("/defaults.py")), entry("SETS", "['b']", startOfFile(file))];
      return { root: { kind: "mapping", entries, at: startOfFile(file) }, problems: [] };
    };
    const resolve = (earlier) =>
      resolveFixture({ "a.py": "", "b.yaml": "TAG: b" }, yacs, { file: "a.py", earlier, host: { readPythonConfig } });
    assert.equal(history(resolve([]), "TAG").length, 1);
    assert.deepEqual(history(resolve([]), "SETS")[1], ["file", "('b',)", "a.py"]);
    assert.equal(valuesOf(resolve(["b.yaml"])).TAG, "'a'");
  });
});
