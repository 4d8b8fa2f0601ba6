import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { eventually } from "../support/eventually";
import { copyExample, openWindow } from "../support/window";

describe("renaming a key in VS Code", function () {
  this.timeout(240_000);
  let window;
  after(() => window?.close());

  it("shows a preview with the places that it leaves, and applies the rest", async () => {
    const root = copyExample("fvcore");
    writeFileSync(`${root}/sweep.sh`, "python train.py SOLVER.BASE_LR 0.1\n");
    window = await openWindow(root);
    const { page } = window;
    const read = (file) => readFileSync(window.path(file), "utf8");
    await window.openFile("configs/mlp_long.yaml", "BASE_L");
    await page.getByText("was 0.02").waitFor();
    await window.openFile("train.py", "SOLVER.BASE_L");
    await window.command("editor.action.rename");
    await page.locator(".rename-box input:focus").fill("RATE");
    await page.keyboard.press("Enter");

    const row = (text) => page.locator(".bulk-edit-panel .monaco-list-row", { hasText: text }).first();
    await page.waitForTimeout(4000); await page.screenshot({ path: "/tmp/keys/preview0.png" }); page.setDefaultTimeout(5000);
    await row("Rename SOLVER.BASE_LR to RATE").locator("input").check();
    await page.screenshot({ path: "/tmp/keys/preview.png" });
    assert.match(read("defaults.py"), /BASE_LR/);
    await row("Rename SOLVER.BASE_LR to RATE").click({ position: { x: 400, y: 10 } });
    await row("Not changed: docs, scripts, comments and strings").waitFor();
    await window.command("refactorPreview.apply");

    await eventually(() => {
      assert.match(read("defaults.py"), /_C\.SOLVER\.RATE = 0\.001/);
      assert.match(read("train.py"), /cfg\.SOLVER\.RATE \*/);
      for (const name of ["base", "mlp", "mlp_long"]) assert.match(read(`configs/${name}.yaml`), /^ {2}RATE: /m);
    });
    assert.match(read("sweep.sh"), /SOLVER\.BASE_LR/);
  });
});
