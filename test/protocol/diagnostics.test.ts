import assert from "node:assert/strict";
import { DEFAULTS, EXPERIMENT, FVCORE, ON_BASE } from "./fixtures";
import { eventually, startEditor, stopEditorsAfterEach } from "./harness";

const editing = (text, options = {}) => startEditor([FVCORE, { [EXPERIMENT]: text }], options);

describe("diagnostics over the protocol", () => {
  stopEditorsAfterEach();

  it("reports every problem on its exact range, and clears them when the file closes", async () => {
    const editor = await editing("$0NET: {TAG: '😀', CKTP: w.pt}\r\nOPT:\r\n  LR: 1\r\n");
    const found = (await editor.diagnostics()).map(({ code, range }) => [code, editor.textAt(range)]);
    assert.deepEqual(found, [
      ["unknown-key", "CKTP"],
      ["type-mismatch", "1"],
    ]);
    editor.close(EXPERIMENT);
    await editor.expectCodes(EXPERIMENT, []);
  });

  it("publishes once for a burst of edits", async () => {
    const editor = await editing("$0OPT:\n  LR: 0.5\n");
    await editor.diagnostics();
    for (let count = 1; count <= 30; count++) editor.type(EXPERIMENT, `OPT:\n  LR: ${count}\n`);
    await editor.expectCodes(EXPERIMENT, ["type-mismatch"]);
    assert.ok(editor.messages("textDocument/publishDiagnostics").length <= 3);
  });

  it("shows an unsaved base's error on the child's _BASE_ line, until the edit is discarded", async () => {
    const editor = await editing(`$0${ON_BASE}`);
    await editor.expectCodes(EXPERIMENT, []);
    editor.type("configs/base.yaml", "OPT:\n  LRR: 0.02\n");
    await editor.expectCodes(EXPERIMENT, ["base-error"]);
    assert.equal(editor.place((await editor.diagnostics())[0].relatedInformation[0].location), "configs/base.yaml:2");
    editor.close("configs/base.yaml");
    await editor.expectCodes(EXPERIMENT, []);
  });

  it("follows an unsaved Python schema", async () => {
    const editor = await editing("OPT:\n  LR: 0.5\n  $0DECAY: 0.9\n");
    await editor.expectCodes(EXPERIMENT, ["unknown-key"]);
    editor.type("defaults.py", DEFAULTS.replace("_C.OPT.AMP", "_C.OPT.DECAY = 0.99\n_C.OPT.AMP"));
    await editor.expectCodes(EXPERIMENT, []);
    assert.match(await editor.hover(), /default `0\.99`/);
  });

  for (const halfTyped of ["_C.OPT.DECAY = ", "_C.OPT.DECAY = (0.9,", "_C.OPT.", '_C.OPT.NAME = "sg', "def broken(:"]) {
    it(`raises no alarm while the schema has the line ${halfTyped}`, async () => {
      const editor = await editing("OPT:\n  $0LR: 0.5\n  AMP: True\nDATA:\n  SETS: ('b',)\n");
      editor.type("defaults.py", DEFAULTS.replace("_C.OPT.AMP", `${halfTyped}\n_C.OPT.AMP`));
      assert.match(await editor.hover(), /default `0\.1`/);
      assert.deepEqual(
        (await editor.type(EXPERIMENT).diagnostics()).filter(({ severity }) => severity === 1),
        [],
      );
    });
  }

  it("drops a warning when the setting says so", async () => {
    const editor = await editing("$0OPT:\n  LR: 0.5\nOPT:\n  AMP: True\n");
    await editor.expectCodes(EXPERIMENT, ["duplicate-key"]);
    editor.options.settings = { ignoredWarnings: ["duplicate-key"] };
    editor.notify("workspace/didChangeConfiguration", { settings: null });
    await editor.expectCodes(EXPERIMENT, []);
  });

  it("announces that the analysis changed", async () => {
    const editor = await editing("$0GPUS: (1,)\n");
    const announcements = () => editor.messages("cfgnode/analysisChanged").length;
    await eventually(() => assert.ok(announcements() > 0));
    const before = announcements();
    editor.type(EXPERIMENT, "GPUS: (2,)\n");
    await eventually(() => assert.ok(announcements() > before));
  });
});

describe("code actions over the protocol", () => {
  stopEditorsAfterEach();

  it("applies the preferred fix, after which the file is clean", async () => {
    const editor = await editing("NET:\n  CK$0TP: w.pt  # weights\n");
    editor.apply((await editor.codeActions()).find(({ isPreferred }) => isPreferred).edit);
    assert.equal(editor.text(), "NET:\n  CKPT: w.pt  # weights\n");
    await editor.expectCodes(EXPERIMENT, []);
  });

  it("adds an unknown key to the Python defaults", async () => {
    const editor = await editing("OPT:\n  LR: 0.5\n  $0MOMENTUM: 0.9\n");
    editor.apply((await editor.codeActions()).find(({ edit }) => edit.changes[editor.uri("defaults.py")]).edit);
    assert.match(editor.text("defaults.py"), /_C\.OPT\.MOMENTUM = 0\.9/);
    await editor.expectCodes(EXPERIMENT, ["redundant-override"]);
  });

  it("fades an override that changes nothing, and removes it", async () => {
    const editor = await editing(`${ON_BASE}OPT:\n  $0LR: 0.02\n  AMP: True\n`);
    assert.deepEqual(
      (await editor.diagnostics()).map(({ code, tags }) => [code, tags]),
      [["redundant-override", [1]]],
    );
    editor.apply((await editor.codeActions())[0].edit);
    assert.equal(editor.text(), `${ON_BASE}OPT:\n  AMP: True\n`);
  });

  it("fixes all that is safe as a source action", async () => {
    const editor = await editing("$0OPT:\n  LR: 1\n  EPOCHS: 1e3\n");
    const [action] = await editor.codeActions(["source.fixAll"]);
    assert.ok(editor.capabilities.codeActionProvider.codeActionKinds.includes(action.kind));
    editor.apply(action.edit);
    assert.equal(editor.text(), "OPT:\n  LR: 1.0\n  EPOCHS: 1000\n");
  });
});
