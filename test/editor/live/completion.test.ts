// What the editor itself adds to an item: indentation, extra edits, the command that follows.
import assert from "node:assert/strict";
import { FVCORE, ON_BASE } from "../../protocol/fixtures";
import { scratchFolder } from "../../support/scratch";
import { eventually } from "../support/eventually";
import { openWindow } from "../support/window";

const CONFIG = `${ON_BASE}OPT:\n  EPOCHS: 3\nNET:\n  CKPT: w.pt\n`;

describe("completion in a live window", function () {
  this.timeout(180_000);
  let window;

  async function accept(typed, label) {
    await window.page.keyboard.type(typed);
    await window.page.locator(".suggest-widget.visible .monaco-list-row.focused", { hasText: label }).waitFor();
    await window.page.keyboard.press("Tab");
  }
  const inEditor = (read, expected) => eventually(async () => assert.equal(await window.evaluate(read), expected));
  const expectText = (text) => inEditor((vscode) => vscode.window.activeTextEditor.document.getText(), text);

  before(async () => {
    window = await openWindow(scratchFolder({ ...FVCORE, "configs/exp.yaml": CONFIG }));
  });
  beforeEach(async () => {
    await window.openFile("configs/exp.yaml", CONFIG);
    await window.page.locator(".codelens-decoration", { hasText: "Launch" }).waitFor();
  });
  afterEach(() => window.closeEditors());
  after(() => window?.close());

  it("nests a leaf under the section above, then offers its value", async () => {
    await accept("  dim", "HEAD.DIM");
    await accept("", "default");
    await expectText(`${CONFIG}  HEAD:\n    DIM: 8`);
  });

  it("joins a section further up, and selects the value to type over", async () => {
    await accept("lr", "OPT.LR");
    await inEditor(({ window: { activeTextEditor: editor } }) => editor.document.getText(editor.selection), "0.02");
    await window.page.keyboard.type("0.5");
    await expectText(`${ON_BASE}OPT:\n  EPOCHS: 3\n  LR: 0.5\nNET:\n  CKPT: w.pt\n`);
  });
});
