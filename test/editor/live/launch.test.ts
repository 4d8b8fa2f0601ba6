import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { eventually } from "../support/eventually";
import { finished, openForm, runsOf, shownForm } from "../support/launchForm";
import { copyExample, openWindow } from "../support/window";

describe("launching the fvcore example in VS Code", function () {
  this.timeout(180_000);
  let window;
  before(async () => (window = await openWindow(copyExample("fvcore"))));
  after(() => window.close());

  it("runs from the palette by keyboard alone, with an override that the script prints back", async () => {
    const form = await openForm(window, "configs/mlp.yaml");
    const { keyboard } = window.page;
    await form.frame.locator("#key-search:focus").waitFor();
    await keyboard.type("base lr");
    await keyboard.press("Enter");
    await form.row("SOLVER.BASE_LR").locator("input:focus").waitFor();
    await keyboard.type("1");
    await keyboard.press("Enter");
    await keyboard.type("shuffle");
    await keyboard.press("Enter");
    await form.command(/train\.py --config-file configs\/mlp\.yaml SOLVER\.BASE_LR 1\.0 SOLVER\.SHUFFLE False$/);

    const [run] = await form.launch(() => keyboard.press("Control+Enter"));
    assert.equal((await finished(window, run)).status.state, "succeeded");
    const log = await window.webview(".log");
    await log.getByText("Override SOLVER.BASE_LR is 1.0").waitFor();
    await log.getByText("Override SOLVER.SHUFFLE is False").waitFor();
  });

  it("reaches the script picker, the folded sections and the button with Tab", async () => {
    const form = await openForm(window, "configs/mlp.yaml");
    const { keyboard } = window.page;
    const press = async (...keys) => {
      for (const key of keys) await keyboard.press(key);
    };
    await form.frame.locator("#key-search:focus").waitFor();
    await press("Shift+Tab", "Shift+Tab", "Shift+Tab", "Enter");
    await window.page.locator(".quick-input-list .monaco-list-row.focused", { hasText: "train.py" }).waitFor();
    await press("Escape");
    await form.frame.locator(".picker:focus").waitFor();
    await eventually(async () => assert.ok(await form.frame.evaluate(() => document.hasFocus())));
    await press("Tab", "Tab", "Tab", "Tab", "Enter", "Tab", "Space");
    await form.command(/--eval-only$/);
    await press("Tab", "Tab", "Tab", "Tab", "Tab", "Tab");
    await form.frame.locator("#launch:focus").waitFor();
    const [run] = await form.launch(() => press("Enter"));
    assert.match((await finished(window, run)).log, /^accuracy: /m);
  });

  it("marks a wrong value on its field, and starts nothing", async () => {
    const form = await openForm(window, "configs/mlp.yaml");
    const count = (await runsOf(window)).length;
    await form.set({ "SOLVER.EPOCHS": "<b>many</b>" });
    await form.row("SOLVER.EPOCHS").locator(".problem.error", { hasText: "<b>many</b>" }).waitFor();
    await form.frame.locator("#launch").click();
    await form.frame.getByText("Nothing was done").waitFor();
    assert.equal((await runsOf(window)).length, count);
  });

  it("saves an edited base first, and passes variables in an activated environment", async () => {
    const form = await openForm(window, "configs/mlp.yaml");
    await window.evaluate(async (vscode, path) => {
      const document = await vscode.workspace.openTextDocument(path);
      const line = document.lineAt(document.positionAt(document.getText().indexOf("EPOCHS")));
      const edit = new vscode.WorkspaceEdit();
      edit.replace(document.uri, line.range, "  EPOCHS: 2");
      await vscode.workspace.applyEdit(edit);
    }, window.path("configs/base.yaml"));
    await form.unfold("Environment");
    await form.input("Variables").fill("CUDA_VISIBLE_DEVICES=3\nWANDB_API_KEY=not-for-the-disk");
    const { log, details } = await finished(window, (await form.launch())[0]);
    assert.match(readFileSync(window.path("configs/base.yaml"), "utf8"), /EPOCHS: 2\n/);
    assert.match(log, /Visible devices are '3'/);
    assert.ok(details.activation.VIRTUAL_ENV);
    assert.doesNotMatch(JSON.stringify(details), /not-for-the-disk/);
  });

  it("launches a sweep whose trials have their own output folders, and reruns one with an edit", async () => {
    let form = await openForm(window, "configs/mlp.yaml");
    await form.set({ SEED: ["1", "2"], "SOLVER.BASE_LR": ["0.001"] });
    await form.input("SOLVER.BASE_LR sweep kind").selectOption("log");
    await form.input("SOLVER.BASE_LR stop").fill("0.1");
    await form.frame.locator("#launch", { hasText: "Launch 6 Trials" }).waitFor();
    const trials = await Promise.all((await form.launch()).map((run) => finished(window, run)));
    const printed = trials.map(({ log }) => /SEED is (\d)\n.*BASE_LR is (\S+)/.exec(log).slice(1).join(" "));
    assert.deepEqual(printed.sort(), ["1 0.001", "1 0.01", "1 0.1", "2 0.001", "2 0.01", "2 0.1"]);
    assert.equal(new Set(trials.map(({ log }) => /Saved (.*)/.exec(log)[1])).size, 6);

    const parent = trials.find((trial) => trial.sweep.index === 4);
    await window.closeEditors();
    await window.command("cfgnode.runs.editAndRerun", { root: window.root, run: { id: parent.id } });
    form = await shownForm(window);
    await form.command(/SEED 2 SOLVER\.BASE_LR 0\.01$/);
    await form.set({ SEED: "9" });
    const [child] = await form.launch();
    assert.deepEqual([child.parent, child.overrides], [parent.id, { SEED: "9", "SOLVER.BASE_LR": "0.01" }]);

    await window.command("cfgnode.runs.saveAsConfig", { root: window.root, run: { id: child.id } });
    await window.page.locator(".quick-input-box input").fill("configs/kept.yaml");
    await window.page.keyboard.press("Enter");
    await eventually(() => assert.match(readFileSync(window.path("configs/kept.yaml"), "utf8"), /^_BASE_: mlp\.yaml\nSEED: 9\n/));
    await window.command("cfgnode.runs.debug", { root: window.root, run: { id: child.id } });
    await window.notification("needs the Python Debugger extension").waitFor();
  });

  it("fills the form from a pasted command, and keeps it as a preset and across a reload", async () => {
    let form = await openForm(window, "train.py");
    await form.frame.getByRole("button", { name: "Paste a command" }).click();
    await form.input("Command to read").fill("python train.py \\\n  --config-file configs/mlp_long.yaml SEED=5 --eval-only");
    await form.frame.locator(".words .marked", { hasText: "SEED=5" }).waitFor();
    await form.frame.getByRole("button", { name: "Fill the Form" }).click();
    const command = /--config-file configs\/mlp_long\.yaml --eval-only SEED 5$/;
    const shown = await form.command(command);
    await form.frame.getByRole("button", { name: "Copy the command" }).click();
    await eventually(async () => assert.equal(await window.evaluate((vscode) => vscode.env.clipboard.readText()), shown));

    await form.frame.getByRole("button", { name: "Presets" }).click();
    await window.pick("Save the form as a preset");
    await window.page.getByPlaceholder("The preset's name").fill("evaluate");
    await window.page.keyboard.press("Enter");
    await eventually(() => assert.match(readFileSync(window.path(".vscode/cfgnode-presets.json"), "utf8"), /"evaluate"/));
    await form.frame.getByRole("button", { name: /^Config:/ }).click();
    await window.pick("configs/finetune.yaml");
    await form.command(/finetune\.yaml --eval-only SEED 5$/);

    await window.reload();
    form = await shownForm(window);
    await form.command(/finetune\.yaml --eval-only SEED 5$/);
    await form.frame.getByRole("button", { name: "Presets" }).click();
    await window.pick("evaluate");
    await form.command(command);
  });
});

describe("launching the other examples in VS Code", function () {
  this.timeout(180_000);
  const examples = [
    ["recap", "configs/three_clusters.yaml", { "KMEANS.CLUSTERS": "2" }, /KMEANS\.CLUSTERS is 2\n/],
    ["plain", "darts.py", { DARTS: "1e3", "--seed": "4" }, /DARTS is 1000, .* --seed is 4\n/],
  ];
  for (const [example, file, values, printed] of examples) {
    it(`${example}: the script prints the overrides back`, async () => {
      const window = await openWindow(copyExample(example));
      try {
        const form = await openForm(window, file);
        await form.set(values);
        const { status, log } = await finished(window, (await form.launch())[0]);
        assert.match(log, printed);
        assert.equal(status.state, "succeeded");
      } finally {
        await window.close();
      }
    });
  }
});
