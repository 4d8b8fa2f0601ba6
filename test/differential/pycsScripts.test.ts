import assert from "node:assert/strict";
import { entryAt } from "../../server/src/dialects/tree";
import { display } from "../../server/src/python/repr";
import { openProject } from "../support/project";
import { errorsOf, workspace } from "../unit/launch/support";

const schema = (...lines) => `from pycs import CL, CN
from pycs.transforms import LoadFromEnvVars
schema = CN()
schema.NAME = CL(None, str)
schema.SEED = 1
schema.NET = CN({"DEPTH": 3, "WIDTH": 8})
${lines.join("\n")}
`;
const train = (load) => `import argparse, json
from schema import schema

if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--config")
    parser.add_argument("--fold", type=int, default=0)
    args = parser.parse_args()
    print(json.dumps(schema.${load}.to_dict()))
`;
const project = (lines, load = "load_or_static(args.config)") => ({
  "schema.py": schema(...lines),
  "train.py": train(load),
  "configs/exp.yaml": "SEED: 2\n",
  "configs/deep/exp.py": "from schema import schema\ncfg = schema.init_cfg()\n",
});
const list = (...values) => ({ kind: "list", values });

describe("a pycs script that calls static_init", () => {
  const files = project(["def widen(cfg):\n    cfg.NET.WIDTH *= 2", "schema.add_transform(widen)"], "static_init()");

  it("has the schema's keys, and launches with no config", async () => {
    const { project, path, launch } = await workspace(files);
    const [loader] = project.script(path("train.py")).loaders;
    assert.deepEqual([loader.dialect, display(entryAt(loader.schema, ["NET", "DEPTH"]).value)], ["pycs", "3"]);
    assert.deepEqual(await launch({ configs: [] }), { NAME: null, SEED: 1, NET: { DEPTH: 3, WIDTH: 16 } });
  });

  it("refuses overrides, which it could not be given, but sweeps its own flags", async () => {
    const { plan } = await workspace(files);
    assert.match(errorsOf(await plan({ configs: [], overrides: { SEED: "5" } }))[0].message, /overrides/);
    const { problems, trials } = await plan({ configs: [], arguments: { "--fold": list("1", "2") } });
    assert.deepEqual([problems, trials.length], [[], 2]);
  });
});

describe("pycs's LoadFromEnvVars", () => {
  const files = project(['schema.add_transform(LoadFromEnvVars("APP_"))']);

  it("makes unknown the very keys that the real one sets, and does not show their values", async () => {
    const environment = { APP_NET__DEPTH: "7654", OTHER_SEED: "9" };
    const { project, path } = await openProject(files, {}, environment);
    const { root, problems } = project.analyse(path("configs/exp.yaml")).resolution;
    const [depth, width, seed] = ["NET.DEPTH", "NET.WIDTH", "SEED"].map((key) => entryAt(root, key.split(".")).value);
    assert.deepEqual([problems, depth.kind, display(width), display(seed)], [[], "unknown", "8", "2"]);
    assert.doesNotMatch(display(depth), /7654/);

    const { launch } = await workspace(files);
    Object.assign(process.env, environment);
    try {
      assert.deepEqual(await launch({ configs: ["configs/exp.yaml"] }), { NAME: "exp", SEED: 2, NET: { DEPTH: 7654, WIDTH: 8 } });
    } finally {
      for (const name of Object.keys(environment)) delete process.env[name];
    }
  });

  it("changes nothing where no variable has its prefix", async () => {
    const { project, path } = await openProject(files);
    assert.equal(display(entryAt(project.analyse(path("configs/exp.yaml")).resolution.root, ["NET", "DEPTH"]).value), "3");
  });
});

describe("the NAME of a pycs sweep's trials", () => {
  const OUTPUT = 'schema.OUTPUT_DIR = "out"';
  async function sweep(lines, config, overrides = {}) {
    const { plan, run } = await workspace(project(lines));
    const planned = await plan({ configs: [config], overrides: { SEED: list("5", "6"), ...overrides } });
    assert.deepEqual(planned.problems, []);
    return planned.trials
      .map((_, index) => run(planned, { index }))
      .map((cfg) => [cfg.NAME, cfg.OUTPUT_DIR ?? []].flat().join(" "));
  }

  it("stays where each can be given a folder", async () => {
    assert.deepEqual(await sweep([OUTPUT], "configs/exp.yaml"), ["exp out/tag/1", "exp out/tag/2"]);
  });

  it("is numbered where there is no output key", async () => {
    assert.deepEqual(await sweep([], "configs/deep/exp.py"), ["deep/exp-tag-1", "deep/exp-tag-2"]);
    assert.deepEqual(await sweep([], "configs/exp.yaml", { NAME: "mine" }), ["mine-tag-1", "mine-tag-2"]);
    assert.deepEqual(await sweep([], ""), ["config-tag-1", "config-tag-2"]);
  });

  it("is numbered where a transform derives the folder from it", async () => {
    const lines = [OUTPUT, 'def place(cfg):\n    cfg.OUTPUT_DIR = f"runs/{cfg.NAME}"', "schema.add_transform(place)"];
    assert.deepEqual(await sweep(lines, "configs/exp.yaml"), ["exp-tag-1 runs/exp-tag-1", "exp-tag-2 runs/exp-tag-2"]);
  });
});
