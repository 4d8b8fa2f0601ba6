// Modules that can be run, or that load some config, but are not what a config is written for.
import assert from "node:assert/strict";
import { openProject } from "../../support/project";

const DEFAULTS = `from yacs.config import CfgNode
cfg = CfgNode({"LR": 0.1})
def update(cfg, path):
    cfg.merge_from_file(path)
`;
const SCRIPT = `import sys
from configs.default import cfg, update
if __name__ == "__main__":
    update(cfg, sys.argv[1])
`;

async function entryOf(files) {
  const { project, path, root } = await openProject({ "configs/exp.yaml": "LR: 0.5\n", ...files });
  const entry = project.binding(path("configs/exp.yaml"))?.loader.entry;
  return entry && { script: entry.script.slice(root.length + 1), runnable: entry.runnable };
}

describe("binding among look-alikes", () => {
  const printing = `${DEFAULTS}if __name__ == "__main__":\n    print(cfg)\n`;

  it("passes over a nearer module whose main guard only prints the defaults", async () => {
    const entry = await entryOf({ "configs/default.py": printing, "tools/train.py": SCRIPT });
    assert.deepEqual(entry, { script: "tools/train.py", runnable: true });
  });

  it("uses that module's schema where there is no script", async () => {
    assert.deepEqual(await entryOf({ "configs/default.py": printing }), { script: "configs/default.py", runnable: false });
  });

  it("takes a decorated function for a command", async () => {
    const commands = DEFAULTS.replace("def update", "import typer\napp = typer.Typer()\n@app.command()\ndef update");
    const entry = await entryOf({ "cli.py": `${commands}if __name__ == "__main__":\n    app()\n` });
    assert.deepEqual(entry, { script: "cli.py", runnable: true });
  });

  it("prefers an evaluation script to a dataset module that tries itself out", async () => {
    const entry = await entryOf({ "configs/default.py": DEFAULTS, "test_time.py": SCRIPT, "datasets/roads.py": SCRIPT });
    assert.equal(entry.script, "test_time.py");
  });

  it("does not bind to an open schema that is only for another file", async () => {
    const demo = "from absent.config import cfg\ncfg.merge_from_file('absent/default.yaml')\n";
    assert.equal(await entryOf({ "demo.py": demo }), undefined);
  });
});
