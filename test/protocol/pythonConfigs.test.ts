import assert from "node:assert/strict";
import { copyExample } from "../editor/support/examples";
import { startEditor, startEditorIn, stopEditorsAfterEach } from "./harness";

const CHILD = "from .base import cfg\n\ncfg = cfg.clone()\n";
const FILE = "configs/momentum.py";

describe("Python and JSON configs", () => {
  stopEditorsAfterEach();
  const example = (name) => startEditorIn(copyExample(name));

  it("hovers a pycs key with each layer of the import chain, and goes to its default", async () => {
    const editor = (await example("pycs")).open(FILE, "RATE");
    assert.match(
      await editor.hover(),
      /TRAIN\.RATE: float = 0\.02[^]*step size[^]*`0\.1` in \[schema\.py[^]*`0\.05` in \[base\.py[^]*this file/,
    );
    assert.deepEqual(await editor.definitions(), ["schema.py:13"]);
    assert.match(await editor.open(FILE, "TRAIN").hover(), /LOG_EVERY: 8 {2}# transform/);
    assert.match(await editor.open(FILE, "cfg.TRAIN").hover(), /base\.py[^]*validator \[check_rate/);
    assert.deepEqual(await editor.open(FILE, ".base").definitions(), ["configs/base.py:1"]);
    assert.equal(await editor.type(FILE, `${CHILD}# cfg.TRAIN.RA$0TE\n`).hover(), "");
  });

  it("completes keys on a half-typed line, through an alias and in brackets, but not in a string", async () => {
    const editor = await example("pycs");
    const labels = (line) => editor.type(FILE, `${CHILD}${line}\ncfg.TRAIN.STEPS = 5\n`).labels();
    assert.deepEqual(await labels("cfg.$0"), ["NAME", "PROBLEM", "TRAIN"]);
    assert.deepEqual(await labels("problem = cfg.PROBLEM\nproblem.$0"), ["TARGET", "START"]);
    assert.deepEqual(await labels('cfg["PROBLEM"]["$0"]'), ["TARGET", "START"]);
    assert.deepEqual(await labels('print("cfg.$0")'), []);
    assert.deepEqual(await labels("other.cfg.$0"), []);
    await labels("cfg.PROBLEM.ST$0");
    assert.match(await editor.accept("START"), /^cfg\.PROBLEM\.START$/m);
  });

  it("completes the workspace's subclasses, with their import", async () => {
    const editor = (await example("pycs")).type(FILE, `${CHILD}cfg.TRAIN.OPTIMISER = S$0\n`);
    assert.deepEqual(await editor.labels(), ["Momentum", "SignDescent", "Optimiser"]);
    const text = await editor.accept("SignDescent");
    assert.equal(
      text,
      "from .base import cfg\nfrom optimisers import SignDescent\n\ncfg = cfg.clone()\ncfg.TRAIN.OPTIMISER = SignDescent\n",
    );
    await editor.type(FILE, text).expectCodes(FILE, []);
  });

  it("fixes a missing clone, a misspelt key and an int for a float, and follows an unsaved parent", async () => {
    const editor = await example("pycs");
    for (const [text, code] of [
      ["from .base import cfg\n\ncfg.TRAIN.RA$0TE = 1.0\n", "missing-clone"],
      [`${CHILD}cfg.TRAIN.RA$0T = 1.0\n`, "unknown-key"],
      [`${CHILD}cfg.TRAIN.RATE = $01\n`, "type-mismatch"],
    ]) {
      await editor.type(FILE, text).expectCodes(FILE, [code]);
      editor.apply((await editor.codeActions()).find(({ isPreferred }) => isPreferred).edit);
      assert.equal(editor.text(FILE), `${CHILD}cfg.TRAIN.RATE = 1.0\n`);
    }
    await editor
      .type("configs/base.py", "from schema import schema\ncfg = schema.init_cfg()\n")
      .expectCodes(FILE, ["missing-required"]);
  });

  it("serves a JSON config", async () => {
    const editor = (await example("pycs")).open("configs/far.json", "TARGET");
    assert.match(await editor.hover(), /PROBLEM\.TARGET: float = 1000\.0/);
    assert.deepEqual(await editor.definitions(), ["schema.py:8"]);
    editor.type("configs/far.json", '{"PROBLEM": {"TARGET": 1.0, "$0"}}');
    assert.deepEqual(await editor.labels(), ["START"]);
    assert.equal(await editor.accept("START"), '{"PROBLEM": {"TARGET": 1.0, "START": }}');
    assert.deepEqual(await editor.type("configs/far.json", '{"PROBLEM": {"START": $0}}').labels(), ["0.0"]);
  });

  it("serves the fields of a Cascade script", async () => {
    const editor = (await example("cascade")).open("fit.py", "rate * sum");
    assert.match(await editor.hover(), /rate: float = 0\.3[^]*step size/);
    assert.deepEqual(await editor.definitions(), ["fit.py:11"]);
    assert.match(await editor.open("fit.py", "slope = ").hover(), /line to find/);
    assert.deepEqual(await editor.type("fit.py", `${editor.text()}    cfg.$0\n`).labels(), ["rate", "epochs", "slope", "note"]);
  });

  it("serves the single-file yacs example before the library is added", async () => {
    const editor = (await example("config-yacs")).open("configs/wide.yaml", "windows");
    assert.match(await editor.hover(), /\(9, 15, 31\)[^]*`\(3, 5\)` in \[default\.yaml:10/);
    assert.deepEqual(await editor.definitions(), ["configs/default.yaml:10"]);
    assert.deepEqual(await editor.type("configs/wide.yaml", "signal:\n  $0\n").labels(), ["length", "noise"]);
  });

  it("hovers a yacs Python config through the configs that it imports", async () => {
    const editor = await startEditor(`
      --- defaults.py
      from yacs.config import CfgNode as CN
      _C = CN()
      _C.OPT = CN()
      _C.OPT.LR = 0.1
      _C.OPT.EPOCHS = 1
      --- train.py
      import sys
      from defaults import _C
      _C.merge_from_file(sys.argv[1])
      --- configs/base.py
      from defaults import _C
      cfg = _C.clone()
      cfg.OPT.LR = 0.2
      --- configs/exp.py
      from configs.base import cfg
      cfg = cfg.clone()
      cfg.OPT.L$0R = 0.3
    `);
    assert.match(await editor.hover(), /default `0\.1`.*\n- base `0\.2` in \[base\.py:3.*\n- \*\*this file\*\* `0\.3`/);
    assert.deepEqual(await editor.definitions(), ["defaults.py:4"]);
    assert.deepEqual(await editor.type("configs/exp.py", `${editor.text()}cfg.OPT.$0\n`).labels(), ["LR", "EPOCHS"]);
  });
});
