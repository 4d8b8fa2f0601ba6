// Inheritance and copies of yacs that projects write themselves, against the script itself.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { ensurePython } from "../hosts/python.mjs";
import { agreeWithScript } from "./realScript";

const script = (setUp, merge) => `
import argparse, os, yaml
from yacs.config import CfgNode as CN
${setUp}
parser = argparse.ArgumentParser()
parser.add_argument("--cfg")
args = parser.parse_args()
${merge}
`;

const FILE_BY_FILE = script(
  `
cfg = CN({"PARENTS": [""], "LR": 0.1, "TAG": "a", "SIZE": 1})
def load(path):
    with open(path) as file:
        for parent in yaml.safe_load(file).get("PARENTS", []):
            load(os.path.join(os.path.dirname(path), parent))
    cfg.merge_from_file(path)`,
  "load(args.cfg)",
);

const DEEP = script(
  `
class Node(CN):
    @staticmethod
    def read(path):
        own = yaml.safe_load(open(path))
        if "inherit" not in own:
            return own
        result = Node.read(os.path.join(os.path.dirname(path), own.pop("inherit")))
        for key, value in own.items():
            result[key] = value
        return result
    def merge_from_file(self, path):
        self.merge_from_other_cfg(type(self)(self.read(path)))
cfg = Node({"LR": 0.1, "TAG": "a", "SIZE": 1})`,
  "cfg.merge_from_file(args.cfg)",
);

/** The middle file's LR has the wrong type, and the child replaces it. */
const chain = (link) => ({
  "configs/exp.yaml": `${link("base/middle.yaml")}\nLR: 0.5\n`,
  "configs/base/middle.yaml": `${link("root.yaml")}\nLR: 1\nTAG: b\n`,
  "configs/base/root.yaml": "SIZE: 3\n",
});

describe("inheritance written by hand", () => {
  it("checks every layer where files are merged in turn", async () => {
    const { real, loader } = await agreeWithScript({ "train.py": FILE_BY_FILE, ...chain((path) => `PARENTS: [${path}]`) });
    assert.match(real.error, /Type mismatch/);
    assert.deepEqual(loader.inheritance, {
      key: "PARENTS",
      merge: "file-by-file",
      accepts: "list",
      relativeTo: "file",
      recursive: true,
      keyIsMerged: true,
    });
  });

  it("checks only the result where files are combined first", async () => {
    const { real, loader } = await agreeWithScript({ "train.py": DEEP, ...chain((path) => `inherit: ${path}`) });
    assert.deepEqual(real.values, { LR: "0.5", TAG: "'b'", SIZE: "3" });
    assert.equal(loader.inheritance.merge, "deep");
  });

  it("follows one parent, from the working folder", async () => {
    const merge = `
own = CN.load_cfg(open(args.cfg))
if "parent" in own.keys():
    cfg.merge_from_other_cfg(CN.load_cfg(open(own.parent)))
cfg.merge_from_other_cfg(own)`;
    const { real, loader } = await agreeWithScript({
      "train.py": script(`cfg = CN({"parent": "", "lr": 0.1, "size": 1})`, merge),
      "configs/exp.yaml": "parent: configs/base.yaml\nlr: 0.5\n",
      "configs/base.yaml": "parent: configs/never-read.yaml\nsize: 2\n",
    });
    assert.equal(real.values.size, "2");
    assert.equal(loader.inheritance.recursive, false);
  });

  it("applies a file that the code names before the user's", async () => {
    const { real } = await agreeWithScript({
      "train.py": script(
        `cfg = CN({"LR": 0.1, "SIZE": 1})\ncfg.merge_from_file("configs/site.yaml")`,
        "cfg.merge_from_file(args.cfg)",
      ),
      "configs/site.yaml": "SIZE: 4\n",
      "configs/exp.yaml": "LR: 0.5\n",
    });
    assert.equal(real.values.SIZE, "4");
  });
});

describe("a copy of yacs in the project", () => {
  const source = () =>
    execFileSync(ensurePython(), ["-c", "import inspect, yacs.config; print(inspect.getsource(yacs.config))"], {
      encoding: "utf8",
    });
  const withCopy = (copy, config) => ({
    "vendor/nodes.py": copy,
    "train.py": script(
      `from vendor.nodes import CfgNode\ncfg = CfgNode({"LR": 0.1, "SIZE": 1})`,
      "cfg.merge_from_file(args.cfg)",
    ),
    "configs/exp.yaml": config,
  });

  it("is as strict as yacs when unchanged", async () => {
    assert.match((await agreeWithScript(withCopy(source(), "LR: 1\n"))).real.error, /Type mismatch/);
  });

  it("takes any key once its KeyError is gone", async () => {
    const copy = source().replace(/raise KeyError\("Non-existent config key.*/, "b[k] = v");
    assert.equal((await agreeWithScript(withCopy(copy, "SIZE: 2\nNEW: 1\n"))).real.values.NEW, "1");
  });
});
