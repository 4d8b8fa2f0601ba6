import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { relative } from "node:path";
import { openProject } from "../../support/project";

const SITE = ".venv/lib/python3.11/site-packages";
const FRAMEWORK = `from yacs.config import CfgNode\ndef load(path):\n    cfg = CfgNode({"DEPTH": 1})\n    cfg.merge_from_file(path)\n`;
const USER = {
  "train.py": "import sys\nfrom framework.config import load\nload(sys.argv[1])",
  "configs/a.yaml": "DEPTH: 2",
  ".venv/pyvenv.cfg": "",
};

describe("installed packages", () => {
  const installations = {
    "in site-packages": { [`${SITE}/framework/config.py`]: FRAMEWORK, [`${SITE}/framework/__init__.py`]: "" },
    "by a .pth file": { ".src/framework/config.py": FRAMEWORK, [`${SITE}/easy-install.pth`]: "import sys\n../../../../.src\n" },
  };
  for (const [how, files] of Object.entries(installations)) {
    it(`finds a merge in a package installed ${how}`, async () => {
      const { project, path } = await openProject({ ...USER, ...files });
      assert.deepEqual([...project.binding(path("configs/a.yaml")).loader.schema.children.keys()], ["DEPTH"]);
    });
  }

  it("follows the table of an editable install's import hook, for the chosen interpreter", async () => {
    const site = ".conda/lib/python3.12/site-packages";
    const finder = `${site}/__editable___framework_1_0_finder.py`;
    const opened = await openProject(
      { ...USER, ".src/fw/config.py": FRAMEWORK, [finder]: "" },
      { interpreter: ".conda/bin/python" },
    );
    opened.files.setBuffer(
      opened.path(finder),
      `MAPPING: dict[str, str] = ${JSON.stringify({ framework: opened.path(".src/fw") })}\n`,
    );
    assert.equal(opened.project.binding(opened.path("configs/a.yaml")).loader.mergeAt.file, opened.path(".src/fw/config.py"));
  });
});

describe("preparing in steps", () => {
  it("cuts a script with many modules into several steps, and ends with the same schema", async () => {
    const filler = Array.from({ length: 400 }, (_, index) => `def unused${index}(a):\n    return [a, ${index}]\n`).join("");
    const names = Array.from({ length: 40 }, (_, index) => `part${index}`);
    const { project, path } = await openProject({
      ...Object.fromEntries(names.map((name) => [`${name}.py`, `from core import cfg\ncfg.${name} = 1\n${filler}`])),
      "core.py": "from yacs.config import CfgNode\ncfg = CfgNode()\n",
      "train.py": `import sys, ${names}\nfrom core import cfg\ncfg.merge_from_file(sys.argv[1])\n`,
    });
    assert.ok([...project.prepare(path("train.py"))].length > 1);
    assert.deepEqual([...project.script(path("train.py")).loaders[0].schema.children.keys()], names);
  });
});

describe("the walk", () => {
  const listed = ({ project, root }) => project.listFiles().configs.map((file) => relative(root, file));

  it("respects .gitignore files, environments and the exclude setting", async () => {
    const names = ["a.yaml", "out/b.yaml", "sub/c.yaml", "sub/keep.yaml", "env2/d.yaml", "old/e.yaml"];
    const files = {
      ...Object.fromEntries(names.map((name) => [name, ""])),
      ".gitignore": "out/",
      "sub/.gitignore": "*.yaml\n!keep.yaml",
      "env2/pyvenv.cfg": "",
    };
    assert.deepEqual(listed(await openProject(files, { exclude: ["old"] })), ["a.yaml", "sub/keep.yaml"]);
  });

  it("lists a linked folder once, and ends at a loop", async () => {
    const opened = await openProject({ "configs/a.yaml": "" });
    symlinkSync(opened.path("configs"), opened.path("alias"));
    symlinkSync(opened.root, opened.path("configs/up"));
    assert.deepEqual(listed(opened), ["configs/a.yaml"]);
  });

  it("gives up on a dataset after a few of its folders", async () => {
    const images = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`data/class${index}/1.jpg`, ""]));
    const opened = await openProject({ ...images, "configs/a.yaml": "" });
    const sampled = [];
    const sample = opened.files.sample.bind(opened.files);
    opened.files.sample = (folder, limit) => (sampled.push(folder), sample(folder, limit));
    assert.deepEqual(listed(opened), ["configs/a.yaml"]);
    assert.ok(sampled.length < 20, `${sampled.length} folders were read`);
  });
});
