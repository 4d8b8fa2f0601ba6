import assert from "node:assert/strict";
import { assertLoads, DEFAULTS, mistake, openLab } from "./lab";

const unknown = { raises: /^KeyError/, code: "unknown-key" };

describe("mistakes in keys, against the real libraries", () => {
  mistake("a misspelt key", "NET: {CKTP: w.pt}\n", {
    ...unknown,
    marked: "CKTP",
    says: /Did you mean CKPT\?/,
    fix: "Change to CKPT",
    after: "NET: {CKPT: w.pt}\n",
    meant: { "NET.CKPT": "'w.pt'" },
  });
  mistake("a key in the wrong case", "OPT:\r\n  lr: 0.5  # tuned\r\n", {
    ...unknown,
    fix: "Change to LR",
    after: "OPT:\r\n  LR: 0.5  # tuned\r\n",
    meant: { "OPT.LR": "0.5" },
  });
  mistake("a key that lacks a word", "OPT:\n  LR: 0.5\n  DECAY: 0.5\n", {
    ...unknown,
    fix: "Change to WEIGHT_DECAY",
    meant: { "OPT.WEIGHT_DECAY": "0.5" },
    files: { "defaults.py": `from yacs.config import CfgNode as CN\n${DEFAULTS}_C.OPT.WEIGHT_DECAY = 0.0\n` },
  });
  mistake("a misspelt section beside the real one", "OPT:\n  LR: 0.5\nOTP:\n  EPOCHS: 3  # short\n", {
    ...unknown,
    fix: "Change to OPT",
    after: "OPT:\n  LR: 0.5\n  EPOCHS: 3  # short\n",
    meant: { "OPT.LR": "0.5", "OPT.EPOCHS": "3" },
  });
  mistake("a misspelt key under an anchor", "NET: &net\n  <<: {TGA: b}\n", {
    ...unknown,
    fix: "Change to TAG",
    meant: { "NET.TAG": "'b'" },
  });
  mistake("a key that an uncalled function defines", "NET: {TAG: b, HEAD: {DIM: 8}}\n", {
    ...unknown,
    marked: "HEAD",
    says: /defined by add_head_config in heads\/config\.py, which train\.py never calls/,
    files: {
      "heads/config.py":
        "from yacs.config import CfgNode as CN\n\ndef add_head_config(cfg):\n    cfg.NET.HEAD = CN()\n    cfg.NET.HEAD.DIM = 4\n",
    },
  });
  mistake("a key one level too deep", "NET: {GPUS: [1]}\n", {
    ...unknown,
    says: /Did you mean GPUS at the top level/,
    fix: "Move it to the top level",
    after: "GPUS: [1]\n",
    meant: { GPUS: "(1,)" },
  });
  mistake("a key that lost its indentation", "OPT:\r\n  EPOCHS: 3\r\nLR: 0.5  # tuned\r\n", {
    ...unknown,
    fix: "Move it under OPT",
    after: "OPT:\r\n  EPOCHS: 3\r\n  LR: 0.5  # tuned\r\n",
    meant: { "OPT.LR": "0.5" },
  });
  mistake("a section indented into another", "NET:\n    TAG: b\n    DATA:\n        SETS: ('x', 'y')\n", {
    ...unknown,
    fix: "Move it to the top level",
    after: "NET:\n    TAG: b\nDATA:\n    SETS: ('x', 'y')\n",
    meant: { "DATA.SETS": "('x', 'y')" },
  });
  mistake("a dotted key", "OPT.LR: 0.5\n", {
    ...unknown,
    marked: "OPT.LR",
    says: /nest it/,
    fix: "Nest it as OPT: LR:",
    after: "OPT:\n  LR: 0.5\n",
    meant: { "OPT.LR": "0.5" },
  });
  mistake("a dotted key beside its flow section", "DATA.SETS: ('x', 'y')\nDATA: {}\n", {
    ...unknown,
    fix: "Nest it as DATA: SETS:",
    meant: { "DATA.SETS": "('x', 'y')" },
  });
  mistake("a renamed key", "OPT:\n  BASE_LR: 0.5\n", {
    raises: /was renamed/,
    code: "renamed-key",
    fix: "Rename to OPT.LR",
    after: "OPT:\n  LR: 0.5\n",
    meant: { "OPT.LR": "0.5" },
  });
  mistake("a key renamed into another section", "WEIGHTS: w.pt\nNET:\n  TAG: b\n", {
    raises: /was renamed/,
    code: "renamed-key",
    fix: "Rename to NET.CKPT",
    meant: { "NET.CKPT": "'w.pt'", "NET.TAG": "'b'" },
  });
  mistake("a deprecated key", "# old\nOPT:\n  NESTEROV: true\nGPUS: [1]\n", {
    loads: { GPUS: "(1,)" },
    code: "deprecated-key",
    fix: "Remove OPT.NESTEROV",
    after: "# old\nGPUS: [1]\n",
    meant: { GPUS: "(1,)" },
  });
  mistake("a section written twice", "OPT:\n  LR: 0.5  # tuned\nGPUS: [1]\nOPT:\n  EPOCHS: 3\n", {
    loads: { "OPT.LR": "0.1", "OPT.EPOCHS": "3" },
    code: "duplicate-key",
    says: /again on line 4, so this whole section is dropped/,
    fix: "Merge it into the later OPT",
    after: "GPUS: [1]\nOPT:\n  EPOCHS: 3\n  LR: 0.5  # tuned\n",
    meant: { "OPT.LR": "0.5", "OPT.EPOCHS": "3" },
  });
  mistake("a key written twice", "OPT: {LR: 0.5, LR: 0.25}\n", {
    loads: { "OPT.LR": "0.25" },
    code: "duplicate-key",
    fix: "Remove this earlier LR",
    after: "OPT: {LR: 0.25}\n",
    meant: { "OPT.LR": "0.25" },
  });
  mistake("replacing a merged key is no duplicate", "OPT:\n  <<: {LR: 0.5}\n  LR: 0.25\n", { loads: { "OPT.LR": "0.25" } });

  it("reports all the keys of a dump from another version at once, and removes them at once", async () => {
    const lab = await openLab(
      "NET:\n  TAG: b\n  WIDTH: 2\nOPT:\n  LR: 0.5\n  EPOCHS: 3\nDATA:\n  WORKERS: 4\n  SHUFFLE: true\nGPUS: [1]\n",
    );
    assert.match(lab.runReally().error, /^KeyError.*NET\.WIDTH/);
    assert.deepEqual(lab.alarms().map(lab.marked), ["WIDTH", "WORKERS", "SHUFFLE"]);
    lab.apply("Remove all 3 unknown keys");
    assert.equal(lab.read(), "NET:\n  TAG: b\nOPT:\n  LR: 0.5\n  EPOCHS: 3\nGPUS: [1]\n");
    assertLoads(lab, { "NET.TAG": "'b'", GPUS: "(1,)" });
  });
});

describe("adding an unknown key to the Python defaults", () => {
  const add = (key) => `Add ${key} to the defaults in defaults.py`;
  const defaults = (source) => ({ "defaults.py": `from yacs.config import CfgNode as CN\n${source}` });

  it("goes after the last key of its section, in the file's line ends", async () => {
    const source = defaults(DEFAULTS)["defaults.py"].replaceAll("\n", "\r\n");
    const lab = await openLab("OPT:\n  LR: 0.5\n  DECAY: 1e-4\n", { files: { "defaults.py": source } });
    lab.apply(add("OPT.DECAY"));
    assert.equal(lab.read("defaults.py"), source.replace("each group", "each group\r\n_C.OPT.DECAY = 0.0001"));
    assertLoads(lab, { "OPT.DECAY": "0.0001" });
  });

  mistake("adds a whole section", "NET:\n  TAG: b\n  HEAD:\n    SIZES: (1, 2)\n    NORM: {KIND: it's}\n", {
    ...unknown,
    fix: add("NET.HEAD"),
    meant: { "NET.HEAD.SIZES": "(1, 2)", "NET.HEAD.NORM.KIND": `"it's"` },
  });
  mistake("follows defaults that a function sets, and stays out of an `if`", "OPT:\n  LR: 0.5\n  STEPS: [1]\n", {
    ...unknown,
    fix: add("OPT.STEPS"),
    meant: { "OPT.STEPS": "[1]" },
    files: defaults(`
def build():
    cfg = CN()
    cfg.NET = CN({"TAG": "a"})
    cfg.OPT = opt = CN()
    opt.LR = 0.1
    if cfg.NET.TAG == "a":
        opt.AMP = False
    return cfg

_C = build()
`),
  });
  mistake("joins a dict initialiser", "OPT:\n  LR: 0.5\n  STEPS: [1]\n", {
    ...unknown,
    fix: add("OPT.STEPS"),
    meant: { "OPT.STEPS": "[1]" },
    files: defaults('_C = CN({"NET": {"TAG": "a"}, "OPT": {"LR": 0.1}})\n'),
  });
});
