import assert from "node:assert/strict";
import { chmodSync, existsSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../../package.json";
import { scratchFolder } from "../../support/scratch";
import { cfgnode, PROJECT, workspace } from "./run";

describe("cfgnode's options", () => {
  it("prints its help and version", () => {
    const [help, versionRun] = [cfgnode(".", ["check", "--help"]), cfgnode(".", ["--version"])];
    assert.match(help.stdout, /cfgnode check .*cfgnode resolve /s);
    assert.deepEqual([help.status, versionRun.status, versionRun.stdout], [0, 0, `${version}\n`]);
  });

  const wrongCalls = [
    ["", /No command/],
    ["chekc", /no command "chekc"/],
    ["resolve", /at least one FILE/],
    ["check --fast", /--fast/],
    ["check --json", /--json is not an option of check/],
    ["check --format xml", /text, json, github, not "xml"/],
    ["check gone", /no file or folder gone/],
    ["check --root gone", /--root: there is no folder gone/],
    ["check --python gone", /--python: gone is neither/],
    ["check --bind train.py", /GLOB=SCRIPT/],
    ["check --inheritance BASE=wide", /deep, file-by-file/],
  ];
  for (const [call, message] of wrongCalls) {
    it(`refuses "cfgnode ${call}"`, () => {
      const { status, stdout, stderr } = cfgnode(scratchFolder(), call.split(" ").filter(Boolean));
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    });
  }

  const valuesOf = (root, words, env = {}) =>
    cfgnode(root, ["resolve", "--json", ...words, "configs/child.yaml"], { env }).json()[0].values;

  describe("for a schema in an installed package", () => {
    const { "defaults.py": defaults, ...rest } = PROJECT;
    const packages = "lib/python3.11/site-packages";
    let root, environment;
    before(() => {
      root = scratchFolder(rest);
      environment = scratchFolder({ "bin/python": '#!/bin/sh\n: > "$0.ran"\n', [`${packages}/defaults.py`]: defaults });
      chmodSync(join(environment, "bin/python"), 0o755);
    });

    const ways = {
      VIRTUAL_ENV: () => [[], { VIRTUAL_ENV: environment }],
      CONDA_PREFIX: () => [[], { CONDA_PREFIX: environment }],
      PATH: () => [[], { PATH: join(environment, "bin") }],
      PYTHONPATH: () => [[], { PYTHONPATH: join(environment, packages) }],
      "--python with an interpreter": () => [["--python", join(environment, "bin/python")], { VIRTUAL_ENV: root }],
      "--python with a folder": () => [["--python", environment]],
      "--extra-path": () => [["--extra-path", join(environment, packages)]],
    };
    for (const [name, way] of Object.entries(ways)) {
      it(`finds it through ${name}, and runs nothing`, () => {
        assert.equal(valuesOf(root, ...way())["OPT.RATES"]?.repr, "[0.1]");
        assert.equal(existsSync(join(environment, "bin/python.ran")), false);
      });
    }
    it("has only the bases' keys without it", () => assert.equal(valuesOf(root, [])["OPT.RATES"], undefined));
  });

  it("binds with --bind", () => {
    const root = workspace({
      "tools/other.py": PROJECT["train.py"].replace("    cfg.merge", "    cfg.EXTRA = 1\n    cfg.merge"),
    });
    assert.equal(valuesOf(root, []).EXTRA, undefined);
    assert.equal(valuesOf(root, ["--bind", "configs/**=tools/other.py"]).EXTRA.repr, "1");
  });

  it("follows --path-scheme", () => {
    const root = scratchFolder({
      "train.py": "import sys\nfrom recap import CfgNode\n\ncfg = CfgNode.load_yaml_with_base(sys.argv[1])\n",
      "configs/child.yaml": "_BASE_: conf://far.yaml\n",
      "shared/far.yaml": "OPT: {LR: 0.25}\n",
    });
    assert.equal(valuesOf(root, ["--path-scheme", "conf=shared"])["OPT.LR"].repr, "0.25");
  });

  it("follows --inheritance", () => {
    const defaults = PROJECT["defaults.py"].replace("fvcore.common", "yacs");
    const root = workspace({ "defaults.py": defaults, "configs/child.yaml": "PARENT: base.yaml\nGPUS: [1]\n" });
    assert.equal(valuesOf(root, ["--inheritance", "PARENT=deep"])["OPT.LR"].repr, "0.5");
  });
});
