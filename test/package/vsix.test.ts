import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { finished, openForm } from "../editor/support/launchForm";
import { copyExample, openWindow } from "../editor/support/window";
import { scratchFolder } from "../support/scratch";

describe("the VSIX, in a clean VS Code", function () {
  this.timeout(300_000);
  let vsix, window;

  before(async () => {
    vsix = join(scratchFolder(), "cfgnode.vsix");
    execFileSync("npm", ["run", "package", "--", "--out", vsix], { stdio: "pipe" });
    window = await openWindow(copyExample("fvcore"), { vsix });
  });
  after(() => window?.close());

  it("is under 3 MB", () => {
    assert.ok(statSync(vsix).size < 3_000_000, `It has ${statSync(vsix).size} bytes.`);
  });

  it("is installed outside the checkout, with its licence and the notices of what it bundles", async () => {
    const folder = await window.evaluate((vscode) => vscode.extensions.getExtension("cfgnode.cfgnode").extensionPath);
    assert.ok(!folder.startsWith(process.cwd()));
    assert.match(readFileSync(join(folder, "LICENSE.txt"), "utf8"), /^MIT License/);
    const notices = readFileSync(join(folder, "dist/ThirdPartyNotices.txt"), "utf8");
    for (const name of ["yaml", "preact", "uplot", "@vscode/codicons", "tree-sitter-python"]) {
      assert.ok(notices.includes(`=\n${name} `), name);
    }
  });

  it("shows its walkthrough, pictures included", async () => {
    await window.command("workbench.action.openWalkthrough", "cfgnode.cfgnode#start");
    await window.page.getByText("See where each value comes from").waitFor();
    await window.page.waitForFunction(() => document.querySelector(".getting-started-media img")?.naturalWidth > 0);
    await window.closeEditors();
  });

  it("completes a key", async () => {
    await window.openFile("configs/mlp_long.yaml", "EPOCHS: 40");
    await window.statusBarItem("train.py (fvcore)").waitFor();
    await window.page.keyboard.type("\nGAM");
    await window.page.locator(".suggest-widget .monaco-list-row", { hasText: "GAMMA" }).waitFor();
  });

  it("launches with an override, and shows the failed run's exception", async () => {
    const form = await openForm(window, "configs/finetune.yaml");
    await form.set({ "SOLVER.BASE_LR": "0.25" });
    const [run] = await form.launch();
    assert.equal((await finished(window, run)).status.state, "failed");
    const panel = await window.webview(".log");
    await panel.getByText("Override SOLVER.BASE_LR is 0.25").waitFor();
    await panel.getByText("FileNotFoundError").first().waitFor();
  });
});
