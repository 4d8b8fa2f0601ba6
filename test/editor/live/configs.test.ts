import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensurePython } from "../../hosts/python.mjs";
import { scratchFolder } from "../../support/scratch";
import { eventually } from "../support/eventually";
import { clickAction } from "../support/runs";
import { copyExample, openWindow } from "../support/window";

describe("configs in a live window", function () {
  this.timeout(180_000);
  let window;
  const activeText = () => window.evaluate((vscode) => vscode.window.activeTextEditor.document.getText());
  const activeTab = () => window.evaluate((vscode) => vscode.window.tabGroups.activeTabGroup.activeTab?.label);
  const loaderItem = () => window.page.locator('[id="cfgnode.cfgnode.cfgnode.loader"]');

  before(async () => {
    const root = copyExample("fvcore");
    writeFileSync(join(root, "configs/broken.yaml"), "_BASE_: mlp.yaml\nSOLVER:\n  EPOCS: 3\n");
    writeFileSync(join(root, "environment.yml"), "name: rings\ndependencies:\n  - python=3.11\n");
    const withExtraKey = readFileSync(join(root, "train.py"), "utf8").replace(
      "cfg = get_cfg()",
      "cfg = get_cfg()\n    cfg.TEACHER = ''",
    );
    writeFileSync(join(root, "distill.py"), withExtraKey);
    window = await openWindow(root);
  });
  afterEach(() => window.closeEditors());
  after(() => window?.close());

  it("is not started by a folder alone", async () => {
    assert.equal(await window.evaluate((vscode) => vscode.extensions.getExtension("cfgnode.cfgnode").isActive), false);
  });

  it("names the loader in the status bar, for configs only", async () => {
    await window.openFile("configs/mlp.yaml");
    await loaderItem().getByText("train.py (fvcore)").waitFor();
    await window.openFile("environment.yml");
    await loaderItem().waitFor({ state: "hidden" });
  });

  it("changes the loader by a click, and goes back", async () => {
    await window.openFile("configs/mlp.yaml");
    const original = await activeText();
    await loaderItem().click();
    await window.pick("distill.py");
    await loaderItem().getByText("distill.py").waitFor();
    assert.equal(await activeText(), `# cfgnode: distill.py\n${original}`);

    await loaderItem().click();
    await window.pick("Choose automatically");
    await loaderItem().getByText("train.py").waitFor();
    assert.equal(await activeText(), original);
  });

  it("suggests a key as one types", async () => {
    await window.openFile("configs/mlp_long.yaml", "EPOCHS: 40");
    await loaderItem().waitFor();
    await window.page.keyboard.type("\nGAM");
    await window.page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "GAMMA" }).waitFor();
    await window.page.keyboard.press("Enter");
    await eventually(async () => assert.match(await activeText(), /^ {2}EPOCHS: 40\n {2}GAMMA: /m));
  });

  it("shows an inherited value under the mouse", async () => {
    await window.openFile("configs/mlp_long.yaml");
    await loaderItem().waitFor();
    await window.page.locator(".view-line").getByText("SOLVER").hover();
    await window.page.locator(".monaco-hover", { hasText: /GAMMA: 0\.1/ }).waitFor();
  });

  it("peeks at the inheriting configs from the code lens", async () => {
    await window.openFile("configs/mlp.yaml");
    await window.page.locator(".codelens-decoration").getByText("3 configs inherit from this").click();
    await window.page.locator(".peekview-widget .ref-tree").getByText("finetune.yaml").waitFor();
  });

  it("explains a file, with links that open the source", async () => {
    await window.openFile("configs/mlp.yaml");
    await window.palette("CfgNode: Explain This File");
    const page = await window.webview("table");
    assert.match(await page.locator("body").innerText(), /Loaded by train\.py with fvcore[^]*distill\.py/);
    await page.getByRole("link", { name: /^train\.py:\d+$/ }).click();
    const cursorLine = (vscode) =>
      vscode.window.activeTextEditor.document.lineAt(vscode.window.activeTextEditor.selection.start).text;
    await eventually(async () => assert.match(await window.evaluate(cursorLine), /merge_from_file/));
  });

  it("says so when a command is given a file that is no config", async () => {
    await window.command("cfgnode.showEffectiveConfig", { file: "environment.yml" });
    await window.notification("environment.yml is not a config").getByRole("button", { name: "Explain" }).click();
    await (await window.webview("h1")).getByText("not treated as a config").waitFor();
  });

  it("saves an effective config that the real script runs as it runs the original", async () => {
    await window.command("cfgnode.showEffectiveConfig", { file: "configs/mlp_long.yaml" });
    await eventually(async () => assert.equal(await activeTab(), "mlp_long (effective).yaml"));
    const saved = join(scratchFolder(), "saved.yaml");
    await window.command("workbench.action.files.saveAs");
    const dialog = window.page.locator(".quick-input-widget", { hasText: "Save As" });
    await dialog.locator(".monaco-list-row").first().waitFor();
    await dialog.locator(".quick-input-box input").fill(saved);
    await dialog.getByRole("button", { name: "OK" }).click();
    await eventually(async () => assert.equal(await activeTab(), "saved.yaml"));

    const train = (config) =>
      execFileSync(ensurePython(), ["train.py", "--config-file", config], { cwd: window.root, encoding: "utf8" });
    assert.equal(train(saved), train("configs/mlp_long.yaml"));
  });

  it("compares a config with one picked from a list", async () => {
    await window.openFile("configs/mlp_long.yaml");
    await window.palette("CfgNode: Compare Configs");
    await window.pick("configs/base.yaml");
    await eventually(async () => assert.equal(await activeTab(), "base.yaml ↔ mlp_long.yaml (effective)"));
    await window.page.locator(".monaco-diff-editor .line-insert").first().waitFor();
  });

  it("checks configs that are not open, into the Problems panel", async () => {
    await window.palette("CfgNode: Check All Configs");
    await window.notification("Checked 5 configs: 1 error").waitFor();
    await window.page.locator(".markers-panel .monaco-list-row", { hasText: "EPOCS" }).waitFor();
    await window.command("workbench.action.closePanel");
    await window.command("notifications.clearAll");
  });

  it("shows the inheritance forest with its errors, and follows the disk", async () => {
    await window.command("cfgnode.configs.focus");
    await window.treeRow(/broken\.yaml.*1 error/).waitFor();
    await window.treeRow(/base\.yaml.*1 broken below/).waitFor();
    const levelOf = (name) => window.treeRow(name).getAttribute("aria-level");
    assert.deepEqual(await Promise.all(["base.yaml", "mlp.yaml", "mlp_long.yaml"].map(levelOf)), ["1", "2", "3"]);

    writeFileSync(window.path("configs/broken.yaml"), "_BASE_: mlp.yaml\nSOLVER:\n  EPOCHS: 3\n");
    await window.treeRow("1 error").waitFor({ state: "hidden" });
  });

  it("opens the launch form from the tree", async () => {
    await window.command("cfgnode.configs.focus");
    await clickAction(window.treeRow("finetune.yaml"), "Launch Run");
    await window.webview(':text("--config-file configs/finetune.yaml")');
  });

  it("creates an experiment in a new folder, and overwrites nothing", async () => {
    await window.command("cfgnode.newExperiment", { file: "configs/mlp.yaml" });
    const box = window.page.locator(".quick-input-widget", { hasText: "New experiment from mlp.yaml" });
    await box.locator(".quick-input-box input").fill("configs/base.yaml");
    await box.getByText("That file already exists.").waitFor();
    await box.locator(".quick-input-box input").fill("configs/wide/units 64");
    await box.getByText("That file already exists.").waitFor({ state: "hidden" });
    await window.page.keyboard.press("Enter");
    await eventually(async () => assert.equal(await activeTab(), "units 64.yaml"));
    assert.match(readFileSync(window.path("configs/wide/units 64.yaml"), "utf8"), /^_BASE_: ["']?\.\.\/mlp\.yaml/m);
  });
});
