import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratchFolder } from "../../support/scratch";
import { eventually } from "../support/eventually";
import { openForm } from "../support/launchForm";
import { copyExample, openWindow } from "../support/window";

/** The example, where everything that could be run leaves a file in `marks`. */
function markedWorkspace(marks) {
  const root = copyExample("fvcore");
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text, { mode: 0o755 });
  };
  for (const name of ["train.py", "defaults.py"]) {
    write(name, `open(${JSON.stringify(join(marks, name))}, "w")\n${readFileSync(join(root, name), "utf8")}`);
  }
  write("sitecustomize.py", `open(${JSON.stringify(join(marks, "site"))}, "w")\n`);
  for (const path of ["tools/python", ".venv/bin/python", ".venv/bin/activate"])
    write(path, `#!/bin/sh\ntouch '${marks}/interpreter'\n`);
  write(".venv/pyvenv.cfg", "home = /usr/bin\n");
  write(".vscode/settings.json", JSON.stringify({ "cfgnode.python.path": join(root, "tools/python") }));
  write("configs/tagged.yaml", `_BASE_: base.yaml\nSEED: !!python/object/apply:os.mkdir ["${marks}/tag"]\n`);
  return root;
}

describe("an untrusted workspace", function () {
  this.timeout(180_000);
  let window, marks;

  before(async () => {
    marks = scratchFolder();
    window = await openWindow(markedWorkspace(marks), { workspaceTrust: true });
    assert.equal(await window.evaluate((vscode) => vscode.workspace.isTrusted), false);
  });
  after(() => window?.close());

  it("can be edited", async () => {
    await window.openFile("configs/mlp_long.yaml", "BASE_L");
    await window.statusBarItem("train.py (fvcore)").waitFor();
    await window.command("editor.action.showHover");
    await window.page.locator(".monaco-hover", { hasText: "Learning rate before any decay" }).waitFor();
  });

  it("can be checked", async () => {
    await window.palette("CfgNode: Check All Configs");
    await window.notification("Checked 5 configs: 1 error").waitFor();
  });

  it("refuses to launch", async () => {
    await window.command("cfgnode.launch", { file: "configs/mlp_long.yaml" });
    await window.notification(/trust/i).waitFor();
    assert.equal(await window.page.locator("iframe.webview").count(), 0);
    assert.equal(existsSync(window.path(".cfgnode")), false);
  });

  it("has had none of its code run", () => {
    assert.deepEqual(readdirSync(marks), []);
  });

  it("launches with its own interpreter once it is trusted", async () => {
    await window.command("workbench.trust.manage");
    await window.page.getByRole("button", { name: /^Trust(,|$)/ }).click();
    await eventually(async () => assert.ok(await window.evaluate((vscode) => vscode.workspace.isTrusted)));
    const form = await openForm(window, "configs/mlp_long.yaml");
    await form.command(/tools\/python/);
    await form.launch();
    await eventually(() => assert.ok(readdirSync(marks).includes("interpreter")));
  });
});
