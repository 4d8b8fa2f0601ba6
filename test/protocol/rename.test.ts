import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { ensurePython } from "../hosts/python.mjs";
import { scratchFolder } from "../support/scratch";
import { DEFAULTS, FVCORE, inFolder, ON_BASE, RECAP, TRAIN } from "./fixtures";
import { BARE, startEditor, stopEditorsAfterEach } from "./harness";

const NET = `def rates(cfg):
    solver = cfg.OPT
    cfg.merge_from_list(["OPT.LR", cfg.OPT.LR * 2])
    return solver.LR, cfg["OPT"]["LR"], halved(cfg.OPT)


def halved(section):
    return section.LR / 2
`;
const PROJECT = {
  ...FVCORE,
  "train.py": `from net import rates\n${TRAIN.replace("cfg.dump()", "rates(cfg)")}`,
  "net.py": NET,
  "configs/exp.yaml": `${ON_BASE}OPT: {"LR": 0.5}  # tuned\n`,
};

const rename = (editor, newName) => editor.atCursor("textDocument/rename", { newName });
const references = async (editor, includeDeclaration = true) =>
  (await editor.atCursor("textDocument/references", { context: { includeDeclaration } })).map((each) => editor.place(each));

/** The places of an edit, by the id of their annotation. */
function grouped(editor, { documentChanges }) {
  const groups = {};
  for (const { textDocument, edits } of documentChanges) {
    for (const { annotationId, range } of edits) (groups[annotationId] ??= []).push(editor.place({ ...textDocument, range }));
  }
  return Object.fromEntries(Object.entries(groups).map(([id, places]) => [id, places.sort()]));
}

function train(editor, config) {
  const env = { ...process.env, PYTHONDONTWRITEBYTECODE: "1" };
  const run = spawnSync(ensurePython(), ["train.py", "--cfg", config], { cwd: editor.root, encoding: "utf8", env });
  return run.stdout.trim() || run.stderr;
}

describe("references and rename", () => {
  stopEditorsAfterEach();

  it("finds where a key is defined, set and read, from YAML and from Python", async () => {
    const editor = await startEditor([PROJECT, { "other.py": "def f(cfg, x):\n    return x.LR, cfg.NET.TAG\n" }]);
    const uses = ["net.py:3", "net.py:3", "net.py:4", "net.py:4", "net.py:8"];
    const all = ["configs/base.yaml:4", "configs/exp.yaml:2", "defaults.py:13", ...uses];
    assert.deepEqual(await references(editor.open("configs/base.yaml", "LR")), all);
    assert.deepEqual(await references(editor.open("net.py", "LR / 2")), all);
    assert.deepEqual(await references(editor, false), all.toSpliced(2, 1));
  });

  for (const [from, to] of [
    ["LR", "RATE"],
    ["OPT", "SOLVER"],
  ]) {
    it(`renames ${from} everywhere, and the real script prints the same`, async () => {
      const editor = await startEditor(PROJECT);
      assert.equal(train(editor, "configs/exp.yaml"), "(1.0, 1.0, 0.5)");
      const prepared = await editor.open("configs/base.yaml", from).atCursor("textDocument/prepareRename");
      assert.equal(editor.textAt(prepared.range), from);
      const edit = await rename(editor, to);
      assert.deepEqual(
        Object.values(edit.changeAnnotations).map((each) => each.needsConfirmation),
        [true],
      );
      editor.apply(edit);
      for (const [file, before] of Object.entries(PROJECT)) {
        assert.equal(editor.text(file), before.replaceAll(new RegExp(`\\b${from}\\b`, "g"), to));
        writeFileSync(editor.path(file), editor.text(file));
      }
      assert.equal(train(editor, "configs/exp.yaml"), "(1.0, 1.0, 0.5)");
    });
  }

  it("lists uncertain places without changing them", async () => {
    const uncertain = {
      "a/README.md": "Run it with OPT.LR 0.1\n",
      "a/run.sh": "python train.py OPT.LR 0.1\n",
      "a/util.py": "def f(cfg, name, x):\n    print(x.LR)\n    return cfg.OPT[name]\n",
      ...inFolder("b", { ...FVCORE, "defaults.py": DEFAULTS.replace("LR = 0.1", "LR = 0.7") }),
    };
    const editor = await startEditor([inFolder("a", FVCORE), uncertain]);
    const edit = await rename(editor.open("a/defaults.py", "LR = "), "RATE");
    assert.deepEqual(grouped(editor, edit), {
      rename: ["a/configs/base.yaml:4", "a/defaults.py:13"],
      text: ["a/README.md:1", "a/run.sh:1"],
      "unknown-object": ["a/util.py:2"],
      computed: ["a/util.py:3"],
      "other-schema": ["b/configs/base.yaml:4", "b/defaults.py:13"],
    });
    editor.apply(edit);
    for (const [file, text] of Object.entries(uncertain)) assert.equal(editor.text(file), text);
  });

  it("tells a key from its namesake, and leaves an anchor that serves both", async () => {
    const editor = await startEditor([
      FVCORE,
      {
        "defaults.py": DEFAULTS.replace("_C.OPT = CN()", '_C.NET.LR = 1.0\n_C.OPT = CN({"DECAY": 0.9})'),
        "configs/both.yaml": "NET: &both\n  LR: 0.3\nOPT: *both\n",
        "net.py": "def f(cfg):\n    part = cfg.NET if deep else None\n    return cfg.NET.LR, cfg.OPT.LR, cfg.OPT.DECAY\n",
      },
    ]);
    const groups = grouped(editor, await rename(editor.open("configs/base.yaml", "LR"), "RATE"));
    assert.deepEqual(groups, {
      rename: ["configs/base.yaml:4", "defaults.py:14", "net.py:3"],
      "shared-anchor": ["configs/both.yaml:2"],
    });
    editor.apply(await rename(editor.open("net.py", "DECAY"), "GAMMA"));
    assert.match(editor.text("defaults.py"), /CN\(\{"GAMMA": 0\.9\}\)/);
  });

  it("follows a key into another schema that holds a copy of the defaults", async () => {
    const sweep = "from defaults import CN, _C\n\nSWEEP = CN()\nSWEEP.RUNS = 3\nSWEEP.START = _C.clone()\n";
    const editor = await startEditor([
      FVCORE,
      {
        "sweeps/settings.py": sweep,
        "sweeps/run.py": TRAIN.replace("defaults import get_cfg", "settings import SWEEP").replace("get_cfg()", "SWEEP"),
        "sweeps/wide.yaml": "RUNS: 5\nSTART:\n  OPT:\n    LR: 0.3\n",
      },
    ]);
    const groups = grouped(editor, await rename(editor.open("configs/base.yaml", "LR"), "RATE"));
    assert.deepEqual(groups, { rename: ["configs/base.yaml:4", "defaults.py:13", "sweeps/wide.yaml:4"] });
  });

  it("renames through a root base that two scripts share", async () => {
    const child = "_BASE_: ../configs/base.yaml\nOPT:\n  LR: 0.3\n";
    const script = { "train.py": RECAP["train.py"], "exp.yaml": child };
    const editor = await startEditor([RECAP, inFolder("a", script), inFolder("b", script)]);
    const groups = grouped(editor, await rename(editor.open("a/exp.yaml", "LR"), "RATE"));
    assert.deepEqual(groups, { rename: ["a/exp.yaml:3", "b/exp.yaml:3", "configs/base.yaml:4"] });
  });

  it("gives an editor with no preview the sure edits, and a message", async () => {
    const editor = await startEditor([FVCORE, { "run.sh": "train OPT.LR 0.1\n" }], { capabilities: BARE });
    const { changes } = await rename(editor.open("configs/base.yaml", "LR"), "RATE");
    assert.deepEqual(Object.keys(changes).map(editor.name), ["configs/base.yaml", "defaults.py"]);
    assert.match(editor.messages("window/showMessage")[0].message, /leaves 1 uncertain place unchanged: run\.sh:1\./);
  });

  it("refuses a bad or taken name, and leaves other names to other servers", async () => {
    const editor = await startEditor([PROJECT, { "late.py": "def f(cfg):\n    cfg.OPT.STEPS = cfg.OPT.EPOCHS\n" }]);
    editor.open("net.py", "LR / 2");
    const reasons = {
      EPOCHS: /OPT\.EPOCHS already exists/,
      STEPS: /in use, at late\.py:2/,
      "2x": /cannot name a key/,
      "": /cannot name/,
    };
    const more = { "NET.LR": /last name alone/, lambda: /keyword/, on: /YAML/, items: /would hide/ };
    for (const [name, reason] of Object.entries({ ...reasons, ...more })) await assert.rejects(rename(editor, name), reason);
    assert.equal(await editor.open("net.py", "solver").atCursor("textDocument/prepareRename"), null);
  });

  it("refuses a key that a library defines or a loop names, but not one that the workspace adds", async () => {
    const library = scratchFolder({ "defaults.py": DEFAULTS });
    const adds =
      "cfg.OPT.EPOCHS = 5\n    cfg.OPT.MINE = 1\n    for n in 'AB':\n        cfg.OPT['X' + n] = 1\n    cfg.merge_from_file";
    const files = {
      "train.py": TRAIN.replace("cfg.merge_from_file", adds),
      "exp.yaml": "OPT:\n  LR: 0.5\n  EPOCHS: 1\n  MINE: 2\n  XA: 2\n",
    };
    const editor = await startEditor(files, { env: { PYTHONPATH: library } });
    const prepare = (name) => editor.open("exp.yaml", name).atCursor("textDocument/prepareRename");
    for (const name of ["LR", "EPOCHS"]) await assert.rejects(prepare(name), /defined outside the workspace, in .*defaults\.py/);
    await assert.rejects(prepare("XA"), /its name is computed, at train\.py/);
    assert.equal(grouped(editor, await rename(editor.open("exp.yaml", "MINE"), "OURS")).rename.length, 2);
  });

  it("finds keys as workspace symbols", async () => {
    const editor = await startEditor(PROJECT);
    const found = async (query) =>
      (await editor.request("workspace/symbol", { query })).map((each) => `${each.name} ${editor.place(each.location)}`);
    assert.deepEqual(await found("opt.lr"), ["OPT.LR defaults.py:13"]);
    assert.deepEqual(await found("headdim"), ["NET.HEAD.DIM defaults.py:10"]);
  });
});

describe("moving configs", () => {
  stopEditorsAfterEach();

  const CHAIN = {
    ...FVCORE,
    "configs/nets/mid.yaml": '_BASE_: "../base.yaml"  # shared\nOPT:\n  EPOCHS: 3\n',
    "configs/nets/leaf.yaml": "_BASE_: ./mid.yaml\nOPT:\n  AMP: True\n",
    "configs/top.yaml": "_BASE_: [base.yaml, nets/leaf.yaml]\n",
  };

  /** Asks, edits and moves as an editor does. Gives the first line of each file that was edited. */
  async function move(editor, from, to) {
    const edit = await editor.request("workspace/willRenameFiles", {
      files: [{ oldUri: editor.uri(from), newUri: editor.uri(to) }],
    });
    const texts = Object.entries(edit?.changes ?? {}).map(([uri, edits]) => [
      editor.name(uri),
      editor.edited(editor.name(uri), edits),
    ]);
    for (const [file, text] of texts) writeFileSync(editor.path(file), text);
    mkdirSync(dirname(editor.path(to)), { recursive: true });
    renameSync(editor.path(from), editor.path(to));
    return Object.fromEntries(texts.map(([file, text]) => [file, text.split("\n")[0]]));
  }

  it("updates the paths to a file and from it", async () => {
    const editor = await startEditor(CHAIN);
    const before = train(editor, "configs/top.yaml");
    assert.match(before, /EPOCHS: 3/);
    assert.deepEqual(await move(editor, "configs/nets/mid.yaml", "configs/nets/old #1/mid.yaml"), {
      "configs/nets/mid.yaml": '_BASE_: "../../base.yaml"  # shared',
      "configs/nets/leaf.yaml": "_BASE_: './old #1/mid.yaml'",
    });
    assert.equal(train(editor, "configs/top.yaml"), before);
  });

  it("updates only the paths that cross a moved folder's edge", async () => {
    const editor = await startEditor(CHAIN);
    assert.deepEqual(await move(editor, "configs/nets", "zoo"), {
      "configs/nets/mid.yaml": '_BASE_: "../configs/base.yaml"  # shared',
      "configs/top.yaml": "_BASE_: [base.yaml, ../zoo/leaf.yaml]",
    });
    assert.match(train(editor, "configs/top.yaml"), /EPOCHS: 3/);
    assert.deepEqual(await move(editor, "train.py", "main.py"), {});
  });

  it("keeps a path's scheme", async () => {
    const editor = await startEditor([RECAP, { "configs/exp.yaml": "_BASE_: conf://base.yaml\n" }]);
    assert.deepEqual(await move(editor, "configs/base.yaml", "configs/root/a.yaml"), {
      "configs/exp.yaml": "_BASE_: conf://root/a.yaml",
    });
  });
});
