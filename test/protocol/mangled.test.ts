// Whatever is in the buffer and wherever the cursor is, an answer comes and no fault is logged.
import assert from "node:assert/strict";
import fc from "fast-check";
import { TextDocument } from "vscode-languageserver-textdocument";
import { DEFAULTS, EXPERIMENT, FVCORE, RECAP, TRAIN } from "./fixtures";
import { startEditor, stopEditorsAfterEach } from "./harness";

const SEED = Number(process.env.FUZZ_SEED ?? 20);
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);

const CONFIGS = [
  `_BASE_: [base.yaml]\nOPT: &o {LR: 1, AMP: }\nNET:\n  HEAD:\n    <<: *o\n  TAG: "😀" # c\nDATA:\n  TAPS:\n  - a\nLR\n`,
  `_BASE_: "conf://base.yaml"\r\nDATA:\r\n  PATH: data://x\r\n  SETS: ('a',)\r\nOPT:\r\n  PHASES: |\r\n    a\r\nOPT: ~\r\n`,
];
const YAML_PIECES = [
  ..."\n\t\r :-,[]{}'\"#&*!|>?%@\\/.\0\u0085\ufeff\ud83d",
  "\n  ",
  ": ",
  "- ",
  "---\n",
  "<<: ",
  "*o",
  "!!python/tuple ",
  "LR",
  "_BASE_",
];
const PYTHON_PIECES = [
  ..."\n\t ()[]{}:,.='\"#\\*@\0",
  '"""',
  "\n    ",
  "def ",
  "class ",
  "lambda ",
  "while True:",
  "_C",
  "_C.OPT",
  "get_cfg()",
  "import ",
  'f"{',
];

/** A few cuts and insertions in `text`. */
function mangled(text, pieces) {
  const change = fc.tuple(fc.nat(text.length), fc.oneof(fc.constant(0), fc.nat(12)), fc.constantFrom("", ...pieces));
  const apply = (result, [at, cut, piece]) => result.slice(0, at) + piece + result.slice(at + cut);
  return fc.array(fc.noBias(change), { minLength: 1, maxLength: 5 }).map((changes) => changes.reduce(apply, text));
}

async function askEverywhere(editor, file, text) {
  editor.type(file, text);
  const document = TextDocument.create("", "", 0, text);
  const textDocument = { uri: editor.uri(file) };
  const askAt = async (position) => {
    const ask = (method) => editor.request(`textDocument/${method}`, { textDocument, position });
    const [completions] = await Promise.all([ask("completion"), ask("hover"), ask("definition")]);
    // Overlapping edits would throw here, as they would in an editor.
    for (const { textEdit, additionalTextEdits = [] } of completions?.items ?? []) {
      if (textEdit?.range) TextDocument.applyEdits(document, [textEdit, ...additionalTextEdits]);
    }
  };
  await Promise.all(Array.from({ length: text.length + 1 }, (_, offset) => askAt(document.positionAt(offset))));
}

async function askAboutFile(editor, file) {
  const textDocument = { uri: editor.uri(file) };
  const range = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
  await Promise.all([
    ...["documentLink", "codeLens", "inlayHint", "codeAction"].map((method) =>
      editor.request(`textDocument/${method}`, { textDocument, range, context: { diagnostics: [] } }),
    ),
    ...["binding", "explain", "effectiveConfig"].map((method) => editor.request(`cfgnode/${method}`, textDocument)),
    editor.request("cfgnode/configs", {}),
  ]);
}

function holds(editor, texts, runs, check) {
  const property = fc.asyncProperty(texts, async (text) => {
    await check(text);
    assert.equal(editor.faults[0], undefined);
  });
  return fc.assert(property, { seed: SEED, numRuns: runs * SCALE, endOnFailure: true });
}

describe("mangled files", function () {
  this.timeout(120_000 * SCALE);
  stopEditorsAfterEach();

  for (const [library, project] of Object.entries({ fvcore: FVCORE, recap: RECAP })) {
    it(`answers at every position of a mangled ${library} config`, async () => {
      const editor = await startEditor([project, { [EXPERIMENT]: "" }]);
      await holds(editor, fc.oneof(...CONFIGS.map((text) => mangled(text, YAML_PIECES))), 30, async (text) => {
        await askEverywhere(editor, EXPERIMENT, text);
        await askAboutFile(editor, EXPERIMENT);
      });
    });
  }

  for (const [file, source] of Object.entries({ "defaults.py": DEFAULTS, "train.py": TRAIN })) {
    it(`answers at every position of a mangled ${file}, and about its config`, async () => {
      const editor = await startEditor(FVCORE);
      await holds(editor, mangled(source, PYTHON_PIECES), 6, (text) => askEverywhere(editor, file, text));
      await holds(editor, mangled(source, PYTHON_PIECES), 100, (text) =>
        askAboutFile(editor.type(file, text), "configs/base.yaml"),
      );
    });
  }

  it("answers in a config past the limits", async () => {
    const editor = await startEditor([FVCORE, { [EXPERIMENT]: "" }]);
    const bomb = Array.from({ length: 30 }, (_, level) => `A${level + 1}: &a${level + 1} {X: *a${level}, Y: *a${level}}`).join(
      "\n",
    );
    for (const excess of [`GPUS: ${"[".repeat(50_000)}`, `A0: &a0 {X: 1}\n${bomb}`, `GPUS: [${"1, ".repeat(500_000)}]`]) {
      editor.type(EXPERIMENT, `# cfgnode: train.py\n${excess}\nO$0`);
      await Promise.all([editor.completions(), editor.hover(), askAboutFile(editor, EXPERIMENT)]);
      await editor.expectCodes(EXPERIMENT, ["limit"]);
    }
  });
});
