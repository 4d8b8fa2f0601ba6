import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { ensurePython } from "../hosts/python.mjs";
import { DEFAULTS, EXPERIMENT, FVCORE, ON_BASE, RECAP, YACS } from "./fixtures";
import { startEditor, stopEditorsAfterEach } from "./harness";

const FLATTEN = `
def flat(node, prefix=""):
    for key, value in node.items():
        yield from flat(value, f"{prefix}{key}.") if isinstance(value, dict) else [f"{prefix}{key} = {value!r}"]
`;
const MERGE = "from defaults import get_cfg\ncfg = get_cfg()\ncfg.merge_from_file(sys.argv[1])";
const RECAP_LOAD = "from train import CfgNode\ncfg = CfgNode.load_yaml_with_base(sys.argv[1])";
const AWKWARD = `GPUS: [1, 2]
NET:
  CKPT: "two\\nlines # é: 😀"
  TAG: "'12'"
OPT:
  EPOCHS: 0x10
  LR: 1e-7
DATA:
  SETS: ("a b", 1e-4, None, (1,))
  TAPS: [1e-4, "no", ~]
`;

function loadedByLibrary(editor, load, file) {
  const program = `import sys\n${FLATTEN}\n${load}\nprint(ascii(sorted(flat(cfg))))`;
  return execFileSync(ensurePython(), ["-B", "-X", "utf8", "-c", program, editor.path(file)], {
    cwd: editor.root,
    encoding: "utf8",
  });
}

const effective = (editor, options = {}) =>
  editor.request("cfgnode/effectiveConfig", { uri: editor.uri(EXPERIMENT), ...options });

describe("effective config", () => {
  stopEditorsAfterEach();

  const CASES = [
    ["yacs", YACS, AWKWARD, MERGE, [{}, { changedOnly: true }]],
    ["fvcore", FVCORE, ON_BASE + AWKWARD.replace("  LR: 1e-7\n", ""), MERGE, [{}, { changedOnly: true }, { origins: false }]],
    [
      "recap",
      RECAP,
      "_BASE_: conf://base.yaml\nOPT:\n  LR: 1.0e-7\n  PHASES:\n    - {EPOCHS: 2, NAME: '12'}\n",
      RECAP_LOAD,
      [{}, { changedOnly: true }],
    ],
  ];
  for (const [library, project, config, load, modes] of CASES) {
    it(`loads in the real ${library} to the same values, saved anywhere`, async () => {
      const editor = await startEditor([project, { [EXPERIMENT]: config }]);
      const expected = loadedByLibrary(editor, load, EXPERIMENT);
      assert.match(expected, /OPT\.LR = /);
      for (const mode of modes) {
        editor.changeOnDisk({ "saved/effective.yaml": await effective(editor, mode) });
        assert.equal(loadedByLibrary(editor, load, "saved/effective.yaml"), expected, JSON.stringify(mode));
      }
    });
  }

  it("gives each value's origin, and follows unsaved edits", async () => {
    const editor = (await startEditor(FVCORE)).type(EXPERIMENT, `${ON_BASE}OPT:\n  EPOCHS: 3\n`);
    const text = await effective(editor);
    assert.match(text, /^# Effective config of configs\/exp\.yaml, as train\.py loads it\n/);
    assert.match(
      text,
      /\n {2}LR: 0\.02 +# base\.yaml:4, was 0\.1\n {2}EPOCHS: 3 +# exp\.yaml:3, was 10\n {2}AMP: False +# default\n/,
    );
    assert.equal(
      await effective(editor, { changedOnly: true, origins: false }),
      "NET:\n  TAG: wide\nOPT:\n  LR: 0.02\n  EPOCHS: 3\n",
    );
  });

  it("counts a value that is set to its default as unchanged", async () => {
    const editor = (await startEditor(FVCORE)).type(EXPERIMENT, `${ON_BASE}OPT:\n  LR: 0.1\n  EPOCHS: 10\n`);
    assert.equal(await effective(editor, { changedOnly: true, origins: false }), "NET:\n  TAG: wide\n");
  });

  it("says where it falls short", async () => {
    const defaults = `import socket\n${DEFAULTS.replace('CKPT = ""', "CKPT = socket.gethostname()")}`;
    const editor = await startEditor([FVCORE, { "defaults.py": defaults, [EXPERIMENT]: "OPT:\n  LR: 0.5\n  LRR: 0.5\n" }]);
    const text = await effective(editor);
    assert.match(text, /# The config has 1 error and does not load\./);
    assert.match(text, /# .*CKPT.*socket\.gethostname\(\)/);
  });
});
