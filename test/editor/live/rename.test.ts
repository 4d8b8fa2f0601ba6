import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { eventually } from "../support/eventually";
import { copyExample, openWindow } from "../support/window";

describe("renaming a key in VS Code", function () {
  this.timeout(240_000);
  let window;
  const read = (file) => readFileSync(window.path(file), "utf8");
  const tickOf = (text) => window.page.locator(".bulk-edit-panel .monaco-list-row", { hasText: text }).first().locator("input");

  before(async () => {
    const root = copyExample("fvcore");
    writeFileSync(`${root}/README.md`, "python train.py SOLVER.BASE_LR 0.1\n");
    window = await openWindow(root);
    await window.openFile("configs/mlp_long.yaml");
    await window.page.getByText("was 0.02").waitFor();
  });
  after(() => window?.close());

  async function rename(file, after, newName) {
    await window.openFile(file, after);
    await window.command("editor.action.rename");
    await window.page.locator(".rename-box input:focus").fill(newName);
    await window.page.keyboard.press("Enter");
  }

  it("previews the edits ticked and the uncertain places unticked, then applies the edits", async () => {
    await rename("train.py", "SOLVER.BASE_L", "RATE");
    assert.deepEqual([await tickOf("README.md").isChecked(), await tickOf("base.yaml").isChecked()], [false, true]);
    assert.match(read("defaults.py"), /BASE_LR/);
    await window.command("refactorPreview.apply");
    await eventually(() => {
      assert.match(read("defaults.py"), /_C\.SOLVER\.RATE = 0\.001/);
      assert.match(read("train.py"), /cfg\.SOLVER\.RATE \*/);
      for (const name of ["base", "mlp", "mlp_long"]) assert.match(read(`configs/${name}.yaml`), /^ {2}RATE: /m);
    });
    assert.match(read("README.md"), /SOLVER\.BASE_LR/);
  });

  it("previews a rename with no uncertain place too", async () => {
    await rename("configs/mlp_long.yaml", "EPOC", "ROUNDS");
    assert.ok(await tickOf("ROUNDS").isChecked());
    await window.command("refactorPreview.apply");
    await eventually(() => assert.match(read("defaults.py"), /^_C\.SOLVER\.ROUNDS = 10$/m));
  });
});
