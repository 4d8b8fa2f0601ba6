import assert from "node:assert/strict";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { copyExample } from "../../editor/support/examples";
import { cfgnode } from "./run";

const RESOLVED = [
  ["pycs", "configs/momentum.py", { NAME: "'momentum'", "PROBLEM.TARGET": "3.0", "TRAIN.RATE": "0.02", "TRAIN.LOG_EVERY": "8" }],
  ["pycs", "configs/short.yaml", { NAME: "'short'", "PROBLEM.TARGET": "-1.0", "TRAIN.RATE": "0.1", "TRAIN.LOG_EVERY": "1" }],
  ["pycs", "configs/far.json", { NAME: "'far'", "PROBLEM.TARGET": "1000.0", "PROBLEM.START": "-1000.0" }],
  ["config-yacs", "configs/wide.yaml", { "filter.kind": "'median'", "filter.windows": "(9, 15, 31)", "signal.noise": "0.3" }],
  ["cascade", "fit.py", { rate: "0.3", epochs: "20", slope: "2.0", note: "'baseline'" }],
];

describe("the command line on the examples", () => {
  for (const [example, file, expected] of RESOLVED) {
    it(`resolves ${example}/${file}`, () => {
      const run = cfgnode(copyExample(example), ["resolve", "--json", file]);
      assert.equal(run.status, 0, run.stdout + run.stderr);
      const [{ loader, values }] = run.json();
      assert.equal(loader.dialect, example);
      assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, values[key]?.repr])), expected);
    });
  }

  for (const [example, count] of Object.entries({ pycs: 4, "config-yacs": 2, cascade: 1 })) {
    it(`finds nothing wrong in the configs and scripts of ${example}`, () => {
      const { status, stdout, stderr } = cfgnode(copyExample(example), ["check"]);
      assert.equal(status, 0);
      assert.match(stdout + stderr, new RegExp(`^Checked ${count} config.*no problems`, "i"));
    });
  }

  for (const [example, file, fault, place] of [
    ["pycs", "configs/momentum.py", "cfg.TRAIN.RATES = 0.1\n", "9:11"],
    ["pycs", "configs/short.yaml", "  RATES: 0.1\n", "5:3"],
    ["config-yacs", "configs/wide.yaml", "  kinds: mean\n", "4:3"],
  ]) {
    it(`reports a misspelt key in ${example}/${file}`, () => {
      const root = copyExample(example);
      appendFileSync(join(root, file), fault);
      const { status, stdout } = cfgnode(root, ["check"]);
      assert.equal(status, 1);
      assert.match(stdout, new RegExp(`${file}:${place}: error.*unknown-key`));
    });
  }
});
