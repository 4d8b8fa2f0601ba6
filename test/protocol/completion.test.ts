import assert from "node:assert/strict";
import { DEFAULTS, EXPERIMENT, FVCORE, ON_BASE, RECAP, TRAIN, YACS } from "./fixtures";
import { BARE, startEditor, stopEditorsAfterEach } from "./harness";

const editing = (text, options = {}, project = FVCORE) => startEditor([project, { [EXPERIMENT]: text }], options);

/** Each case is the text typed, the item accepted, and the text after it. */
async function assertEdits(editor, cases) {
  for (const [before, label, after] of cases) {
    assert.equal(await editor.type(EXPERIMENT, before).accept(label), after, JSON.stringify(before));
  }
}

describe("completion of keys", () => {
  stopEditorsAfterEach();

  it("offers the keys of this depth that are not there yet", async () => {
    const editor = await editing("OPT:\n  EPOCHS: 3\n  $0\nNET:\n  TAG: b\n");
    assert.deepEqual(await editor.labels(), ["LR", "AMP"]);
    assert.deepEqual(await editor.type(EXPERIMENT, "OPT:\n  $0\n  AMP: True\n").labels(), ["LR", "EPOCHS"]);
    assert.deepEqual(await editor.type(EXPERIMENT, "OPT:\n  AMP: True\n$0").labels(), ["_BASE_", "GPUS", "NET", "DATA"]);
  });

  it("offers in a list's dict the keys of its other dicts, written or inherited", async () => {
    const base = "STEPS:\n  - name: crop\n    size: 3\n";
    const editor = await editing(`${ON_BASE}STEPS:\n  - name: flip\n    $0`, {}, { ...RECAP, "configs/base.yaml": base });
    assert.deepEqual(await editor.labels(), ["size"]);
    assert.deepEqual(await editor.type(EXPERIMENT, `${ON_BASE}STEPS:\n  - odds: 1\n  - $0`).labels(), ["odds", "name", "size"]);
    await assertEdits(editor, [
      [`${ON_BASE}STEPS:\n  - na$0`, "name", `${ON_BASE}STEPS:\n  - name: `],
      [`${ON_BASE}STEPS: [{name: a, s$0}]`, "size", `${ON_BASE}STEPS: [{name: a, size: }]`],
    ]);
  });

  it("shows the type, the inherited value and the documentation", async () => {
    const editor = await editing(`${ON_BASE}OPT:\n  L$0`);
    const item = (await editor.completions()).find(({ label }) => label === "LR");
    assert.equal(item.detail, "float = 0.02");
    assert.match(item.documentation.value, /The learning rate at the first step\./);
  });

  it("keeps the base that follows a half-typed key", async () => {
    const editor = await editing(`LR$0\n${ON_BASE}`);
    assert.equal((await editor.completions()).find(({ label }) => label === "OPT.LR").detail, "float = 0.02");
  });

  it("follows the schema, the base and the binding between two letters", async () => {
    const other = TRAIN.replace("cfg = get_cfg()", "cfg = get_cfg()\n    cfg.OPT.LIMIT = 1");
    const editor = await editing(`${ON_BASE}OPT:\n  $0`, {}, { ...FVCORE, "tools/b.py": other });
    const details = async () => Object.fromEntries((await editor.completions()).map(({ label, detail }) => [label, detail]));
    assert.equal((await details()).LR, "float = 0.02");
    editor.type("configs/base.yaml", "OPT:\n  LR: 0.3\n").type(EXPERIMENT, `${ON_BASE}OPT:\n  L$0`);
    assert.equal((await details()).LR, "float = 0.3");
    editor.type(EXPERIMENT, `# cfgnode: tools/b.py\n${ON_BASE}OPT:\n  L$0`);
    assert.equal((await details()).LIMIT, "int = 1");
  });

  it("works in an empty file, and offers _BASE_ only where the library has it", async () => {
    assert.deepEqual(await (await editing("$0")).labels(), ["_BASE_", "GPUS", "NET", "OPT", "DATA"]);
    assert.deepEqual(await (await editing("$0", {}, YACS)).labels(), ["GPUS", "NET", "OPT", "DATA"]);
  });

  it("writes a key on a half-typed line", async () => {
    await assertEdits(await editing(""), [
      ["OPT:\n  EP$0", "EPOCHS", "OPT:\n  EPOCHS: "],
      ["OPT:\n  EP$0\n  LR: 0.5\n", "EPOCHS", "OPT:\n  EPOCHS: \n  LR: 0.5\n"],
      ["OPT:\n  LR: 0.5\n  EP$0  # why\nNET:\n  TAG: b\n", "EPOCHS", "OPT:\n  LR: 0.5\n  EPOCHS:   # why\nNET:\n  TAG: b\n"],
      ["OPT:\n  E$0PX: 3\n", "EPOCHS", "OPT:\n  EPOCHS: 3\n"],
      ["NET:\n    TAG: b\n    H$0", "HEAD", "NET:\n    TAG: b\n    HEAD:\n        "],
      ["NET:\r\n  TAG: b\r\nO$0\r\n", "OPT", "NET:\r\n  TAG: b\r\nOPT:\r\n  \r\n"],
      ["NET:\n  TAG: |\n    text\n  C$0", "CKPT", "NET:\n  TAG: |\n    text\n  CKPT: "],
      ["DATA:\n  TAPS:\n  - a\n  S$0", "SETS", "DATA:\n  TAPS:\n  - a\n  SETS: "],
      ["GPUS: {A: &x:\n  B:\n    C: 1\nO$0", "OPT", "GPUS: {A: &x:\n  B:\n    C: 1\nOPT:\n  "],
      ["# only a comment\n---\n_B$0", "_BASE_", "# only a comment\n---\n_BASE_: "],
    ]);
  });

  it("writes a key in a flow map, closed or not", async () => {
    await assertEdits(await editing(""), [
      ["OPT: {$0}", "LR", "OPT: {LR: }"],
      ["OPT: {LR: 0.5, EP$0}", "EPOCHS", "OPT: {LR: 0.5, EPOCHS: }"],
      ["OPT: {LR: 0.5, EP$0", "EPOCHS", "OPT: {LR: 0.5, EPOCHS: "],
      ["OPT: {\n  LR: 0.5,\n  A$0\n }", "AMP", "OPT: {\n  LR: 0.5,\n  AMP: \n }"],
      ["NET: {TAG: '😀😀', C$0}", "CKPT", "NET: {TAG: '😀😀', CKPT: }"],
      ["NET: {H$0}", "HEAD", "NET: {HEAD: {$0}}"],
      ["NET: {DI$0}", "HEAD.DIM", "NET: {HEAD: {DIM: $0}}"],
    ]);
  });

  it("uses no snippet or command for a client that has none", async () => {
    const editor = await editing("NET: {H$0}", { capabilities: BARE });
    assert.equal(await editor.accept("HEAD"), "NET: {HEAD: {}}");
    assert.deepEqual(
      (await editor.completions()).filter(({ command }) => command),
      [],
    );
  });

  it("inserts the nesting of a leaf typed at an outer level, or joins the section that is there", async () => {
    await assertEdits(await editing(""), [
      ["dim$0", "NET.HEAD.DIM", "NET:\n  HEAD:\n    DIM: "],
      ["NET:\n  TAG: b\n  DI$0", "HEAD.DIM", "NET:\n  TAG: b\n  HEAD:\n    DIM: "],
      ["OPT.L$0", "OPT.LR", "OPT:\n  LR: "],
      ["OPT:\n  AMP: True\nLR$0\n", "OPT.LR", "OPT:\n  AMP: True\n  LR: \n"],
      ["OPT:\r\n  AMP: True\r\nLR$0", "OPT.LR", "OPT:\r\n  AMP: True\r\n  LR: "],
      ["OPT:\n  AMP: True  # fast\nGPUS: (1,)\nLR$0\n", "OPT.LR", "OPT:\n  AMP: True  # fast\n  LR: 0.1\nGPUS: (1,)\n"],
      ["OPT:\r\n  AMP: True\r\nGPUS: (1,)\r\nLR$0\r\n", "OPT.LR", "OPT:\r\n  AMP: True\r\n  LR: 0.1\r\nGPUS: (1,)\r\n"],
      ["OPT:\n  AMP: True\nGPUS: (1,)\nLR$0", "OPT.LR", "OPT:\n  AMP: True\n  LR: 0.1\nGPUS: (1,)\n"],
      ["DIM$0\nNET:\n  TAG: b\n", "NET.HEAD.DIM", "NET:\n  TAG: b\n  HEAD:\n    DIM: 8\n"],
      [`${ON_BASE}OPT: {AMP: True}\nLR$0\n`, "OPT.LR", `${ON_BASE}OPT: {AMP: True, LR: 0.02}\n`],
    ]);
  });

  it("selects the value of a key that went elsewhere", async () => {
    for (const text of ["OPT:\n  AMP: True\nGPUS: (1,)\nLR$0\n", "GPUS: (1,)\nLR$0\nOPT: {AMP: True}\n"]) {
      const editor = await editing(text);
      const { command } = (await editor.completions()).find(({ label }) => label === "OPT.LR");
      editor.type(EXPERIMENT, await editor.accept("OPT.LR"));
      await editor.request("workspace/executeCommand", command);
      assert.equal(editor.textAt(editor.messages("window/showDocument")[0].selection), "0.1");
    }
  });

  it("offers nothing where no key can stand", async () => {
    const editor = await editing("");
    for (const text of [
      "OPT:\n  # L$0",
      "OPT:\n  LR: 0.5 # $0",
      "NET:\n  TAG: |\n    C$0",
      "NOPE:\n  $0\nGPUS: (1,)",
      "GPUS:\n  $0",
    ]) {
      assert.deepEqual(await editor.type(EXPERIMENT, text).labels(), [], text);
    }
    assert.ok(!(await editor.type(EXPERIMENT, "OPT:\n  LR: 0.5\nLR$0").labels()).includes("OPT.LR"));
  });

  it("pops up at the dot of a path, not at that of a number", async () => {
    const editor = await editing("OPT.$0");
    assert.ok((await editor.labels(".")).includes("OPT.LR"));
    assert.deepEqual(await editor.type(EXPERIMENT, "OPT:\n  LR: 0.$0").labels("."), []);
  });

  it("borrows other configs' keys in a section that takes new ones, and only there", async () => {
    const project = {
      ...FVCORE,
      "defaults.py": DEFAULTS.replace("_C.NET.HEAD = CN()", "_C.NET.HEAD = CN(new_allowed=True)"),
      "configs/other.yaml": "NET:\n  HEAD:\n    DIM: 4\n    STAGE:\n      BLOCKS: 2\nOPT:\n  LRR: 0.5\n",
    };
    const editor = await editing("NET:\n  HEAD:\n    $0", {}, project);
    assert.deepEqual(await editor.labels(), ["DIM", "STAGE"]);
    assert.deepEqual(await editor.type(EXPERIMENT, "OPT:\n  $0").labels(), ["LR", "EPOCHS", "AMP"]);
    await assertEdits(editor, [["NET:\n  HEAD:\n    STAGE:\n      B$0", "BLOCKS", "NET:\n  HEAD:\n    STAGE:\n      BLOCKS: "]]);
  });

  it("completes from the bases where there is no schema", async () => {
    const editor = await startEditor({
      "base.yaml": "OPT:\n  LR: 0.1\n  WARMUP: 5\n",
      "exp.yaml": `${ON_BASE}OPT:\n  LR: 0.2\n  W$0`,
    });
    assert.deepEqual(await editor.labels(), ["WARMUP"]);
  });
});

describe("completion of values", () => {
  stopEditorsAfterEach();
  const OTHERS = {
    ...FVCORE,
    "configs/a.yaml": "NET:\n  TAG: deep\nOPT:\n  LR: 0.5\nDATA:\n  SETS: ('b', 'c')\n  TAPS: [res2, res3]\n",
    "configs/b.yaml": "NET:\n  TAG: \"'12'\"\nOPT:\n  LR: 0.3\n",
    "configs/c.yaml": "OPT:\n  LR: 0.3\n",
    "configs/wrong.yaml": "OPT:\n  LR: fast\n",
  };

  it("offers nothing in place of a number that is being typed", async () => {
    const editor = await editing("$0", {}, OTHERS);
    for (const typed of ["1", "0.", "-2", "1e-"]) {
      assert.deepEqual(await editor.type(EXPERIMENT, `${ON_BASE}OPT:\n  LR: ${typed}$0`).labels(), [], typed);
    }
  });

  it("lists the inherited value, the default, then what other configs use, commonest first", async () => {
    const editor = await editing(`${ON_BASE}OPT:\n  LR: $0`, {}, OTHERS);
    assert.deepEqual(
      (await editor.completions()).map(({ label, detail }) => [label, detail]),
      [
        ["0.02", "inherited from base.yaml"],
        ["0.1", "default"],
        ["0.3", "in 2 configs"],
        ["0.5", "in 1 config"],
      ],
    );
  });

  it("offers both booleans", async () => {
    assert.deepEqual(await (await editing("OPT:\n  AMP: $0")).labels(), ["False", "True"]);
  });

  it("replaces the whole value, spelled so that the library reads it back", async () => {
    await assertEdits(await editing("", {}, OTHERS), [
      ["OPT:\n  AMP: T$0", "True", "OPT:\n  AMP: True"],
      ["OPT:\n  AMP:$0\n", "True", "OPT:\n  AMP: True\n"],
      ["OPT:\n  LR: 0$0.77  # why\n", "0.5", "OPT:\n  LR: 0.5  # why\n"],
      ['NET:\n  TAG: "d$0"\n', '"deep"', 'NET:\n  TAG: "deep"\n'],
      ["NET:\n  TAG: $0\n", `"'12'"`, `NET:\n  TAG: "'12'"\n`],
      ["DATA:\n  SETS: ($0)\n", "('b', 'c')", "DATA:\n  SETS: ('b', 'c')\n"],
      ["OPT: {AMP: $0, LR: 0.5}", "True", "OPT: {AMP: True, LR: 0.5}"],
      ["DATA:\n  TAPS: [res4, r$0]\n", "res2", "DATA:\n  TAPS: [res4, res2]\n"],
      ["DATA:\n  TAPS:\n    - $0\n", "res3", "DATA:\n  TAPS:\n    - res3\n"],
    ]);
  });
});

describe("completion of paths", () => {
  stopEditorsAfterEach();

  it("lists the other configs and the folders after _BASE_", async () => {
    const editor = await editing(
      "_BASE_: $0",
      {},
      { ...FVCORE, "configs/sub/my é.yml": "GPUS: (1,)\n", "configs/notes.txt": "" },
    );
    assert.deepEqual(await editor.labels(), ["base.yaml", "sub/", "../"]);
    await assertEdits(editor, [
      ["_BASE_: b$0\nGPUS: (1,)\n", "base.yaml", "_BASE_: base.yaml\nGPUS: (1,)\n"],
      ['_BASE_: "sub/$0"\n', "my é.yml", '_BASE_: "sub/my é.yml"\n'],
      ["_BASE_: '../configs/b$0", "base.yaml", "_BASE_: '../configs/base.yaml'"],
      ["_BASE_: [base.yaml, s$0]\n", "sub/", "_BASE_: [base.yaml, sub/]\n"],
      ["_BASE_:\n  - $0\n", "base.yaml", "_BASE_:\n  - base.yaml\n"],
    ]);
  });

  it("follows recap's schemes, in _BASE_ and in values", async () => {
    await assertEdits(await editing("", {}, RECAP), [
      ["_BASE_: c$0\n", "conf://", "_BASE_: conf://\n"],
      ["_BASE_: conf://$0\n", "base.yaml", "_BASE_: conf://base.yaml\n"],
      [`${ON_BASE}DATA:\n  PATH: data://extra/$0`, "more.txt", `${ON_BASE}DATA:\n  PATH: data://extra/more.txt`],
    ]);
  });
});
