import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { eventually } from "../support/eventually";
import { finished, openForm, runsOf } from "../support/launchForm";
import { cursorPlace } from "../support/runs";
import { copyExample, openWindow } from "../support/window";

describe("the pycs and Cascade examples in VS Code", function () {
  this.timeout(180_000);
  let window;
  before(async () => (window = await openWindow(copyExample())));
  after(() => window.close());

  it("completes a class in a pycs config", async () => {
    await window.openFile("pycs/configs/momentum.py", "OPTIMISER = ");
    await eventually(async () => {
      await window.command("editor.action.triggerSuggest");
      await window.page.locator(".suggest-widget .monaco-list-row", { hasText: "SignDescent" }).waitFor({ timeout: 3000 });
    });
    await window.page.keyboard.press("Escape");
  });

  it("launches a pycs config with overrides, under the NAME that its path gives", async () => {
    const form = await openForm(window, "pycs/configs/momentum.py");
    await form.set({ "TRAIN.RATE": "1", "TRAIN.OPTIMISER": "SignDescent" });
    await form.command(/train\.py --config \S+momentum\.py/);
    const { log, status } = await finished(window, (await form.launch())[0]);
    assert.match(log, /Run momentum uses SignDescent at rate 1\.0 for 80 steps/);
    assert.equal(status.state, "succeeded");
  });

  it("launches a Cascade script with overrides, and its model gets the config and the log", async () => {
    const form = await openForm(window, "cascade/fit.py");
    await form.set({ epochs: "3", note: "12 o'clock" });
    await form.command(/cascade run cascade\/fit\.py -y --log --epochs 3 --note /);
    const { log, status } = await finished(window, (await form.launch())[0]);
    assert.match(log, /Running with Config\(epochs=3, note=12 o'clock, rate=0\.3/);
    assert.equal(status.state, "succeeded");
    const saved = (name) => readFileSync(window.path(`cascade/output/00000/files/${name}`), "utf8");
    assert.deepEqual(JSON.parse(saved("cascade_overrides.json")), { epochs: 3, note: "12 o'clock" });
    assert.match(saved("cascade_run.log"), /Running with/);
  });

  it("lists a failed Cascade run once, and opens its traceback on the real script's line", async () => {
    const form = await openForm(window, "cascade/fit.py");
    const before = (await runsOf(window)).length;
    await form.set({ rate: "50" });
    assert.equal((await finished(window, (await form.launch())[0])).status.state, "failed");
    assert.equal((await runsOf(window)).length, before + 1);
    const panel = await window.webview(".failure");
    await panel.locator(".failure", { hasText: "The fit diverged at rate 50.0" }).waitFor();
    await panel.getByRole("button", { name: "fit.py:25" }).first().click();
    await eventually(async () => assert.match((await cursorPlace(window)).join(" "), /^cascade\/fit\.py raise ArithmeticError/));
  });
});
