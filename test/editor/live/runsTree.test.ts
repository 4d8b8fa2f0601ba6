import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ensurePython } from "../../hosts/python.mjs";
import { scratchFolder } from "../../support/scratch";
import { eventually } from "../support/eventually";
import { finished } from "../support/launchForm";
import { answerDialog, clickAction, cursorPlace, runRow, runsIn } from "../support/runs";
import { openWindow } from "../support/window";

const FILES = `
  --- wait.py
  import time
  time.sleep(170)
  --- needs.py
  import sys
  open(sys.argv[2])
  --- fit.py
  from cascade.base import Config

  # Cascade's copy has neither this comment nor the blank lines.


  class Settings(Config):
      size = 1


  print(1 / Settings.size)
`;

describe("the Runs tree", function () {
  this.timeout(180_000);
  let window;
  let runs;

  before(async () => {
    window = await openWindow(scratchFolder(FILES));
    runs = runsIn(window.root);
    await window.command("cfgnode.runs.focus");
  });
  afterEach(() => window.command("notifications.clearAll"));
  after(async () => {
    await runs.stopAll();
    await window.close();
  });

  it("counts a run's time, and stops it", async () => {
    await runs.start("waiting", "wait.py", undefined, { "OPT.LR": "0.5" });
    await window.statusBarItem("1 running").waitFor();
    await runRow(window, /waiting\s*([2-9]|\d\d)s · LR=0.5/).waitFor();
    await clickAction(runRow(window, "waiting"), "Stop");
    await runRow(window, /waiting\s*stopped/).waitFor();
    await window.statusBarItem("1 running").waitFor({ state: "hidden" });
  });

  it("says what has changed before a rerun, and stops all runs", async () => {
    appendFileSync(window.path("wait.py"), "print('edited')\n");
    await clickAction(runRow(window, "waiting"), "Rerun");
    assert.match(await answerDialog(window, "Rerun"), /wait\.py/);
    await (await window.webview(".status")).locator(".status", { hasText: "Running" }).waitFor();
    await runs.start("other", "wait.py");
    await window.statusBarItem("2 running").waitFor();
    await window.command("cfgnode.runs.stopAll");
    assert.match(await answerDialog(window, "Stop"), /Stop 2 runs\?/);
    await eventually(async () => assert.equal(await runRow(window, "stopped").count(), 3));
  });

  it("renames, copies and deletes the selected run by keyboard", async () => {
    const { keyboard } = window.page;
    const { folder } = (await runs.manager.list())[0];
    await runRow(window, "other").click({ position: { x: 60, y: 10 } });
    await window.webview('h1:text-is("other")');
    const press = async (key) => {
      await window.page.getByRole("tree", { name: "Runs" }).focus();
      await keyboard.press(key);
    };
    await press("F2");
    await window.page.locator(".quick-input-box input").fill("renamed");
    await keyboard.press("Enter");
    await runRow(window, "renamed").waitFor();
    await window.command("cfgnode.runs.copyCommand");
    await eventually(async () =>
      assert.match(await window.evaluate((vscode) => vscode.env.clipboard.readText()), /python.* wait\.py$/),
    );
    await press("Delete");
    assert.match(await answerDialog(window, "Delete"), /"renamed"/);
    await runRow(window, "renamed").waitFor({ state: "hidden" });
    await eventually(() => assert.ok(!existsSync(folder)));
    await (await window.webview(".note")).getByText("This run has been deleted.").waitFor();
  });

  it("tells of a sweep's failures once, and retries them", async () => {
    await runs.sweep(
      "study",
      "needs.py",
      undefined,
      ["needs.py", "data", "./data"].map((FILE) => ({ FILE })),
    );
    await runRow(window, "3/3 done · 2 failed").waitFor();
    await window.notification("study #").waitFor();
    assert.equal(await window.notification("study #").count(), 1);
    await window.statusBarItem("2 failed").click();
    await window.statusBarItem("2 failed").waitFor({ state: "hidden" });
    writeFileSync(window.path("data"), "");
    await clickAction(runRow(window, "study"), "Retry Failed");
    await runRow(window, "3/3 done · FILE").waitFor();
  });

  it("filters and groups", async () => {
    const labels = () => window.page.getByRole("tree", { name: "Runs" }).locator(".label-name").allInnerTexts();
    await window.command("cfgnode.runs.filter");
    await window.page.locator(".quick-input-box input").fill("lr=0.5");
    await window.page.keyboard.press("Enter");
    await eventually(async () => assert.deepEqual(await labels(), ["waiting", "waiting"]));
    await window.command("cfgnode.runs.groupBy");
    await window.pick("Status");
    await eventually(async () => assert.deepEqual(await labels(), ["Stopped", "waiting", "waiting"]));
    await window.command("cfgnode.runs.clearFilter");
    await runRow(window, /Succeeded\s*3 runs/).waitFor();
  });

  it("shows a run that Cascade left, with links to the real script", async () => {
    const cascade = join(dirname(ensurePython()), "cascade");
    assert.throws(() =>
      execFileSync(cascade, ["run", "fit.py", "-y", "--log", "--size", "0"], { cwd: window.root, stdio: "ignore" }),
    );
    await runRow(window, /fit\.py.*cascade · size=0/).click({ position: { x: 80, y: 10 } });
    await (await window.webview(".failure")).getByRole("button", { name: "fit.py:10" }).click();
    await eventually(async () => assert.deepEqual(await cursorPlace(window), ["fit.py", "print(1 / Settings.size)"]));
  });

  it("lists another folder's runs under that folder's name", async () => {
    const root = scratchFolder(FILES);
    const { id } = await runsIn(root).start("elsewhere", "fit.py");
    await window.command("cfgnode.runs.showLog", { root, run: { id } });
    await runRow(window, basename(window.root)).click();
    await runRow(window, new RegExp(`${basename(root)}\\s*1 run`)).waitFor();
    await runRow(window, "elsewhere").waitFor();
    await runRow(window, basename(window.root)).click();
  });

  it("tells of a run that failed while the window was closed", async () => {
    writeFileSync(
      window.path("late.py"),
      "import os, time\nwhile not os.path.exists('now'): time.sleep(0.05)\nimport absent_module",
    );
    const { id } = await runs.start("late", "late.py");
    await window.page.getByRole("treeitem", { name: "late · running" }).waitFor();
    await window.close();
    writeFileSync(window.path("now"), "");
    await eventually(() => assert.equal(runs.manager.get(id).status.state, "failed"));
    await window.reopen();
    await window.notification(`absent_module was not found by ${ensurePython()}`).waitFor();
  });
});

describe("the Runs tree with many runs", function () {
  this.timeout(180_000);

  it("shows them in parts, by keyboard", async () => {
    const root = scratchFolder(FILES);
    const { folder, id } = await runsIn(root).start("many", "needs.py");
    await finished({ root }, { id });
    for (let i = 0; i < 449; i++) cpSync(folder, join(dirname(folder), `20250101-000000-${100_000 + i}`), { recursive: true });
    const window = await openWindow(root);
    try {
      await window.command("cfgnode.runs.focus");
      await runRow(window, "many").first().waitFor();
      const tree = window.page.getByRole("tree", { name: "Runs" });
      const endsWith = (text) => eventually(() => tree.press("End").then(() => runRow(window, text).waitFor({ timeout: 1000 })));
      await endsWith("250 rows left");
      await tree.press("Enter");
      await endsWith(/more\s*50 rows left/);
      assert.equal(await window.notification("failed").count(), 0);
    } finally {
      await window.close();
    }
  });
});

describe("the Runs tree in Restricted Mode", function () {
  this.timeout(180_000);

  it("shows a run's log, and refuses to rerun it", async () => {
    const root = scratchFolder(FILES);
    const runs = runsIn(root);
    await runs.start("earlier", "needs.py");
    const window = await openWindow(root, { workspaceTrust: true });
    try {
      await window.palette("CfgNode: Show Run Log");
      await window.pick("earlier");
      await (await window.webview(".failure")).getByRole("button", { name: "Rerun", exact: true }).click();
      await window.notification("must be trusted").waitFor();
      assert.equal((await runs.manager.list()).length, 1);
    } finally {
      await window.close();
    }
  });
});
