// Scripts that change a config between reading and merging it. Each is really run.
import assert from "node:assert/strict";
import { agreeWithScript } from "./realScript";

const START = `import argparse, os, string, yaml
from yacs.config import CfgNode as CN
cfg = CN({"NET": {"DEPTH": 1, "WIDTH": 1}, "SEED": 0})
parser = argparse.ArgumentParser()
parser.add_argument("--cfg")
args = parser.parse_args()
`;
const onContent = (code) => `raw = yaml.safe_load(open(args.cfg))\n${code}\ncfg.merge_from_other_cfg(CN(raw))`;
const onText = (text) => `cfg.merge_from_other_cfg(CN.load_cfg(${text}))`;
const TEXT = "open(args.cfg).read()";

async function run(code, config) {
  const files = { "train.py": `${START}${code}\n`, "configs/exp.yaml": `SEED: 1\n${config}\n` };
  const { project, path, real } = await agreeWithScript(files, { verdictOnly: true });
  const { problems } = project.analyse(path("configs/exp.yaml")).resolution;
  return { loads: !real.error, found: problems.map(({ severity, code }) => `${severity} ${code}`) };
}

const ACCEPTED = {
  pop: [onContent("raw.pop('NOTES', None)"), "NOTES: text"],
  del: [onContent("del raw['NET']['NOTES']"), "NET: {DEPTH: 2, NOTES: text}"],
  "pop from a node": [`node = CN.load_cfg(open(args.cfg))\nnode.pop('NOTES')\ncfg.merge_from_other_cfg(node)`, "NOTES: text"],
};

const DOUBTED = {
  "a comprehension": [onContent("raw = {k: v for k, v in raw.items() if k in cfg}"), "NOTES: text", "unknown-key"],
  "a loop": [onContent("for k in list(raw):\n    if k not in cfg:\n        del raw[k]"), "NOTES: text", "unknown-key"],
  "a replaced section": [onContent("raw['NET'] = {}"), "NET: {DEPHT: 2}", "unknown-key"],
  "a conversion": [onContent("raw['NET']['DEPTH'] = int(raw['NET']['DEPTH'])"), "NET: {DEPTH: 2.0}", "type-mismatch"],
  "a template": [onText(`string.Template(${TEXT}).substitute(n=2)`), "NET:\n  DEPTH: $n", "type-mismatch"],
  "replaced text": [onText(`${TEXT}.replace('@n', '2')`), "NET:\n  DEPTH: @n", "yaml-syntax"],
  "a subclass that decodes values": [
    "class Node(CN):\n    @classmethod\n    def _decode_cfg_value(cls, value):\n" +
      "        return 2 if value == 'two' else super()._decode_cfg_value(value)\ncfg = Node(cfg)\ncfg.merge_from_file(args.cfg)",
    "NET: {DEPTH: two}",
    "type-mismatch",
  ],
  "a replaced merge": [
    "import yacs.config\nyacs.config._merge_a_into_b = lambda a, b, *rest: b.update(a)\ncfg.merge_from_file(args.cfg)",
    "NOTES: text",
    "unknown-key",
  ],
};

const REFUSED = {
  "the text is passed on as it was read": onText(TEXT),
  "another key is taken out": onContent("raw.pop('NOTES', None)"),
  "the content is changed only after the merge": `${onContent("")}\nraw.pop('SEDE', None)`,
};

describe("a script that changes what it reads", () => {
  for (const [name, [code, config]] of Object.entries(ACCEPTED)) {
    it(`accepts a key that it takes out by ${name}`, async () => {
      assert.deepEqual(await run(code, config), { loads: true, found: [] });
    });
  }

  for (const [name, [code, config, problem]] of Object.entries(DOUBTED)) {
    it(`only warns after ${name}`, async () => {
      assert.deepEqual(await run(code, config), { loads: true, found: [`warning ${problem}`] });
    });
  }

  for (const [name, code] of Object.entries(REFUSED)) {
    it(`still gives an error where ${name}`, async () => {
      assert.deepEqual(await run(code, "SEDE: 1"), { loads: false, found: ["error unknown-key"] });
    });
  }
});
