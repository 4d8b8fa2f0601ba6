import assert from "node:assert/strict";
import { relative } from "node:path";
import { openProject } from "../../support/project";

const script = (defaults, extra = "") => `import argparse
from fvcore.common.config import CfgNode
cfg = CfgNode(${defaults})
${extra}
parser = argparse.ArgumentParser()
parser.add_argument("--cfg")
cfg.merge_from_file(parser.parse_args().cfg)
`;
const IMAGE = script(`{"NET": {"DEPTH": 1, "WIDTH": 1}}`);
const VIDEO = script(`{"NET": {"DEPTH": 1, "WIDTH": 1, "FRAMES": 1}}`);
const COMMON = "NET: {DEPTH: 2}\n";

async function bound(files, config = "configs/a.yaml", settings = {}) {
  const { project, path, root } = await openProject(files, settings);
  const analysis = project.analyse(path(config));
  const errors = analysis?.resolution.problems.filter((problem) => problem.severity === "error").map((problem) => problem.code);
  return analysis && { ...analysis.binding, script: relative(root, analysis.binding.loader.entry.script), errors };
}

describe("binding", () => {
  const two = { "train_a.py": VIDEO, "train_b.py": IMAGE };

  it("prefers the schema that has the keys of the whole chain", async () => {
    assert.equal(
      (await bound({ ...two, "configs/a.yaml": "_BASE_: ../b/v.yaml\n", "b/v.yaml": "NET: {FRAMES: 2}" })).script,
      "train_a.py",
    );
  });

  it("prefers the nearer script, then the smaller schema", async () => {
    assert.equal((await bound({ ...two, "configs/a.yaml": COMMON })).script, "train_b.py");
    assert.equal(
      (await bound({ ...two, "x/train.py": VIDEO, "x/configs/a.yaml": COMMON }, "x/configs/a.yaml")).script,
      "x/train.py",
    );
  });

  it("prefers training to a demo, and the script that shares a word with the config", async () => {
    assert.equal((await bound({ "demo.py": IMAGE, "tools/train.py": IMAGE, "configs/a.yaml": COMMON })).script, "tools/train.py");
    assert.equal(
      (await bound({ "main.py": IMAGE, "main_moe.py": IMAGE, "moe/a.yaml": COMMON }, "moe/a.yaml")).script,
      "main_moe.py",
    );
  });

  it("follows the files beside it", async () => {
    const siblings = { "configs/b.yaml": "NET: {FRAMES: 2}", "configs/c.yaml": "NET: {FRAMES: 3}" };
    assert.equal((await bound({ ...two, ...siblings, "configs/a.yaml": COMMON })).script, "train_a.py");
  });

  it("follows the README", async () => {
    const binding = await bound({
      ...two,
      "README.md": "python train_a.py \\\n  --cfg ./configs/a.yaml",
      "configs/a.yaml": COMMON,
    });
    assert.equal(binding.script, "train_a.py");
    assert.match(binding.reasons.join(" "), /README\.md runs it/);
  });

  it("gives each of a script's files to the input that it is named for", async () => {
    const files = {
      "train.py": `${IMAGE.replace(/cfg\.merge.*\n/, "")}parser.add_argument("--dataset-cfg")\nargs = parser.parse_args()\ncfg.merge_from_file(args.dataset_cfg)\ncfg.merge_from_file(args.cfg)\n`,
      "configs/datasets/a.yaml": COMMON,
      "configs/methods/a.yaml": COMMON,
    };
    assert.equal((await bound(files, "configs/datasets/a.yaml")).loader.inputIndex, 0);
    assert.equal((await bound(files, "configs/methods/a.yaml")).loader.inputIndex, 1);
  });

  it("prefers the merge that a flag feeds to one of a computed path", async () => {
    const train = script(`{"NET": {"DEPTH": 1}}`, `import torch\ncfg.merge_from_file(f"base_{torch.cuda.device_count()}.yaml")`);
    const { loader } = await bound({ "train.py": train, "configs/a.yaml": COMMON });
    assert.deepEqual([loader.inputIndex, loader.entry.inputs[1].argument], [1, "cfg"]);
  });

  it("puts a comment before the setting, and the setting before the evidence", async () => {
    const settings = { bindings: { "configs/**": "train_a.py" } };
    assert.equal((await bound({ ...two, "configs/a.yaml": COMMON }, undefined, settings)).script, "train_a.py");
    assert.equal(
      (await bound({ ...two, "configs/a.yaml": `# cfgnode: train_b.py\n${COMMON}` }, undefined, settings)).script,
      "train_b.py",
    );
  });

  it("says so when a comment names no script, and goes on", async () => {
    const binding = await bound({ ...two, "configs/a.yaml": `# cfgnode: gone.py\n${COMMON}` });
    assert.deepEqual(
      [binding.by, binding.complaint],
      ["evidence", "The comment binds this config to gone.py, but there is no such file."],
    );
  });

  it("binds a broken config", async () => {
    assert.deepEqual((await bound({ ...two, "configs/a.yaml": "NTE: {DEPTH: 2}" })).errors, ["unknown-key"]);
  });

  it("does not let a permissive demo hide an error", async () => {
    const files = {
      "train.py": IMAGE,
      "demo.py": script(`{"NET": {"DEPTH": 1}}`, "cfg.set_new_allowed(True)"),
      "configs/a.yaml": `${COMMON}PREFETCH: 1`,
    };
    assert.deepEqual((await bound(files)).errors, ["unknown-key"]);
  });

  it("does not let a demo prove a key wrong when training could not be followed", async () => {
    const training = script("{}", "from absent import extend\nextend(cfg)");
    assert.deepEqual(
      (await bound({ "train.py": training, "demo.py": IMAGE, "configs/a.yaml": `${COMMON}PREFETCH: 1` })).errors,
      [],
    );
  });

  it("uses a schema that no script loads, without offering to launch it", async () => {
    const binding = await bound({
      "lib/defaults.py": `from yacs.config import CfgNode\n_C = CfgNode({"NET": {"DEPTH": 1.0}})`,
      "configs/a.yaml": COMMON,
    });
    assert.deepEqual([binding.loader.entry.runnable, binding.errors], [false, ["type-mismatch"]]);
  });

  it("follows the bases alone where there is no schema", async () => {
    const binding = await bound({ "configs/a.yaml": "_BASE_: b.yaml\nANY: 1", "configs/b.yaml": COMMON });
    assert.deepEqual([binding.by, binding.errors], ["bases", []]);
  });

  it("leaves other tools' YAML alone", async () => {
    const others = {
      ".github/workflows/ci.yml": "on: push",
      "environment.yml": "name: x",
      "configs/env.yaml": "name: x\ndependencies: [python]",
      "configs/labels.yaml": "cat: 0\ndog: 1",
      "configs/zoo/index.yaml": "Nets: [small, large]",
      "configs/cards/card.yaml": "Nets: {small: 1}\nAuthors: []",
      "docker/stack.yaml": "services: {}",
      "cog.yaml": 'build:\n  gpu: true\n  python_version: "3.8"\npredict: "predict.py:Predictor"',
      // Its name alone must be enough.
      "demo/cog.yaml": COMMON,
    };
    const { project, path } = await openProject({ ...two, ...others, "configs/a.yaml": COMMON });
    assert.deepEqual(
      Object.keys(others).filter((name) => project.analyse(path(name))),
      [],
    );
  });

  it("takes a Python module for a config, but not the schema or code that uses it", async () => {
    const files = {
      "train.py": `import sys\nfrom configs.defaults import cfg\ncfg = cfg.clone()\ncfg.merge_from_file(sys.argv[1])`,
      "configs/defaults.py": `from yacs.config import CfgNode\ncfg = CfgNode({"NET": {"DEPTH": 1}})`,
      "configs/exp.py": `cfg = {"NET": {"DEPTH": "deep"}}`,
      "configs/helper.py": "from configs.defaults import cfg\ndef depth():\n    return cfg.NET.DEPTH",
    };
    assert.deepEqual((await bound(files, "configs/exp.py")).errors, ["type-mismatch"]);
    assert.deepEqual(
      [await bound(files, "configs/defaults.py"), await bound(files, "configs/helper.py")],
      [undefined, undefined],
    );
  });

  it("takes inheritance from the setting where the code does not show it", async () => {
    const files = {
      "train.py": IMAGE.replace("fvcore.common", "yacs"),
      "configs/a.yaml": `FROM: b.yaml\n${COMMON}`,
      "configs/b.yaml": "NET: {WIDTH: x}",
    };
    assert.deepEqual((await bound(files, undefined, { inheritance: { key: "FROM" } })).errors, ["type-mismatch"]);
  });

  it("keeps an analysis while a comment is reworded, but not where the # is part of a value", async () => {
    const text = (word) => `# ${word}\nNET:\n  DEPTH: |\n    # text\n`;
    const { project, files, path } = await openProject({
      "train.py": script(`{"NET": {"DEPTH": ""}}`),
      "configs/a.yaml": text("one"),
    });
    const file = path("configs/a.yaml");
    const after = (edited) => (files.setBuffer(file, edited), project.fileChanged(file, "changed"), project.analyse(file));
    const first = project.analyse(file);
    assert.equal(after(text("two")), first);
    const changed = after(text("two").replace("# text", "# other"));
    assert.equal(changed.resolution.root.children.get("NET").children.get("DEPTH").value.value, "# other\n");
    assert.equal(after(text("cfgnode: train.py")).binding.by, "comment");
  });

  it("sees an unsaved change to the schema", async () => {
    const { project, files, path } = await openProject({ "train.py": IMAGE, "configs/a.yaml": "NET: {DEPTH: 1, FRAMES: 2}" });
    assert.equal(project.analyse(path("configs/a.yaml")).resolution.problems.length, 1);
    files.setBuffer(path("train.py"), VIDEO);
    project.fileChanged(path("train.py"), "changed");
    assert.deepEqual(project.analyse(path("configs/a.yaml")).resolution.problems, []);
  });
});
