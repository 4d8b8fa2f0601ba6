import assert from "node:assert/strict";
import { mkdirSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/scratch";
import { DEFAULTS, EXPERIMENT, FVCORE, inFolder, ON_BASE, TRAIN } from "./fixtures";
import { BARE, eventually, startEditor, startEditorIn, stopEditorsAfterEach } from "./harness";

const ON_LR = `${ON_BASE}OPT:\n  $0LR: 0.5\n`;
const withRate = (rate) => DEFAULTS.replace("LR = 0.1", `LR = ${rate}`);

describe("clients", () => {
  stopEditorsAfterEach();

  it("serves a client that declares nothing, and asks nothing of it", async () => {
    const editor = await startEditor([FVCORE, { [EXPERIMENT]: ON_LR }], { capabilities: BARE });
    assert.match(await editor.hover(), /default `0\.1`/);
    await eventually(() => assert.ok(editor.messages("cfgnode/analysisChanged").length > 0));
    assert.deepEqual(
      editor.received.filter(({ method }) => /^(client|workspace)\//.test(method)),
      [],
    );
  });

  it("speaks node IPC, and exits cleanly", async () => {
    const editor = await startEditor([FVCORE, { [EXPERIMENT]: ON_LR }], { transport: "ipc" });
    assert.match(await editor.hover(), /default `0\.1`/);
    await editor.connection.sendRequest("shutdown");
    editor.notify("exit", {});
    await eventually(() => assert.equal(editor.process.exitCode, 0));
  });

  it("applies incremental edits", async () => {
    const editor = await startEditor([FVCORE, { [EXPERIMENT]: ON_LR }]);
    const range = { start: { line: 2, character: 8 }, end: { line: 2, character: 9 } };
    editor.notify("textDocument/didChange", {
      textDocument: { uri: editor.uri(EXPERIMENT), version: 9 },
      contentChanges: [{ range, text: "75" }],
    });
    assert.match(await editor.hover(), /float = 0\.75/);
  });

  it("takes settings that are pushed, and ignores those of the wrong shape", async () => {
    const editor = await startEditor([FVCORE, { "other.py": TRAIN, [EXPERIMENT]: ON_LR }], { capabilities: BARE });
    const cfgnode = { bindings: { "configs/*.yaml": "other.py", x: 1 }, extraPaths: "lib", exclude: [null], inheritance: 3 };
    editor.notify("workspace/didChangeConfiguration", { settings: { cfgnode } });
    const { by, loader } = await editor.request("cfgnode/binding", { uri: editor.uri(EXPERIMENT) });
    assert.deepEqual([by, loader.label], ["setting", "other.py"]);
  });

  it("searches the site-packages of the interpreter that the client names", async () => {
    const { "defaults.py": defaults, ...rest } = FVCORE;
    const venv = scratchFolder({ "pyvenv.cfg": "", "bin/python": "", "lib/python3.11/site-packages/defaults.py": defaults });
    const editor = await startEditor([rest, { [EXPERIMENT]: ON_LR }]);
    assert.doesNotMatch(await editor.hover(), /first step/);
    editor.notify("cfgnode/clientStateChanged", { interpreters: { [editor.uri(".")]: join(venv, "bin/python") } });
    assert.match(await editor.hover(), /first step/);
    writeFileSync(join(venv, "lib/python3.11/site-packages/defaults.py"), withRate(0.7));
    await eventually(async () => assert.match(await editor.hover(), /default `0\.7`/));
  });

  it("outlives requests that fail", async () => {
    const editor = await startEditor([FVCORE, { [EXPERIMENT]: ON_LR }]);
    assert.equal(await editor.atCursor("textDocument/hover", { position: null }), null);
    await assert.rejects(editor.request("cfgnode/locateKey", { uri: editor.uri(EXPERIMENT) }));
    await assert.rejects(editor.request("cfgnode/explain", { uri: "untitled:a" }), /saved files/);
    assert.match(await editor.hover(), /default `0\.1`/);
    assert.equal(editor.faults.length, 2);
    editor.received.length = 0;
  });
});

describe("workspaces", () => {
  stopEditorsAfterEach();

  it("keeps the folders of a multi-root workspace apart, each with its settings", async () => {
    const files = [inFolder("a", FVCORE), inFolder("b", { ...FVCORE, "defaults.py": withRate(0.7) })];
    const editor = await startEditor(files, { folders: ["a"], settings: (folder) => ({ codeLens: folder !== "b" }) });
    const changeFolders = (added, removed) => {
      const folders = (names) => names.map((name) => ({ name, uri: editor.uri(name) }));
      editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: folders(added), removed: folders(removed) } });
    };
    const listed = async () => (await editor.request("cfgnode/configs", {})).map(({ uri }) => editor.name(uri));
    changeFolders(["b"], []);
    assert.deepEqual(await listed(), ["a/configs/base.yaml", "b/configs/base.yaml"]);
    assert.match(await editor.open("a/configs/base.yaml", "LR").hover(), /default `0\.1`/);
    assert.ok(await editor.atCursor("textDocument/codeLens"));
    assert.match(await editor.open("b/configs/base.yaml", "LR").hover(), /default `0\.7`/);
    assert.equal(await editor.atCursor("textDocument/codeLens"), null);
    editor.close("a/configs/base.yaml");
    changeFolders([], ["a"]);
    assert.deepEqual(await listed(), ["b/configs/base.yaml"]);
  });

  it("finds the project of a lone file, by a marker or by its scripts", async () => {
    const marked = { "pyproject.toml": "", "configs/make.py": "print()\n" };
    for (const more of [marked, {}]) {
      const editor = await startEditor(inFolder("p", { ...FVCORE, ...more, [EXPERIMENT]: ON_LR }), { folders: [] });
      assert.match(await editor.hover(), /default `0\.1`/);
    }
  });

  it("handles spaces, accents, brackets and .yml", async () => {
    const files = {
      ...FVCORE,
      "configs/bäse (1).yml": "OPT:\n  LR: 0.3\n",
      "configs/my #2.yml": "_BASE_: bäse (1).yml\nOPT:\n  $0LR: 1\n",
    };
    const editor = await startEditor(inFolder("mes expériences", files), { folders: ["mes expériences"] });
    assert.match(await editor.hover(), /`0\.3` in \[bäse \(1\)\.yml:2\]\(file:[^ ()]+%281%29\.yml#L2\)/);
    await editor.expectCodes("mes expériences/configs/my #2.yml", ["type-mismatch"]);
  });

  it("works in a folder opened through a link, unsaved edits included", async () => {
    const outer = scratchFolder(inFolder("real", FVCORE));
    symlinkSync(join(outer, "real"), join(outer, "link"));
    const editor = (await startEditorIn(join(outer, "link"))).type(EXPERIMENT, ON_LR);
    assert.deepEqual(await editor.definitions(), ["defaults.py:13"]);
    editor.type("defaults.py", withRate(0.7)).type("configs/base.yaml", "OPT:\n  LR: 0.8\n");
    assert.match(await editor.hover(), /default `0\.7`.*\n.*base `0\.8`/);
  });

  it("sees the edits to a base that is named through a link, and survives a loop of links", async () => {
    const root = scratchFolder(FVCORE);
    symlinkSync("base.yaml", join(root, "configs/alias.yaml"));
    symlinkSync("..", join(root, "configs/loop"));
    const editor = (await startEditorIn(root)).type(EXPERIMENT, ON_LR.replace("base", "alias"));
    assert.match(await editor.hover(), /base `0\.02`/);
    editor.changeOnDisk({ "configs/base.yaml": "OPT:\n  LR: 0.3\n" });
    assert.match(await editor.hover(), /base `0\.3`/);
    editor.type("configs/base.yaml", "OPT:\n  LR: 0.4\n");
    assert.match(await editor.hover(), /base `0\.4`/);
    assert.ok((await editor.request("cfgnode/configs", {})).length <= 3);
  });
});

describe("changes on disk", () => {
  stopEditorsAfterEach();

  it("sees a base come and go, and a whole folder move", async () => {
    const editor = await startEditor([FVCORE, { [EXPERIMENT]: "$0_BASE_: sub/b.yaml\n" }]);
    await editor.expectCodes(EXPERIMENT, ["missing-base"]);
    editor.changeOnDisk({ "configs/sub/b.yaml": "GPUS: (1,)\n" });
    await editor.expectCodes(EXPERIMENT, []);
    renameSync(editor.path("configs/sub"), editor.path("configs/moved"));
    const changes = [
      { uri: editor.uri("configs/sub"), type: 3 },
      { uri: editor.uri("configs/moved"), type: 1 },
    ];
    editor.notify("workspace/didChangeWatchedFiles", { changes });
    await editor.expectCodes(EXPERIMENT, ["missing-base"]);
    assert.ok((await editor.request("cfgnode/configs", {})).some(({ uri }) => editor.name(uri) === "configs/moved/b.yaml"));
  });

  it("watches by itself for a client that does not", async () => {
    const editor = await startEditor([FVCORE, { [EXPERIMENT]: "$0_BASE_: sub/b.yaml\nOPT:\n  DECAY: 0.5\n  LR: 0.5\n" }], {
      capabilities: BARE,
    });
    await editor.expectCodes(EXPERIMENT, ["missing-base", "unknown-key"]);
    mkdirSync(editor.path("configs/sub"));
    writeFileSync(editor.path("configs/sub/b.yaml"), "GPUS: (1,)\n");
    await editor.expectCodes(EXPERIMENT, ["unknown-key"]);
    writeFileSync(editor.path("defaults.py"), DEFAULTS.replace("_C.OPT.AMP", "_C.OPT.DECAY = 0.9\n_C.OPT.AMP"));
    await editor.expectCodes(EXPERIMENT, []);
  });

  it("takes a branch switch of 1,000 files as one change", async () => {
    const branch = (rate) =>
      Object.fromEntries(
        Array.from({ length: 500 }, (_, index) => [
          [`configs/n${index}.yaml`, `${ON_BASE}OPT:\n  LR: ${rate}\n`],
          [`lib/m${index}.py`, `RATE = ${rate}\n`],
        ]).flat(),
      );
    const editor = await startEditor([FVCORE, branch("0.5"), { [EXPERIMENT]: ON_LR }]);
    const errors = async () => (await editor.request("cfgnode/configs", {})).reduce((sum, config) => sum + config.errors, 0);
    assert.equal(await errors(), 0);
    const announcements = () => editor.messages("cfgnode/analysisChanged").length;
    const before = announcements();
    editor.changeOnDisk({ ...branch("5"), "defaults.py": withRate(0.7) });
    assert.match(await editor.hover(), /default `0\.7`/);
    assert.equal(await errors(), 500);
    await eventually(() => assert.ok(announcements() > before));
    assert.ok(announcements() <= before + 2);
  });
});
