import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensurePython } from "../../hosts/python.mjs";
import { scratchFolder } from "../../support/scratch";
import { finished, openForm, shownForm } from "../support/launchForm";
import { copyExample, openWindow } from "../support/window";

describe("a workspace of two folders", function () {
  this.timeout(180_000);
  let window, first;
  before(async () => {
    first = copyExample("yacs");
    const second = copyExample("fvcore");
    const workspaceFile = join(scratchFolder(), "both.code-workspace");
    writeFileSync(workspaceFile, JSON.stringify({ folders: [{ path: first }, { path: second }] }));
    window = await openWindow(second, { workspaceFile });
  });
  after(() => window?.close());

  it("launches from the explorer's menu in the second folder, and keeps the run there", async () => {
    const folders = await window.evaluate((vscode) => vscode.workspace.workspaceFolders.map(({ name }) => name));
    assert.deepEqual(folders, ["yacs", "fvcore"]);
    // The menu must take the file that was clicked, not the one in the editor.
    await window.openFile(join(first, "experiments/cubic.yaml"));
    await window.explorerMenu("configs/mlp_long.yaml", "Launch Run");
    const form = await shownForm(window);
    await form.set({ SEED: "5" });
    await form.command(/train\.py --config-file configs\/mlp_long\.yaml SEED 5$/);
    const { status } = await finished(window, (await form.launch())[0]);
    assert.equal(status.state, "succeeded");
    await (await window.webview(".log")).getByText("Override SEED is 5").waitFor();
    assert.deepEqual([existsSync(window.path("output")), existsSync(join(first, ".cfgnode"))], [true, false]);
  });
});

/** As much of ms-python.python as we use. Its command stands for "Python: Select Interpreter". */
const PYTHON_EXTENSION = {
  "package.json": JSON.stringify({
    publisher: "ms-python",
    name: "python",
    version: "1.0.0",
    engines: { vscode: "^1.100.0" },
    main: "main.cjs",
    activationEvents: ["onCommand:python.select"],
  }),
  "main.cjs": `
    const vscode = require("vscode");
    exports.activate = () => {
      const changed = new vscode.EventEmitter();
      let path = "python";
      vscode.commands.registerCommand("python.select", (chosen) => changed.fire({ id: chosen, path: (path = chosen) }));
      const environments = {
        getActiveEnvironmentPath: () => ({ id: path, path }),
        onDidChangeActiveEnvironmentPath: changed.event,
        getEnvironmentVariables: (folder) => ({ ...process.env, DATA_ROOT: folder.fsPath + "/data" }),
      };
      return { ready: Promise.resolve(), environments };
    };`,
};

const SHOW = `import os
import sys

if __name__ == "__main__":
    print(sys.prefix, os.environ["VIRTUAL_ENV"], os.environ["DATA_ROOT"], sep="\\n")
`;

describe("beside the Python extension", function () {
  this.timeout(180_000);
  let window;
  before(async () => {
    const root = scratchFolder({ "show.py": SHOW });
    execFileSync(ensurePython(), ["-m", "venv", "--without-pip", join(root, ".venv")]);
    window = await openWindow(root, { beside: scratchFolder(PYTHON_EXTENSION), namesPython: false });
  });
  after(() => window?.close());

  async function launch() {
    const form = await openForm(window, "show.py");
    return (await finished(window, (await form.launch())[0])).log.trim().split("\n");
  }

  it("runs in the environment selected there, activated and with its variables", async () => {
    const [own, selected, data] = [window.path(".venv"), join(scratchFolder(), "chosen"), window.path("data")];
    assert.deepEqual(await launch(), [own, own, data]);
    execFileSync(ensurePython(), ["-m", "venv", "--without-pip", selected]);
    await window.evaluate((vscode, path) => vscode.commands.executeCommand("python.select", path), join(selected, "bin/python"));
    assert.deepEqual(await launch(), [selected, selected, data]);
  });
});
