// Beside the real yaml-language-server, on the same file.
import assert from "node:assert/strict";
import { EXPERIMENT, FVCORE, ON_BASE } from "./fixtures";
import { eventually, startEditor, startEditorIn, stopEditorsAfterEach } from "./harness";

const PEER = require.resolve("yaml-language-server/out/server/src/server.js");
const OFFLINE = {
  validate: true,
  completion: true,
  hover: true,
  schemaStore: { enable: false },
  kubernetesCRDStore: { enable: false },
};

async function startBoth(text) {
  const ours = await startEditor([FVCORE, { [EXPERIMENT]: text }], { clientState: { yamlServerActive: true } });
  const theirs = await startEditorIn(ours.root, { server: PEER, sections: { yaml: OFFLINE } });
  await eventually(() => assert.ok(theirs.messages("workspace/configuration").length > 0));
  return { ours, theirs: theirs.type(EXPERIMENT, text) };
}

const theirErrors = (theirs) =>
  eventually(() => {
    const diagnostics = theirs.messages("textDocument/publishDiagnostics").at(-1)?.diagnostics ?? [];
    assert.ok(diagnostics.length > 0);
    return diagnostics;
  });

describe("beside yaml-language-server", () => {
  stopEditorsAfterEach();

  it("leaves a syntax error to it, and takes it back when it goes", async () => {
    const { ours, theirs } = await startBoth(`$0${ON_BASE}OPT:\n  LR: 0.5\nNET: {TAG: b\n`);
    await theirErrors(theirs);
    await ours.expectCodes(EXPERIMENT, []);
    ours.notify("cfgnode/clientStateChanged", { yamlServerActive: false });
    await ours.expectCodes(EXPERIMENT, ["yaml-syntax"]);
  });

  it("keeps the errors that only PyYAML would raise", async () => {
    const { ours, theirs } = await startBoth("$0OPT:\n  LR: 0.5\n---\nGPUS: (1,)\n");
    await ours.expectCodes(EXPERIMENT, ["yaml-syntax"]);
    await eventually(() => assert.deepEqual(theirs.messages("textDocument/publishDiagnostics").at(-1).diagnostics, []));
  });

  it("doubles no completion, hover, outline or formatting", async () => {
    const { ours, theirs } = await startBoth(`${ON_BASE}OPT:\n  $0LR: 0.5\n`);
    assert.notEqual(await ours.hover(), "");
    assert.equal(await theirs.hover(), "");
    for (const text of ["$0", "OPT:\n  $0", "OPT:\n  AMP: $0", "_BASE_: $0"]) {
      const [mine, other] = await Promise.all([ours, theirs].map((editor) => editor.type(EXPERIMENT, text).labels()));
      assert.ok(mine.length > 0);
      assert.deepEqual(
        mine.filter((label) => other.includes(label)),
        [],
      );
    }
    assert.ok(theirs.capabilities.documentSymbolProvider);
    for (const name of ["documentSymbol", "documentFormatting", "foldingRange"])
      assert.equal(ours.capabilities[`${name}Provider`], undefined);
  });
});
