import assert from "node:assert/strict";
import { entryAt } from "../../../server/src/dialects/tree";
import { display } from "../../../server/src/python/repr";
import { openProject } from "../../support/project";

const HEAD = `import argparse, os, sys
from yacs.config import CfgNode as CN
parser = argparse.ArgumentParser()
parser.add_argument("--cfg")
parser.add_argument("--mode", required=True)
args = parser.parse_args()
cfg = CN({"NET": {"DEPTH": 1}})
`;

async function schemaAfter(code, environment = {}) {
  const { project, path } = await openProject({ "train.py": `${HEAD}${code}\ncfg.merge_from_file(args.cfg)\n` }, {}, environment);
  const [loader] = project.script(path("train.py")).loaders;
  return { loader, at: (key) => entryAt(loader.schema, key.split(".")) };
}

describe("what the interpreter cannot know", () => {
  it("keeps the source of an unknown value, and its type where that is certain", async () => {
    const { at } = await schemaAfter("import torch\ncfg.GPUS = torch.cuda.device_count()\ncfg.TAG = f'run-{os.getpid()}'");
    assert.deepEqual(at("GPUS").value, { kind: "unknown", text: "torch.cuda.device_count()", type: undefined });
    assert.equal(at("TAG").value.type, "str");
  });

  it("has the keys of both arms of an unknown branch, and no value where they disagree", async () => {
    const { at } = await schemaAfter("if args.mode == 'a':\n    cfg.A = 1\n    cfg.NET.DEPTH = 2\nelse:\n    cfg.B = 1");
    assert.deepEqual([at("A").kind, at("B").kind, at("NET.DEPTH").value.kind], ["leaf", "leaf", "unknown"]);
  });

  it("does not trust what follows a return that may have happened", async () => {
    const { at } = await schemaAfter("def tune(cfg):\n    if args.mode:\n        return\n    cfg.NET.DEPTH = 2\ntune(cfg)");
    assert.equal(at("NET.DEPTH").value.kind, "unknown");
  });

  it("opens only the section whose keys have unknown names", async () => {
    const { loader, at } = await schemaAfter("for name in os.popen('ls'):\n    cfg.NET[name] = 0");
    assert.ok(at("NET").open);
    assert.equal(loader.schema.open, undefined);
  });

  it("opens a config that is passed to a missing package, and names the package", async () => {
    const { loader, at } = await schemaAfter("from absent.config import add_keys\nadd_keys(cfg)");
    assert.equal(at("NET").open.missingModule, "absent.config");
    assert.deepEqual(
      loader.missingImports.map((missing) => missing.module),
      ["absent.config"],
    );
  });

  it("does not open a config that is only shown", async () => {
    const { loader } = await schemaAfter(
      "import wandb\nfrom absent import logger\nprint(cfg)\nlogger.info(cfg)\nwandb.init(config=cfg)",
    );
    assert.equal(loader.schema.open, undefined);
  });

  it("builds on the defaults of a framework that is not installed", async () => {
    const { at, loader } = await schemaAfter("from detectron2.config import get_cfg\ncfg = get_cfg()\ncfg.MODEL.MINE = 3");
    assert.deepEqual(
      [loader.dialect, display(at("MODEL.MINE").value), at("MODEL").open.missingModule],
      ["detectron2", "3", "detectron2.config"],
    );
  });

  it("does not read a secret from the environment", async () => {
    const { at } = await schemaAfter("cfg.HUB = os.getenv('HUB_TOKEN', '')", { HUB_TOKEN: "hunter2" });
    assert.equal(at("HUB").value.kind, "unknown");
  });

  for (const [name, code] of Object.entries({
    "an endless loop": "while True:\n    for i in range(1000):\n        pass",
    "endless recursion": "def f(n):\n    return f(n + 1) + f(n + 2)\ncfg.X = f(0)",
    "huge values": "cfg.X = 9 ** 9 ** 9, 'a' * 10 ** 12, [0] * 10 ** 12, list(range(10 ** 12)), 1 << 10 ** 12",
    "a value that doubles": "x = [0]\nfor i in range(99):\n    x = [x, x]\ncfg.X = x\ns = 'a'\nfor i in range(99):\n    s += s",
    "a config that holds itself": "cfg.NET.ROOT = cfg\ncfg = cfg.clone()",
    "deep nesting": `cfg.X = ${"[".repeat(20_000)}${"]".repeat(20_000)}`,
  })) {
    it(`still finds the schema after ${name}`, async () => {
      assert.equal(display((await schemaAfter(code)).at("NET.DEPTH").value), "1");
    });
  }

  for (const [name, body] of Object.entries({
    "a return": "return sum(1 for a in range(999) for b in range(999))",
    "a loop that grows a list": "s = [0]\n    for _ in range(60):\n        s = s + s\n    return len(s)",
    "a loop that counts": "n = 0\n    for a in range(999):\n        for b in range(999):\n            n += 1\n    return n",
  })) {
    it(`has no value from ${name} that is cut short`, async () => {
      assert.equal((await schemaAfter(`def work():\n    ${body}\ncfg.X = work()`)).at("X").value.kind, "unknown");
    });
  }

  for (const line of ["cfg.NET.", "cfg.HALF =", "cfg.HALF = (1,", "cfg.HALF = 'abc", "def broken(", "if"]) {
    it(`reads the lines after the half-typed ${line}`, async () => {
      const { at, loader } = await schemaAfter(`${line}\ncfg.NET.WIDTH = 8`);
      assert.equal(display(at("NET.WIDTH").value), "8");
      assert.equal(loader.schema.open, undefined);
    });
  }
});

describe("documentation", () => {
  it("comes from the comments above and beside a key, without rulers and notes to tools", async () => {
    const { at } = await schemaAfter(
      [
        "# ------- #",
        "# Optimiser",
        "# ------- #",
        "cfg.OPT = CN()",
        "# Step size,",
        "# per batch.",
        "cfg.OPT.LR = 0.1  # Scaled by GPUs.",
        "cfg.OPT.X = '# no'  # noqa",
      ].join("\n"),
    );
    assert.deepEqual(
      [at("OPT").doc, at("OPT.LR").doc, at("OPT.X").doc],
      ["Optimiser", "Step size,\nper batch.\nScaled by GPUs.", undefined],
    );
  });
});

describe("how a script is started", () => {
  const entryOf = async (code, others = {}) => {
    const { project, path } = await openProject({
      "train.py": `import argparse, sys\nfrom yacs.config import CfgNode\ncfg = CfgNode({"A": 1})\n${code}`,
      ...others,
    });
    return project.script(path("train.py")).entry;
  };

  it("follows flags from a parser in another module, through a launcher", async () => {
    const entry = await entryOf(
      `import torch.multiprocessing as mp
from cli import make_parser
def worker(rank, args):
    cfg.merge_from_file(args.data)
    cfg.merge_from_file(args.method)
    cfg.merge_from_list(args.set)
if __name__ == "__main__":
    mp.spawn(worker, args=(make_parser().parse_args(),))`,
      {
        "cli.py": `import argparse
def make_parser():
    parser = argparse.ArgumentParser()
    for name in ("data", "method"):
        parser.add_argument(f"--{name}", help="a config")
    parser.add_argument_group("more").add_argument("-s", "--set", nargs="*", default=[])
    return parser`,
      },
    );
    assert.deepEqual(
      entry.arguments.map((argument) => argument.flags),
      [["--data"], ["--method"], ["-s", "--set"]],
    );
    assert.deepEqual(
      [entry.inputs, entry.overrides],
      [[{ argument: "data" }, { argument: "method" }], { from: "argument", argument: "set" }],
    );
  });

  for (const [name, code] of Object.entries({
    click:
      "import click\n@click.command()\n@click.option('--path')\ndef go(path):\n    cfg.merge_from_file(path)\nif __name__ == '__main__':\n    go()",
    Fire: "import fire\ndef go(path):\n    cfg.merge_from_file(path)\nif __name__ == '__main__':\n    fire.Fire()",
    absl: "from absl import app, flags\ndef main(_):\n    cfg.merge_from_file(flags.FLAGS.path)\nif __name__ == '__main__':\n    app.run(main)",
  })) {
    it(`reaches a merge behind ${name}`, async () => {
      const entry = await entryOf(code);
      assert.deepEqual([entry.runnable, entry.inputs.length], [true, 1]);
    });
  }

  it("takes positions of sys.argv for arguments", async () => {
    const entry = await entryOf("cfg.merge_from_file(sys.argv[1])\ncfg.merge_from_list(sys.argv[2:])");
    assert.deepEqual([entry.inputs, entry.overrides], [[{ argument: "argv1" }], { from: "argument", argument: "argv2" }]);
  });

  it("keeps the flag that one branch rewrites, and does not take a flag's value for the overrides", async () => {
    const entry = await entryOf(`p = argparse.ArgumentParser()
p.add_argument("--steps", nargs="+")
p.add_argument("--cfg")
p.add_argument("opts", nargs="*")
args = p.parse_args()
path = args.cfg
if path.startswith("zoo:"):
    path = "zoo/" + path[4:]
cfg.merge_from_file(path)
cfg.merge_from_list(["A", args.steps])
cfg.merge_from_list(args.opts)`);
    assert.deepEqual([entry.inputs, entry.overrides], [[{ argument: "cfg" }], { from: "argument", argument: "opts" }]);
  });

  it("reads on into an if whose condition calls a function", async () => {
    const entry = await entryOf(
      "def ready():\n    return True\ncfg.merge_from_file(sys.argv[1])\nif ready():\n    cfg.merge_from_list(sys.argv[2:])",
    );
    assert.deepEqual(entry.overrides, { from: "argument", argument: "argv2" });
  });

  it("does not take a name that is built into a path for the path", async () => {
    const entry = await entryOf(
      "p = argparse.ArgumentParser()\np.add_argument('name')\nargs, rest = p.parse_known_args()\ncfg.merge_from_file(f'configs/{args.name}.yaml')\ncfg.merge_from_list(rest)",
    );
    assert.deepEqual([entry.inputs[0].argument, entry.overrides], [undefined, { from: "unparsed" }]);
  });
});
