import assert from "node:assert/strict";
import { errorsOf, wordsOf } from "../launch/support";
import { open } from "./support";

const DEFAULTS = {
  "configs/default.yaml": "mode: train\nckpt:\nmodel:\n  depth: 3\n  amp: true\n  sizes: [1, 2]\n  head: {width: 8}\nlr: 0.1\n",
};
const script = (...lines) => ({
  "train.py": [
    "import argparse",
    "from yacs import Config",
    "parser = argparse.ArgumentParser()",
    "parser.add_argument('--config')",
    "args, rest = parser.parse_known_args()",
    "cfg = Config('configs/default.yaml')",
    ...lines,
    "",
  ].join("\n"),
});
const FLAGS = "cfg.merge(cfg.to_parser().parse_args(rest))";
const exp = (text) => ({ "configs/exp.yaml": text });

describe("the single-file yacs", () => {
  it("takes the default file for the schema, checks keys but no types, and loads lists as tuples", async () => {
    const { findings, history } = await open(
      DEFAULTS,
      script("cfg.merge(args.config)"),
      exp("model:\n  dept: 4\n  sizes: [[1], 2]\nlr: high\n"),
    );
    assert.deepEqual([findings("configs/exp.yaml"), findings("configs/default.yaml")], [["error unknown-key dept"], []]);
    assert.deepEqual(history("configs/exp.yaml", "model.sizes"), ["default (1, 2)", "file ([1], 2)"]);
  });

  it("knows a copy under another name, and nothing that is merely called Config", async () => {
    const library = "class Config(dict):\n    def merge(self, other, exclusive=True, keep_existed_attr=True): pass\n";
    const use = (from) => ({ "train.py": script("cfg.merge(args.config)")["train.py"].replace("from yacs", from) });
    const scriptOf = async (...more) => (await open(DEFAULTS, exp("lr: 1.0\n"), ...more)).script("configs/exp.yaml");
    assert.equal(await scriptOf(use("from utils.settings"), { "utils/settings.py": library }), "train.py");
    assert.equal(await scriptOf(use("from utils.yacs")), "train.py");
    assert.equal(
      await scriptOf(use("import yacs\nfrom own"), { "own.py": "class Config(dict):\n    def merge(self, other): pass\n" }),
      undefined,
    );
  });

  it("follows the arguments of merge", async () => {
    const text = "new: 1\nmodel:\n  new: 1\n  depth: 4\n";
    const under = (more) => open(DEFAULTS, script(`cfg.merge(args.config, ${more})`), exp(text));
    assert.deepEqual((await under("exclusive=False")).findings("configs/exp.yaml"), []);
    assert.equal((await under("max_exclusive_depth=1")).findings("configs/exp.yaml").length, 1);
    const { value } = await under("False, keep_existed_attr=False");
    assert.deepEqual(
      ["lr", "model.amp", "model.head.width"].map((key) => value("configs/exp.yaml", key)),
      [undefined, undefined, "8"],
    );
  });

  it("knows keys that were added under unfreeze, and files that are merged into a section", async () => {
    const added = ["with cfg.unfreeze():", "    cfg.model.loss = Config({'name': 'l1'})", "cfg.model.merge(args.config)", FLAGS];
    const { findings, plan } = await open(DEFAULTS, script(...added), exp("loss: {name: l2}\ndepth: 5\n"));
    assert.deepEqual(findings("configs/exp.yaml"), []);
    const planned = await plan({ configs: ["configs/exp.yaml"], overrides: { lr: "1", "model.loss.name": "x" } });
    assert.deepEqual(wordsOf(planned).slice(3), ["--lr", "1.0", "--model.loss.name", "x"]);
    assert.equal(planned.trials[0].plan.values["model.depth"], "5");
  });

  it("warns of a section that a blank replaces, and of a parser that undoes the file", async () => {
    assert.deepEqual((await open(DEFAULTS, script("cfg.merge(args.config)"), exp("model:\n"))).findings("configs/exp.yaml"), [
      "warning type-mismatch model",
    ]);
    const early = script("flags = cfg.to_parser()", "cfg.merge(args.config)", "cfg.merge(flags.parse_args(rest))");
    const { findings, value } = await open(DEFAULTS, early, exp("lr: 0.5\n"));
    assert.deepEqual([findings("configs/exp.yaml"), value("configs/exp.yaml", "lr")], [["warning no-effect lr"], "0.1"]);
  });

  it("sends the word that yields the value meant, or else a copy of the config", async () => {
    const { plan } = await open(DEFAULTS, script("cfg.merge(args.config)", FLAGS), exp("lr: 0.5\n"));
    const launch = (overrides) => plan({ configs: ["configs/exp.yaml"], overrides });
    assert.deepEqual(wordsOf(await launch({ "model.amp": "False", lr: "-1e-5" })).slice(3), ["--model.amp", "", "--lr=-1e-05"]);
    const { command } = (await launch({ "model.sizes": "3, 4", ckpt: "a.pt" })).trials[0].plan;
    assert.deepEqual(
      command.files.map(({ content }) => content),
      ["ckpt: a.pt\nmodel:\n  sizes: [3, 4]\nlr: 0.5\n"],
    );
  });

  it("says why a value cannot be sent to a script that takes flags alone", async () => {
    const { plan, request, path } = await open(DEFAULTS, {
      "train.py": "from yacs import Config\ncfg = Config('configs/default.yaml')\ncfg.merge(cfg.to_parser().parse_args())\n",
    });
    const refusal = async (overrides) => errorsOf(await plan({ configs: [], overrides }))[0].message;
    assert.match(await refusal({ "model.sizes": "3, 4" }), /tuple of characters/);
    assert.match(await refusal({ ckpt: "a.pt" }), /holds None/);
    assert.deepEqual(wordsOf(await plan({ configs: [], overrides: { mode: "test" } })), ["train.py", "--mode", "test"]);
    const model = await request("model", { file: path("configs/default.yaml") });
    assert.deepEqual([model.script, model.notes, model.arguments], ["train.py", [], []]);
  });
});
