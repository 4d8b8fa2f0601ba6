import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { childConfigText } from "../../../server/src/features/launch/childConfig";
import { DEFAULTS, fields, script, TRAILING_PAIRS, workspace } from "./support";

const FILES = {
  "defaults.py": DEFAULTS,
  "train.py": script(TRAILING_PAIRS, "WithBase"),
  "tools/evaluate.py": script(TRAILING_PAIRS, "WithBase"),
  "configs/base.yaml": "OPT:\n  LR: 0.5\n",
  "configs/exp.yaml": "_BASE_: base.yaml\nNET:\n  TAG: b\n",
  ".github/workflows/ci.yaml": "on: push\n",
};

describe("the form's model", () => {
  let space;
  before(async () => (space = await workspace(FILES)));

  it("starts from a config with its script, flags and effective values", async () => {
    const model = await space.request("model", { file: space.path("configs/exp.yaml") });
    assert.deepEqual([model.script, model.configs], ["train.py", ["configs/exp.yaml"]]);
    assert.deepEqual(await space.request("scripts", { file: space.path("configs/exp.yaml") }), ["train.py", "tools/evaluate.py"]);
    assert.deepEqual(
      model.arguments.map(({ name, input, doc }) => [name, input, doc]),
      [["--resume", "switch", "go on from the last checkpoint"]],
    );
    assert.deepEqual(
      model.keys.slice(0, 3).map(({ name }) => name),
      ["NET.TAG", "OPT.LR", "NET.CKPT"],
    );
    assert.deepEqual(model.keys[1], {
      name: "OPT.LR",
      type: "float",
      text: "0.5",
      shown: "0.5",
      doc: "The learning rate.",
      origin: "configs/base.yaml",
    });
  });

  it("starts from a script, the folder or any other file with an experiment rather than a base", async () => {
    for (const file of ["train.py", "", ".github/workflows/ci.yaml"]) {
      const { script, configs } = await space.request("model", { file: space.path(file) });
      assert.deepEqual([script, configs], ["train.py", ["configs/exp.yaml"]]);
    }
  });

  it("offers only configs for a slot", async () => {
    const offered = await space.request("configs", { script: "train.py", slot: 0 });
    assert.deepEqual(
      offered,
      ["configs/base.yaml", "configs/exp.yaml"].map((path) => ({ path, bound: true })),
    );
  });

  it("keeps to the config that the command line names, where a script builds several", async () => {
    const other = ["other = get_cfg()", 'other.merge_from_file("configs/base.yaml")'];
    const several = await workspace({ ...FILES, "train.py": script([...other, ...TRAILING_PAIRS]), "exp.yaml": "GPUS: [2]\n" });
    const planned = await several.plan({ overrides: { "NET.TAG": "c" } });
    assert.deepEqual(
      [planned.trials[0].plan.configs, planned.trials[0].plan.values["OPT.LR"]],
      [[several.path("exp.yaml")], "0.1"],
    );
    assert.equal(several.run(planned).cfg["NET.TAG"], "'c'");
  });

  it("says so where there is nothing to launch, or a chosen file is gone", async () => {
    const empty = await workspace({ "notes.txt": "" });
    assert.match((await empty.request("model", {})).notes[0], /No Python script/);
    assert.ok((await space.request("model", { script: "train.py", configs: ["gone.yaml"] })).keys.length > 0);
    assert.match((await space.plan({ configs: ["gone.yaml"] })).problems[0].message, /no config at gone\.yaml/);
    assert.match((await space.plan({ script: "gone.py" })).problems[0].message, /no script at gone\.py/);
  });
});

describe("a pasted command", () => {
  let space;
  before(async () => (space = await workspace(FILES)));
  const marked = ({ words }) => words.filter((word) => word.problem).map((word) => word.text);

  it("gives its folder, variables, launcher and shortened flags", async () => {
    const text =
      "export A=1\ncd tools && B='x y' python -m torch.distributed.run --nproc_per_node=2 evaluate.py --cf=../configs/exp.yaml --res";
    const read = await space.request("readCommand", { text });
    assert.deepEqual([marked(read), read.environment], [[], { A: "1", B: "x y" }]);
    assert.deepEqual(JSON.parse(JSON.stringify(read.spec)), {
      script: "tools/evaluate.py",
      workingFolder: "tools",
      launcher: "python -m torch.distributed.run --nproc_per_node=2",
      configs: ["configs/exp.yaml"],
      arguments: fields({ "--resume": "True" }),
      overrides: [],
    });
  });

  it("may start a module", async () => {
    const { spec } = await space.request("readCommand", { text: "python3 -m tools.evaluate --cfg configs/exp.yaml" });
    assert.deepEqual([spec.script, spec.asModule, spec.launcher], ["tools/evaluate.py", true, undefined]);
  });

  it("may start at the folder of the form's script, and leaves out what a usage text marks as optional", async () => {
    const text = "python evaluate.py --cfg ../configs/exp.yaml [--resume] [--seed 1] GPUS '(1,)' \\";
    const read = await space.request("readCommand", { text, near: "tools/evaluate.py" });
    assert.deepEqual([read.spec.workingFolder, read.spec.arguments, marked(read)], ["tools", [], ["[--resume]", "[--seed"]]);
    assert.deepEqual(read.spec.overrides, fields({ GPUS: "(1,)" }));
  });

  it("has each doubtful word marked", async () => {
    const text = "python train.py --cfg gone.yaml --fast 2 NET.CKPT $HOME/w.pt OPT.LRR 1 NET.TAG <your tag> GPUS > log.txt 2>&1";
    const read = await space.request("readCommand", { text });
    assert.deepEqual(marked(read), ["gone.yaml", "--fast", "$HOME/w.pt", "OPT.LRR", "<your tag>", "GPUS", ">", ">&"]);
    assert.equal(read.spec.extraArguments, "--fast 2");
  });

  it("gives no form without a script of this folder", async () => {
    for (const [text, words] of [
      ["python missing.py", ["missing.py"]],
      ["bash train.sh", ["bash"]],
      ["", []],
    ]) {
      const read = await space.request("readCommand", { text });
      assert.deepEqual([read.spec, marked(read)], [undefined, words]);
    }
  });
});

describe("overrides saved as a config", () => {
  const overrides = { "NET.TAG": "12", "OPT.RATES": "1e-4", GPUS: "1" };

  async function saveAndRun(space, configs) {
    const { text } = await space.request("saveAsConfig", {
      spec: space.specOf({ configs, overrides }),
      target: space.path("new/child.yaml"),
    });
    mkdirSync(space.path("new"));
    writeFileSync(space.path("new/child.yaml"), text);
    const wanted = await space.launch({ configs, overrides });
    space.disk.forget(space.path("new/child.yaml"));
    space.project.fileChanged(space.path("new/child.yaml"), "created");
    assert.deepEqual((await space.launch({ configs: ["new/child.yaml"] })).cfg, wanted.cfg);
    return text;
  }

  it("inherit from the config, and load to the same values in the real fvcore", async () => {
    const text = await saveAndRun(await workspace(FILES), ["configs/exp.yaml"]);
    assert.match(text, /^_BASE_: "?\.\.\/configs\/exp\.yaml/);
    assert.doesNotMatch(text, /LR:/);
  });

  it("copy the config under plain yacs, which has no inheritance", async () => {
    const space = await workspace({
      "defaults.py": DEFAULTS,
      "train.py": script(TRAILING_PAIRS),
      "exp.yaml": "OPT:\n  LR: 0.5\n",
    });
    assert.match(await saveAndRun(space, ["exp.yaml"]), /cannot inherit[^]*LR: 0\.5/);
  });

  it("are refused with a wrong value, a sweep, or a base as the target", async () => {
    const space = await workspace(FILES);
    const save = async (overrides, target) =>
      (
        await space.request("saveAsConfig", {
          spec: space.specOf({ configs: ["configs/exp.yaml"], overrides }),
          target: space.path(target),
        })
      ).refusal;
    assert.match(await save({ "OPT.LR": "fast" }, "a.yaml"), /OPT\.LR/);
    assert.match(await save({ "OPT.LR": { kind: "list", values: ["1"] } }, "a.yaml"), /sweeps off/);
    assert.match(await save({}, "configs/base.yaml"), /inherit from itself/);
  });

  it("are a base alone for a new experiment", async () => {
    const { project, path } = await workspace(FILES);
    assert.match(childConfigText(project, path("configs/exp.yaml"), path("configs/next.yaml")).text, /^_BASE_: "?exp\.yaml"?\n$/);
  });
});
