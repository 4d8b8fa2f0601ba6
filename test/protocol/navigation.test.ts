import assert from "node:assert/strict";
import { EXPERIMENT, FVCORE, ON_BASE, RECAP } from "./fixtures";
import { BARE, eventually, startEditor, stopEditorsAfterEach } from "./harness";

const editing = (text, project = FVCORE, options = {}) => startEditor([project, { [EXPERIMENT]: text }], options);
const WHOLE = { range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } } };

describe("definition and links", () => {
  stopEditorsAfterEach();

  it("goes from a key or a section to its Python default, and from _BASE_ to its file", async () => {
    const editor = await editing(`${ON_BASE}OPT:\n  $0LR: 0.5\n`);
    assert.deepEqual(await editor.definitions(), ["defaults.py:13"]);
    assert.deepEqual(await editor.open(EXPERIMENT, "OPT").definitions(), ["defaults.py:11"]);
    assert.deepEqual(await editor.open(EXPERIMENT, "_BASE_").definitions(), ["configs/base.yaml:1"]);
    assert.deepEqual(await editor.open(EXPERIMENT, "se.yaml").definitions(), ["configs/base.yaml:1"]);
    assert.deepEqual(await editor.open(EXPERIMENT, ".5").definitions(), []);
  });

  it("goes to the root base where that is the schema", async () => {
    const editor = await editing("_BASE_: conf://base.yaml\nOPT:\n  $0LR: 0.5\n", RECAP);
    assert.deepEqual(await editor.definitions(), ["configs/base.yaml:4"]);
    assert.deepEqual(await editor.open(EXPERIMENT, "OPT").definitions(), ["configs/base.yaml:3"]);
  });

  it("links each base and scheme:// value that exists", async () => {
    const links = async (editor) =>
      (await editor.atCursor("textDocument/documentLink")).map(({ range, target }) => [
        editor.textAt(range),
        editor.name(target),
      ]);
    assert.deepEqual(await links(await editing("$0_BASE_: [base.yaml, gone.yaml]\n")), [["base.yaml", "configs/base.yaml"]]);
    assert.deepEqual(await links(await editing("$0_BASE_: conf://base.yaml\nDATA:\n  PATH: data://points.txt\n", RECAP)), [
      ["conf://base.yaml", "configs/base.yaml"],
      ["data://points.txt", "data/points.txt"],
    ]);
  });
});

describe("inlay hints", () => {
  stopEditorsAfterEach();

  /** The text with each hint in angle brackets. */
  async function hinted(editor, range = WHOLE) {
    const hints = (await editor.atCursor("textDocument/inlayHint", range)) ?? [];
    return editor.edited(
      EXPERIMENT,
      hints.map(({ position, label }) => ({ range: { start: position, end: position }, newText: ` <${label}>` })),
    );
  }

  it("shows the value that each line replaces", async () => {
    const editor = await editing(
      `$0${ON_BASE}OPT:\n  LR: 0.5  # why\n  EPOCHS: 10\nDATA:\n  TAPS:\n    - a\n    - b\nNET: {TAG: b}\n`,
    );
    assert.equal(
      await hinted(editor),
      `${ON_BASE}OPT:\n  LR: 0.5 <was 0.02>  # why\n  EPOCHS: 10\nDATA:\n  TAPS: <was ['res4']>\n    - a\n    - b\nNET: {TAG: b <was 'wide'>}\n`,
    );
    const firstLines = { range: { start: { line: 0, character: 0 }, end: { line: 3, character: 0 } } };
    assert.deepEqual((await hinted(editor, firstLines)).match(/<.*>/g), ["<was 0.02>"]);
  });

  it("follows an unsaved base, and asks the client to fetch them again", async () => {
    const editor = await editing(`$0${ON_BASE}OPT:\n  LR: 0.5\n`);
    await eventually(() => assert.ok(editor.messages("workspace/inlayHint/refresh").length > 0));
    const refreshes = editor.messages("workspace/inlayHint/refresh").length;
    editor.type("configs/base.yaml", "OPT:\n  LR: 0.07\n");
    await eventually(() => assert.ok(editor.messages("workspace/inlayHint/refresh").length > refreshes));
    assert.match(await hinted(editor), /<was 0\.07>/);
  });

  it("can be switched off, as can the lens", async () => {
    const editor = await editing("$0OPT:\n  LR: 0.5\n", FVCORE, { settings: { inlayHints: false, codeLens: false } });
    assert.equal(await editor.atCursor("textDocument/inlayHint", WHOLE), null);
    assert.equal(await editor.atCursor("textDocument/codeLens"), null);
  });
});

describe("code lens", () => {
  stopEditorsAfterEach();
  const FAMILY = { ...FVCORE, "configs/child.yaml": ON_BASE, "configs/grandchild.yaml": "# deep\n_BASE_: child.yaml\n" };
  const commands = async (editor) => (await editor.atCursor("textDocument/codeLens")).map(({ command }) => command);

  it("offers Launch, Effective Config and the heirs on the first line", async () => {
    const editor = (await startEditor(FAMILY, { capabilities: BARE })).open("configs/base.yaml");
    const [launch, effective, heirs] = await commands(editor);
    assert.deepEqual(launch, { title: "Launch", command: "cfgnode.launch", arguments: [editor.uri("configs/base.yaml")] });
    assert.equal(effective.command, "cfgnode.showEffectiveConfig");
    assert.equal(heirs.title, "2 configs inherit from this");
    assert.deepEqual(
      heirs.arguments[2].map((location) => editor.place(location)),
      ["configs/child.yaml:1", "configs/grandchild.yaml:2"],
    );
    assert.equal((await commands(editor.open("configs/grandchild.yaml"))).length, 2);
  });

  it("counts the heirs in the background, and keeps the count true", async () => {
    const editor = (await startEditor(FAMILY)).open("configs/base.yaml");
    async function titleAfterRefresh(expected) {
      let seen = editor.messages("workspace/codeLens/refresh").length;
      await eventually(async () => {
        const refreshes = editor.messages("workspace/codeLens/refresh").length;
        assert.ok(refreshes > seen, "no refresh was asked for");
        seen = refreshes;
        assert.equal((await commands(editor))[2]?.title, expected);
      });
    }
    await titleAfterRefresh("2 configs inherit from this");
    editor.changeOnDisk({ "configs/grandchild.yaml": null });
    await titleAfterRefresh("1 config inherits from this");
  });
});
