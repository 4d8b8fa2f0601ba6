import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { leavesOf } from "../../server/src/dialects/tree";
import { repr } from "../../server/src/python/repr";
import { ensurePython } from "../hosts/python.mjs";
import { openProject } from "../support/project";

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

/**
 * Runs the fixture's script for real, and asserts that the analysis gives its verdict and, if it loads, its global `cfg`.
 * Returns the analysis and the real outcome.
 */
export async function agreeWithScript(
  fixture,
  { script = "train.py", config = "configs/exp.yaml", args = ["--cfg", config], env = {} } = {},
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
  const values = Object.fromEntries(
    [...leavesOf(analysis.resolution.root)].map(([path, leaf]) => [path.join("."), repr(leaf.value)]),
  );
  if (real.values) assert.deepEqual(values, real.values);
  return { ...opened, loader: analysis.binding.loader, real };
}
