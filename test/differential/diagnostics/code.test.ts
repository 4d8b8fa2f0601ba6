// Mistakes in Python code. Each snippet runs in the real library, after the merge.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { actionsInCode } from "../../../server/src/features/diagnostics";
import { meaningsOf } from "../../../server/src/features/python/meanings";
import { CodeChecker } from "../../../server/src/features/python/warnings";
import { applyEdits } from "../../../server/src/features/yamlEdits";
import { assertLoads, DEFAULTS, openLab, WHOLE_FILE } from "./lab";

const script = (code) => `import argparse
from defaults import _C
from helper import *
from show import show

if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--config")
    args = parser.parse_args()
    cfg = _C.clone()
    cfg.merge_from_file(args.config)
    ${code.replaceAll("\n", "\n    ")}
    show(cfg)
`;

async function openCode(code, files = {}, settings = undefined) {
  const lab = await openLab("OPT:\n  EPOCHS: 3\n", { files: { "train.py": script(code), "helper.py": "", ...files }, settings });
  const { project } = lab;
  function findings() {
    const checker = new CodeChecker(meaningsOf(project));
    return project.listFiles().python.flatMap((file) => checker.findingsIn(file));
  }
  function apply(title) {
    const { file } = findings()[0].at;
    const { text } = project.files.read(file);
    const action = actionsInCode({ file, text }, findings(), WHOLE_FILE).find((each) => each.title === title);
    writeFileSync(file, applyEdits(text, Object.values(action.edit.changes)[0]));
    lab.workspace.forget(file);
    project.fileChanged(file, "changed");
  }
  return { ...lab, findings, apply };
}

function mistake(code, { files, raises, loads, finding, fix, meant }) {
  it(`${finding.join(" on ")}: ${code.split("\n").at(-1)}`, async () => {
    const lab = await openCode(code, files);
    if (raises) assert.match(lab.runReally().error, raises);
    else assertLoads(lab, loads);
    assert.deepEqual(
      lab.findings().map((each) => [each.severity, each.code, lab.marked(each)]),
      [["warning", ...finding]],
    );
    lab.apply(fix);
    assertLoads(lab, meant);
    assert.deepEqual(lab.findings(), []);
  });
}

/** The code runs, and nothing is said of it. */
function sound(name, code, files = {}) {
  it(`says nothing ${name}`, async () => {
    const lab = await openCode(code, files);
    assertLoads(lab, { "OPT.EPOCHS": "3" });
    assert.deepEqual(
      lab.findings().map(({ message }) => message),
      [],
    );
  });
}

const defaultsWith = (more) => ({ "defaults.py": `from yacs.config import CfgNode as CN\n${DEFAULTS}${more}\n` });

describe("mistakes in Python code", () => {
  const typo = {
    loads: { "OPT.LR": "0.1", "OPT.LRR": "0.5" },
    finding: ["accidental-key", "LRR"],
    fix: "Change to LR",
    meant: { "OPT.LR": "0.5" },
  };
  mistake("cfg.OPT.LRR = 0.5", typo);
  mistake("solver = cfg.OPT\nsolver['LRR'] = 0.5", typo);

  const comma = { fix: "Add a comma to make a tuple" };
  mistake("cfg.DATA.SETS = ('val')", {
    ...comma,
    loads: { "DATA.SETS": "'val'" },
    finding: ["missing-comma", "'val'"],
    meant: { "DATA.SETS": "('val',)" },
  });
  mistake("cfg.GPUS = (1)", { ...comma, loads: { GPUS: "1" }, finding: ["missing-comma", "1"], meant: { GPUS: "(1,)" } });
  mistake("cfg.OPT.LR = 0.5,", {
    loads: { "OPT.LR": "(0.5,)" },
    finding: ["stray-comma", ","],
    fix: "Remove the comma",
    meant: { "OPT.LR": "0.5" },
  });

  const read = {
    raises: /AttributeError: EPOCH/,
    finding: ["undefined-key", "EPOCH"],
    fix: "Change to EPOCHS",
    meant: { GPUS: "(3,)" },
  };
  mistake("cfg.GPUS = (cfg.OPT.EPOCH,)", read);
  mistake("cfg.GPUS = (Net(cfg).epochs(),)", {
    ...read,
    files: {
      "helper.py":
        "class Net:\n  def __init__(self, cfg):\n    self.cfg = cfg\n  def epochs(self):\n    return self.cfg.OPT.EPOCH\n",
    },
  });
  mistake("cfg.GPUS = (cfg.OPTT.EPOCHS,)", {
    ...read,
    raises: /AttributeError: OPTT/,
    finding: ["undefined-key", "OPTT"],
    fix: "Change to OPT",
  });
  mistake("cfg.GPUS = gpus()", {
    files: { "helper.py": "from defaults import _C as cfg\ndef gpus():\n  return cfg.GPU\n" },
    raises: /AttributeError: GPU/,
    finding: ["undefined-key", "GPU"],
    fix: "Change to GPUS",
    meant: { GPUS: "(0,)" },
  });

  it("names the section that has the key", async () => {
    const lab = await openCode("print(cfg.NET.EPOCHS)");
    assert.match(lab.runReally().error, /AttributeError: EPOCHS/);
    assert.deepEqual(
      lab.findings().map(({ message }) => message),
      ["The config has no key NET.EPOCHS. Did you mean OPT.EPOCHS?"],
    );
  });

  it("only hints where the users of a library may add the key", async () => {
    const files = {
      "helper.py": "import lib.data\n",
      "lib/__init__.py": "",
      "lib/data.py": "def f(cfg):\n  return cfg.DATA.REPEATS\n",
    };
    const severities = async (more) => (await openCode("pass", { ...files, ...more })).findings().map(({ severity }) => severity);
    assert.deepEqual(await severities({}), ["warning"]);
    assert.deepEqual(await severities({ "setup.py": "" }), ["hint"]);
  });

  it("is silenced by a comment or the setting", async () => {
    const lab = await openCode("cfg.OPT.LRR = 0.5");
    lab.apply("Ignore accidental-key on this line");
    assertLoads(lab, { "OPT.LRR": "0.5" });
    assert.deepEqual(lab.findings(), []);
    assert.deepEqual((await openCode("cfg.OPT.LRR = 0.5", {}, { ignoredWarnings: ["accidental-key"] })).findings(), []);
  });

  sound("of a new key that is like no other", "cfg.OPT.STARTED_AT = 1");
  sound("of a new key that is read", "cfg.OPT.LRS = [1]\nrates(cfg)", { "helper.py": "def rates(cfg):\n  return cfg.OPT.LRS\n" });
  sound("of parentheses around text or a real tuple", "cfg.NET.TAG = ('b')\ncfg.GPUS = (1, 2)\ncfg.DATA.SETS = 'b',");
  sound("under hasattr, in or get", "hasattr(cfg.OPT, 'A') and cfg.OPT.A\n'B' in cfg.OPT and cfg.OPT.B\ncfg.OPT.get('EPOCH')");
  sound("under try", "try:\n  cfg.OPT.EPOCH\nexcept AttributeError:\n  pass");
  sound("of a key that is added under a computed name", "for n in args.config[:1]:\n  cfg.OPT[n.upper()] = 1\ncfg.OPT.C");
  sound(
    "in a section that takes new keys",
    "f = lambda: cfg.EXTRA.SIZES",
    defaultsWith("_C.EXTRA = CN({'SIZE': 1}, new_allowed=True)"),
  );
  sound("of a value's own attributes, or a node's methods", "cfg.NET.TAG.upper()\ncfg.OPT.LR.real\nf = cfg.OPT.items");
  sound("where the parameter is a section", "epochs(cfg.OPT)", {
    "helper.py": "def epochs(cfg):\n  return cfg.EPOCHS * cfg.LR\n",
  });
  sound(
    "where the name stands for either of two sections",
    "s = cfg.NET\nif cfg.OPT.AMP:\n  s = cfg.OPT\nif not cfg.OPT.AMP:\n  s.TAG",
  );
  sound("where another kind of config may come", "size(cfg)", {
    "helper.py": "def size(cfg):\n  if isinstance(cfg, dict):\n    return cfg.OPT.LR\n  else:\n    return cfg.GPU\n",
  });
  sound("of a key that a converter names", "pass", {
    "helper.py": "def upgrade(cfg, move):\n  move(cfg, 'OPT.EPOCHS', 'OPT.EPOCH')\n  return cfg.OPT.EPOCH\n",
  });
  sound("of a key that another script's schema has", "pass", {
    "helper.py": "def warm_up(cfg):\n  return cfg.OPT.EPOCH\n",
    "other.py": script("pass").replace("cfg = _C.clone()", "cfg = _C.clone()\n    setattr(cfg.OPT, 'EPO' + 'CH', 1)"),
  });
});
