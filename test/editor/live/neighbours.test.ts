import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../../support/scratch";
import { eventually } from "../support/eventually";
import { copyExample, openWindow } from "../support/window";

// Only its id matters here. The protocol tests run the real YAML server.
const YAML_EXTENSION = { publisher: "redhat", name: "vscode-yaml", version: "1.0.0", engines: { vscode: "^1.100.0" } };

describe("beside other tools and formats", function () {
  this.timeout(180_000);
  let window;
  const codesOf = (file) =>
    window.evaluate(
      (vscode, path) => vscode.languages.getDiagnostics(vscode.Uri.file(path)).map(({ code }) => code),
      window.path(file),
    );
  const writeSettings = (settings) => writeFileSync(window.path(".vscode/settings.json"), JSON.stringify(settings));

  before(async () => {
    const root = copyExample();
    writeFileSync(join(root, "fvcore/configs/unclosed.yaml"), "_BASE_: mlp.yaml\nSOLVER:\n  STEPS: [1, 2\n");
    window = await openWindow(root, { beside: scratchFolder({ "package.json": JSON.stringify(YAML_EXTENSION) }) });
  });
  after(() => window?.close());

  it("keeps the loader of a JSON config in the settings, since it cannot hold a comment", async () => {
    await window.openFile("pycs/train.py");
    await window.command("cfgnode.chooseLoader", { file: "pycs/configs/far.json" });
    await window.pick("pycs/train.py");
    await eventually(() => {
      const settings = JSON.parse(readFileSync(window.path(".vscode/settings.json"), "utf8"));
      assert.deepEqual(settings, { "cfgnode.bindings": { "pycs/configs/far.json": "pycs/train.py" } });
    });
    await window.openFile("pycs/configs/far.json");
    await window.page.locator('.statusbar-item[aria-label*="Named by the cfgnode.bindings setting"]').waitFor();
  });

  it("leaves syntax errors to Red Hat's YAML extension, while that one validates", async () => {
    const file = "fvcore/configs/unclosed.yaml";
    await window.openFile(file);
    writeSettings({ "yaml.validate": false });
    await eventually(async () => assert.deepEqual(await codesOf(file), ["yaml-syntax"]));
    writeSettings({});
    await eventually(async () => assert.deepEqual(await codesOf(file), []));
  });
});
