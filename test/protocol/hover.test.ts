import assert from "node:assert/strict";
import { DEFAULTS, EXPERIMENT, FVCORE, ON_BASE, RECAP } from "./fixtures";
import { startEditor, stopEditorsAfterEach } from "./harness";

const editing = (text, project = FVCORE) => startEditor([project, { [EXPERIMENT]: text }]);

describe("hover", () => {
  stopEditorsAfterEach();

  it("shows a leaf's value, type and documentation, then each layer with a link", async () => {
    const editor = await editing(`${ON_BASE}OPT:\n  L$0R: 0.5\n`);
    const expected = [
      "```python\nOPT.LR: float = 0.5\n```",
      "The learning rate at the first step.",
      "---",
      [
        `- default \`0.1\` in [defaults.py:13](${editor.uri("defaults.py")}#L13)`,
        `- base \`0.02\` in [base.yaml:4](${editor.uri("configs/base.yaml")}#L4)`,
        `- **this file** \`0.5\` in [exp.yaml:3](${editor.uri(EXPERIMENT)}#L3)`,
      ].join("\n"),
    ];
    assert.equal(await editor.hover(), expected.join("\n\n"));
  });

  it("shows what the library makes of a value", async () => {
    const editor = await editing("OPT:\n  LR: 1e$0-4\n");
    assert.match(await editor.hover(), /OPT\.LR: float = 0\.0001/);
    assert.match(await editor.type(EXPERIMENT, "NET:\n  $0CKPT:\n").hover(), /NET\.CKPT = None/);
    assert.match(await editor.type(EXPERIMENT, "$0GPUS: [1, 2]\n").hover(), /GPUS: tuple = \(1, 2\)/);
  });

  it("shows a section's effective contents, inherited keys included", async () => {
    const editor = await editing(`${ON_BASE}N$0ET:\n  CKPT: w.pt\n`);
    const hover = await editor.hover();
    assert.match(hover, /NET:\n {2}CKPT: 'w\.pt' {2}# this file\n {2}TAG: 'wide' {2}# base\.yaml:2\n {2}HEAD:\n {4}DIM: 8\n/);
    assert.match(hover, /How the network is built\./);
  });

  it("shortens a large section to what configs set", async () => {
    const many = Array.from({ length: 70 }, (_, index) => `_C.NET.HEAD.K${index} = 0\n`).join("");
    const editor = await editing("$0NET:\n  HEAD:\n    K69: 1\n", {
      ...FVCORE,
      "defaults.py": DEFAULTS.replace("_C.OPT = ", `${many}_C.OPT = `),
    });
    assert.match(await editor.hover(), /NET:\n {2}HEAD: {2}# and 70 defaults\n {4}K69: 1 {2}# this file\n {2}CKPT: ''\n/);
  });

  it("shows the chain on _BASE_ and on its path", async () => {
    const editor = await editing("_BA$0SE_: mid.yaml\nGPUS: (1,)\n", {
      ...FVCORE,
      "configs/mid.yaml": `${ON_BASE}OPT:\n  LR: 0.3\n`,
    });
    const steps = (await editor.hover())
      .replace(/\]\(.*?\)/g, "]")
      .split("\n")
      .filter((line) => /^\d/.test(line));
    assert.deepEqual(steps, [
      "1. the defaults of [train.py]: 6 values",
      "2. [configs/base.yaml]: 1 value",
      "3. [configs/mid.yaml]: 1 value",
      "4. **this file**: 1 value",
    ]);
    assert.match(await editor.open(EXPERIMENT, "mid.yaml").hover(), /configs\/base\.yaml/);
  });

  it("shows what really holds where a section is written twice", async () => {
    const hover = await (await editing("OPT:\n  $0LR: 0.5\nOPT:\n  EPOCHS: 3\n")).hover();
    assert.match(hover, /has no effect/);
    assert.match(hover, /OPT\.LR: float = 0\.1\n/);
  });

  it("says so where the library refuses the value", async () => {
    assert.match(await (await editing(`${ON_BASE}OPT:\n  $0LR: 1\n`)).hover(), /^\*\*The library refuses this value/);
  });

  it("answers in a file with a syntax error, with CRLF and after emoji", async () => {
    const editor = await editing(`${ON_BASE}OPT:\n  $0LR: 0.5\nNET: {TAG: [\n`);
    assert.match(await editor.hover(), /base `0\.02`/);
    editor.type(EXPERIMENT, "# 😀\r\nNET: {TAG: '😀😀😀😀', $0CKPT: w.pt}\r\n");
    assert.equal(editor.textAt((await editor.atCursor("textDocument/hover")).range), "CKPT");
  });

  it("says nothing about an unknown key, a comment or a file that is no config", async () => {
    const editor = await editing("OPT:\n  LR: 0.5  # no$0te\n  NOPE: 1\n");
    assert.equal(await editor.hover(), "");
    assert.equal(await editor.open(EXPERIMENT, "NOPE").hover(), "");
    assert.equal(await editor.type("compose.yaml", "$0services:\n  web:\n    image: x\n").hover(), "");
  });

  it("marks a value that only running the code would give", async () => {
    const defaults = `import socket\n${DEFAULTS.replace('CKPT = ""', "CKPT = socket.gethostname()")}`;
    const hover = await (await editing("NET:\n  $0CKPT: w.pt\n", { ...FVCORE, "defaults.py": defaults })).hover();
    assert.match(hover, /default `socket\.gethostname\(\)`/);
  });

  it("gives the real path of a scheme:// value", async () => {
    const editor = await editing("_BASE_: conf://base.yaml\nDATA:\n  PATH: data://extra/mo$0re.txt\n", RECAP);
    assert.ok((await editor.hover()).includes(`(${editor.uri("data/extra/more.txt")})`));
    assert.match(
      await editor.type(EXPERIMENT, `${ON_BASE}DATA:\n  PATH: data://no$0pe\n`).hover(),
      /data\/nope` \(does not exist\)/,
    );
  });

  it("follows the bases where there is no schema", async () => {
    const editor = await startEditor({ "base.yaml": "LR: 0.1\n", "exp.yaml": `${ON_BASE}$0LR: 0.2\n` });
    assert.match(await editor.hover(), /`0\.1` in \[base\.yaml:1\].*\n.*`0\.2`/);
  });

  it("keeps comments and values as text", async () => {
    const comment = "# ![x](http://127.0.0.1/a.png) <b>*bold*</b>\n# # heading, `a<b` and a lone `";
    const defaults = DEFAULTS.replace('_C.NET.TAG = "a"', `${comment}\n_C.NET.TAG = "a"`);
    const editor = await editing("NET:\n  $0TAG: 'x ``` [y](z) `'\n", { ...FVCORE, "defaults.py": defaults });
    const hover = await editor.hover();
    assert.ok(hover.startsWith("````python\nNET.TAG: str = 'x ``` [y](z) `'\n````"), hover);
    assert.ok(hover.includes(String.raw`!\[x\](http://127.0.0.1/a.png) \<b\>\*bold\*\</b\>`), hover);
    assert.ok(hover.includes("\\# heading, `a<b` and a lone \\`"), hover);
    assert.ok(hover.includes("```` 'x ``` [y](z) `' ````"), hover);
  });
});
