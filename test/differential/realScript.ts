import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { entryAt, leavesOf } from "../../server/src/dialects/tree";
import { repr } from "../../server/src/python/repr";
import { ensurePython } from "../hosts/python.mjs";
import { openProject } from "../support/project";
import { splitFiles } from "../support/scratch";

const DRIVER = `
import json, os, runpy, sys
def flat(node, prefix=""):
    for key, value in node.items():
        yield from flat(value, f"{prefix}{key}.") if isinstance(value, dict) else [(prefix + key, repr(value))]
sys.argv = sys.argv[1:]
sys.path[0] = os.path.dirname(os.path.abspath(sys.argv[0]))
sys.path.append(os.getcwd())
try:
    answer = {"values": dict(flat(runpy.run_path(os.path.abspath(sys.argv[0]), run_name="__main__")["cfg"]))}
except (KeyError, ValueError, FileNotFoundError) as error:
    answer = {"error": repr(error)}
print(json.dumps(answer))
`;

/** Whether the analysis says that it cannot tell this key's value, or whether the key is there. */
function admitsDoubt(root, key) {
  const path = key.split(".");
  const entry = entryAt(root, path);
  if (entry) return entry.kind === "leaf" && repr(entry.value) === undefined;
  return Boolean(path.map((_, length) => entryAt(root, path.slice(0, length))).findLast(Boolean).open);
}

/**
 * Runs the fixture's script for real, and asserts that the analysis gives its verdict and, if it loads, its global `cfg`.
 * With `cautious`, it may admit doubt instead, and have more keys; `verdictOnly` compares no values.
 * Returns the analysis and the real outcome.
 */
export async function agreeWithScript(
  fixture,
  {
    script = "train.py",
    config = "configs/exp.yaml",
    args = ["--cfg", config],
    env = {},
    cautious = false,
    verdictOnly = false,
  } = {},
) {
  const opened = await openProject(fixture, {}, env);
  const environment = { ...process.env, ...(typeof env === "function" ? env(opened.root) : env) };
  const { stdout } = await promisify(execFile)(ensurePython(), ["-B", "-c", DRIVER, script, ...args], {
    cwd: opened.root,
    env: environment,
  });
  const real = JSON.parse(stdout.trim().split("\n").at(-1));
  const analysis = opened.project.analyse(opened.path(config));
  assert.equal(analysis?.binding.loader.entry.script, opened.path(script));
  const errors = analysis.resolution.problems.filter((problem) => problem.severity === "error").map((problem) => problem.message);
  assert.equal(errors.length > 0, "error" in real, `the library gave ${real.error}; we gave ${errors}`);
  if (verdictOnly) return { ...opened, real };
  const values = Object.fromEntries(
    [...leavesOf(analysis.resolution.root)].map(([path, leaf]) => [path.join("."), repr(leaf.value)]),
  );
  if (real.values && cautious) {
    for (const [key, value] of Object.entries(real.values))
      if (!admitsDoubt(analysis.resolution.root, key)) assert.equal(values[key], value, key);
  } else if (real.values) assert.deepEqual(values, real.values);
  return { ...opened, loader: analysis.binding.loader, real };
}

const PARSE = `
import argparse
parser = argparse.ArgumentParser()
parser.add_argument("--cfg")
parser.add_argument("--model", default="b")
parser.add_argument("opts", nargs=argparse.REMAINDER)
args = parser.parse_args()
`;

/** `train.py` of the fixture leaves the defaults in `cfg`; the merge is added here, unless the script has its own. */
export async function agreeOnSchema(fixture, options = {}) {
  const files = { "configs/exp.yaml": "", ...(typeof fixture === "string" ? splitFiles(fixture) : fixture) };
  const script = options.script ?? "train.py";
  const merge = files[script].includes("(args.cfg)") ? "" : "cfg.merge_from_file(args.cfg)";
  files[script] = `from yacs.config import CfgNode as CN\n${PARSE}${files[script]}\n${merge}\n`;
  const { real, loader } = await agreeWithScript(files, options);
  assert.ok(real.values, real.error);
  if (!options.cautious) assert.equal(loader.schema.open, undefined);
}
