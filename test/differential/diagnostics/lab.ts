// A small project whose train.py is both analysed and really run, so that the two verdicts can be compared.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { TextDocument } from "vscode-languageserver-textdocument";
import { codeActions, diagnose } from "../../../server/src/features/diagnostics";
import { toFile } from "../../../server/src/features/uris";
import { applyEdits } from "../../../server/src/features/yamlEdits";
import { ensurePython } from "../../hosts/python.mjs";
import { openProject } from "../../support/project";

export const CONFIG = "configs/exp.yaml";

export const WHOLE_FILE = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };

export const DEFAULTS = `
_C = CN()
_C.NET = CN()
_C.NET.CKPT = ""
_C.NET.TAG = "a"
_C.OPT = CN()
_C.OPT.LR = 0.1
_C.OPT.EPOCHS = 10
_C.OPT.AMP = False
_C.OPT.RATES = [0.1]  # one for each group
_C.DATA = CN()
_C.DATA.SETS = ("a",)
_C.GPUS = (0,)
_C.register_deprecated_key("OPT.NESTEROV")
_C.register_deprecated_key("OPT.DAMPENING")
_C.register_renamed_key("OPT.BASE_LR", "OPT.LR")
_C.register_renamed_key("WEIGHTS", "NET.CKPT")
_C.register_renamed_key("DATA.SET", "DATA.SETS", message="It is a tuple now.")
`;

const SHOW = `import json


def leaves(node, prefix):
    for name, value in node.items():
        if isinstance(value, dict):
            yield from leaves(value, prefix + name + ".")
        else:
            yield prefix + name, repr(value)


def show(cfg):
    print(json.dumps(dict(leaves(cfg, ""))))
`;

const script = (imports, load) => `import argparse
${imports}
from show import show

if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--config")
    args = parser.parse_args()
    ${load.join("\n    ")}
    show(cfg)
`;

const withDefaults = (module, mergeArguments = "") => ({
  "defaults.py": `from ${module} import CfgNode as CN\n${DEFAULTS}`,
  "train.py": script("from defaults import _C", ["cfg = _C.clone()", `cfg.merge_from_file(args.config${mergeArguments})`]),
});

const LIBRARIES = {
  yacs: withDefaults("yacs.config"),
  fvcore: withDefaults("fvcore.common.config"),
  "fvcore, unsafe": withDefaults("fvcore.common.config", ", allow_unsafe=True"),
  recap: {
    "configs/base.yaml": "NET:\n  TAG: a\nOPT:\n  LR: 0.1\n  RATES: [0.1]\n",
    "train.py": script(
      "from pathlib import Path\nfrom recap import CfgNode\nfrom recap.path_manager import register_translator",
      [
        'register_translator("conf", Path(__file__).resolve().parent / "shared")',
        "cfg = CfgNode.load_yaml_with_base(args.config)",
      ],
    ),
  },
};

export async function openLab(text, { library = "yacs", files = {}, config = CONFIG, settings = undefined } = {}) {
  // The neighbour shows that the folder holds this script's configs, however broken the one under test is.
  const neighbour = {
    "configs/good.yaml": `${library === "recap" ? "_BASE_: base.yaml\n" : ""}NET:\n  TAG: good\nOPT:\n  LR: 0.5\n`,
  };
  const fixture = { ...LIBRARIES[library], ...neighbour, "show.py": SHOW, [config]: text, ...files };
  const { project, files: workspace, root, path } = await openProject(fixture, settings);
  const file = path(config);
  const read = (name = config) => readFileSync(path(name), "utf8");
  const actions = (only = undefined) => codeActions(project, file, WHOLE_FILE, only);
  return {
    project,
    workspace,
    path,
    read,
    actions,
    findings: () => diagnose(project, file),
    /** What `check` would print. */
    alarms: () => diagnose(project, file).filter(({ severity }) => severity !== "hint"),
    marked: ({ at }) => TextDocument.create("", "", 0, readFileSync(at.file, "utf8")).getText(at.range),

    /** `values` maps dotted keys to reprs; `error` is the exception's text. */
    runReally(environment = {}) {
      const env = { ...process.env, PYTHONDONTWRITEBYTECODE: "1", PYTHONUTF8: "1", ...environment };
      const run = spawnSync(ensurePython(), ["train.py", "--config", config], { cwd: root, encoding: "utf8", env });
      return run.status === 0
        ? { values: JSON.parse(run.stdout) }
        : { error: run.stderr.slice(run.stderr.search(/^[\w.]+Error\b/m)) };
    },

    apply(title, only = undefined) {
      const offered = actions(only);
      const action = offered.find((each) => each.title === title);
      assert.ok(action, `"${title}" is not among: ${offered.map((each) => each.title).join(" | ")}`);
      for (const [uri, edits] of Object.entries(action.edit.changes)) {
        const target = toFile(uri);
        writeFileSync(target, applyEdits(readFileSync(target, "utf8"), edits));
        workspace.forget(target);
        project.fileChanged(target, "changed");
      }
    },
  };
}

export function assertLoads(lab, expected) {
  const { values, error } = lab.runReally();
  assert.equal(error, undefined);
  assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, values[key]])), expected);
}

/**
 * One mistake as a test. The library `raises` or `loads`; we report one finding with `code`, on the text `marked`,
 * that `says` something; and after `fix` the file reads `after`, the library loads what was `meant`, and we are silent.
 */
export function mistake(name, text, { raises, loads, code, marked, says, fix, after, meant, ...options }) {
  it(name, async () => {
    const lab = await openLab(text, options);
    if (raises) assert.match(lab.runReally().error ?? "It loads.", raises);
    else assertLoads(lab, loads);
    const alarms = lab.alarms();
    assert.deepEqual(
      alarms.map((each) => [each.severity, each.code]),
      code ? [[raises ? "error" : "warning", code]] : [],
    );
    if (marked !== undefined) assert.equal(lab.marked(alarms[0]), marked);
    if (says) assert.match(alarms[0].message, says);
    if (!fix) return;
    lab.apply(fix);
    if (after !== undefined) assert.equal(lab.read(), after);
    assertLoads(lab, meant);
    assert.deepEqual(lab.alarms(), []);
  });
}
