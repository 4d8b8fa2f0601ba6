import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { commandLine } from "../../../client/src/runs/command/commandLine";
import { launchHandlers } from "../../../server/src/features/launch";
import { ensurePython } from "../../hosts/python.mjs";
import { openProject } from "../../support/project";
import { scratchFolder } from "../../support/scratch";

export const DEFAULTS = `
from yacs.config import CfgNode as CN

def get_cfg(Node=CN):
    cfg = Node()
    cfg.NET = Node()
    cfg.NET.CKPT = ""
    cfg.NET.TAG = "a"
    cfg.OPT = Node()
    # The learning rate.
    cfg.OPT.LR = 0.1
    cfg.OPT.EPOCHS = 10
    cfg.OPT.AMP = False
    cfg.OPT.RATES = [0.1]
    cfg.DATA = Node()
    cfg.DATA.SETS = ("a",)
    cfg.GPUS = (0,)
    cfg.OUTPUT_DIR = "out"
    return cfg

def report(cfg, args):
    import json
    def flat(node, prefix=""):
        for name, value in node.items():
            yield from flat(value, f"{prefix}{name}.") if isinstance(value, dict) else [(prefix + name, repr(value))]
    print(json.dumps({"cfg": dict(flat(cfg)), "args": vars(args)}))
`;

/** A script on DEFAULTS that prints its config and arguments as JSON. `body` parses `args` and merges into `cfg`. */
export function script(body, node = "") {
  const imports = [
    "import argparse",
    "from defaults import get_cfg, report",
    "from fvcore.common.config import CfgNode as WithBase",
  ];
  const start = [...imports.slice(0, node ? 3 : 2), `cfg = get_cfg(${node})`, "parser = argparse.ArgumentParser()"];
  return [...start, ...body, "report(cfg, args)", ""].join("\n");
}

export const TRAILING_PAIRS = [
  'parser.add_argument("--cfg", required=True)',
  'parser.add_argument("--resume", action="store_true", help="go on from the last checkpoint")',
  'parser.add_argument("opts", nargs=argparse.REMAINDER)',
  "args = parser.parse_args()",
  "cfg.merge_from_file(args.cfg)",
  "cfg.merge_from_list(args.opts)",
];

/** Fields from an object: a string is a field's text, and anything else its sweep. */
export function fields(values = {}) {
  return Object.entries(values).map(([name, value]) =>
    typeof value === "string" ? { name, text: value } : { name, text: "", sweep: value },
  );
}

/** A workspace, with the launch requests and a way to run a plan with the real Python. */
export async function workspace(files) {
  const { project, root, path, files: disk } = await openProject(files);
  const request = (name, params) => launchHandlers[`cfgnode/launch/${name}`](project, { file: root, ...params }, async () => {});
  const specOf = ({ overrides, arguments: given, ...rest } = {}) => ({
    script: "train.py",
    configs: ["exp.yaml"],
    ...rest,
    overrides: Array.isArray(overrides) ? overrides : fields(overrides),
    arguments: Array.isArray(given) ? given : fields(given),
  });
  const plan = (choices) => request("plan", { spec: specOf(choices), tag: "tag" });

  const start = ({ trials, problems, launcher, module }, { index = 0, frozen = false } = {}) => {
    assert.deepEqual(
      problems.filter(({ severity }) => severity === "error"),
      [],
    );
    const { plan, spec } = trials[index];
    const { files } = frozen ? plan.frozen : plan.command;
    const runFolder = scratchFolder(Object.fromEntries(files.map(({ name, content }) => [name, content])));
    const settings = { interpreter: ensurePython(), cwd: resolve(root, spec.workingFolder ?? ""), launcher, module };
    const { argv, cwd } = commandLine(plan, settings, { runFolder, frozen });
    return spawnSync(argv[0], argv.slice(1), { cwd, encoding: "utf8", timeout: 50_000 });
  };
  const run = (planned, options) => {
    const { status, stdout, stderr } = start(planned, options);
    assert.equal(status, 0, stderr);
    return JSON.parse(stdout);
  };
  return { project, disk, root, path, request, specOf, plan, start, run, launch: async (choices) => run(await plan(choices)) };
}

export const wordsOf = ({ trials }) => trials[0].plan.command.words;
export const errorsOf = ({ problems }) => problems.filter(({ severity }) => severity === "error");
