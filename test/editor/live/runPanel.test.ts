import assert from "node:assert/strict";
import { appendFileSync, writeFileSync } from "node:fs";
import { eventually } from "../support/eventually";
import { finished } from "../support/launchForm";
import { cursorPlace, runRow, runsIn } from "../support/runs";
import { copyExample, openWindow } from "../support/window";

const MARKUP = "<img src=x onerror=alert(1)> [link](command:workbench.action.closeWindow) **bold**";
const SCRIPTS = {
  "markup.py": `print("\\x1b[31mred\\x1b[0m")\nraise ValueError(${JSON.stringify(MARKUP)})`,
  "long.py": "for i in range(200_000): print('Needle' if i in (1234, 150_000) else 'line', i)",
  "flood.py": "import itertools\nfor i in itertools.count(): print('line', i)",
  "live.py": [
    "import os, time, tqdm",
    "print('step 1 loss: 3.0\\nstep 2 loss: 2.0')",
    "with tqdm.tqdm(total=2, mininterval=0) as bar:",
    "    bar.update()",
    "    while not os.path.exists('go'): time.sleep(0.05)",
    "    bar.update()",
    "print('step 3 loss: 0.5')",
  ].join("\n"),
};

describe("the run panel", function () {
  this.timeout(180_000);
  let window;
  let runs;

  before(async () => {
    const root = copyExample("fvcore");
    for (const [name, text] of Object.entries(SCRIPTS)) writeFileSync(`${root}/${name}`, text);
    window = await openWindow(root);
    runs = runsIn(root);
    await window.command("cfgnode.runs.focus");
    await window.page.getByText("No runs yet").waitFor();
  });
  afterEach(() => window.closeEditors());
  after(async () => {
    await runs.stopAll();
    await window.close();
  });

  async function open(name, ...planned) {
    await runs.start(name, ...planned);
    await runRow(window, name).click({ position: { x: 60, y: 10 } });
    return window.webview(`h1:text-is("${name}")`);
  }

  /** The lines that can be seen without scrolling. */
  const visibleLines = (panel) =>
    panel.locator(".log").evaluate((log) => {
      const lines = [...log.querySelectorAll(".line")];
      const shown = lines.filter(({ offsetTop }) => offsetTop >= log.scrollTop && offsetTop < log.scrollTop + log.clientHeight);
      return shown.map((line) => line.textContent);
    });
  const shows = (panel, line) =>
    eventually(async () => assert.ok((await visibleLines(panel)).includes(line), `${line} is not in sight`));

  it("opens from a failure's notification, and its traceback opens the source after a reload", async () => {
    await runs.start(undefined, "train.py", "configs/finetune.yaml");
    await window.statusBarItem("1 failed").waitFor();
    await window.notification("FileNotFoundError").getByRole("button", { name: "Show Log" }).click();
    await window.webview(".failure");
    await window.statusBarItem("1 failed").waitFor({ state: "hidden" });

    await window.reload();
    const panel = await window.webview(".failure");
    assert.match(await panel.locator(".exception").innerText(), /^FileNotFoundError: .*pretrained\/weights.json/);
    await panel.locator(".frames button").first().press("Enter");
    await eventually(async () => assert.deepEqual(await cursorPlace(window), ["train.py", "with open(path) as file:"]));
    assert.equal(await window.notification("failed").count(), 0);
  });

  it("links a config error to the key's line", async () => {
    appendFileSync(window.path("configs/mlp_long.yaml"), "DATA:\n  NOISY: 0.5\n");
    const panel = await open("typo", "train.py", "configs/mlp_long.yaml");
    await panel.getByRole("button", { name: "Go to DATA.NOISY" }).click();
    await eventually(async () => assert.deepEqual(await cursorPlace(window), ["configs/mlp_long.yaml", "NOISY: 0.5"]));
  });

  it("keeps log text as text, in the notification too, and shows its colours", async () => {
    const panel = await open("markup", "markup.py");
    assert.equal(await panel.locator(".exception").innerText(), `ValueError: ${MARKUP}`);
    await shows(panel, `ValueError: ${MARKUP}`);
    assert.equal(await panel.locator("img, a").count(), 0);
    assert.equal(
      await panel.getByText("red", { exact: true }).evaluate((span) => getComputedStyle(span).color),
      "rgb(205, 49, 49)",
    );
    await window.notification("<img src=x").waitFor();
    assert.equal(await window.notification("<img src=x").locator(".notification-list-item-message :is(a, img)").count(), 0);
    await window.command("notifications.clearAll");
  });

  it("follows output, progress bars and metrics live", async () => {
    const panel = await open("live", "live.py");
    await panel.locator(".line", { hasText: "1/2" }).waitFor();
    await panel.getByRole("img", { name: "loss by step: loss ends at 2" }).waitFor();
    writeFileSync(window.path("go"), "");
    await panel.getByRole("img", { name: "loss by step: loss ends at 0.5" }).waitFor();
    await panel.locator(".status", { hasText: "Succeeded" }).waitFor();
    await shows(panel, "step 3 loss: 0.5");
    assert.deepEqual(
      (await visibleLines(panel)).filter((line) => line.includes("|")).map((line) => line.slice(0, 4)),
      ["100%"],
    );
  });

  it("pages through and searches a long log by keyboard", async () => {
    const panel = await open("long", "long.py");
    const { keyboard } = window.page;
    await shows(panel, "line 199999");
    await panel.locator(".log").press("Home");
    await shows(panel, "line 0");
    await keyboard.press("Control+f");
    await keyboard.type("needle");
    await panel.getByText("2 lines").waitFor();
    await shows(panel, "Needle 150000");
    await keyboard.press("Shift+Enter");
    await shows(panel, "Needle 1234");
    await shows(panel, "line 1230");
    assert.equal(await panel.locator(".current mark").innerText(), "Needle");
    await keyboard.press("Escape");
    await keyboard.press("End");
    await shows(panel, "line 199999");
    await eventually(async () => {
      await keyboard.press("PageUp");
      assert.ok(Number((await visibleLines(panel))[0].split(" ")[1]) < 199_500);
    });
    assert.ok(Number((await visibleLines(panel))[0].split(" ")[1]) > 199_300);
  });

  it("keeps up with a run that prints at full speed, and stops it", async () => {
    const panel = await open("flood", "flood.py");
    await eventually(async () => assert.ok(Number((await visibleLines(panel)).at(-2).split(" ")[1]) > 200_000));
    assert.ok((await panel.locator(".line").count()) < 3000);
    await panel.getByRole("button", { name: "Stop" }).click();
    await panel.locator(".status", { hasText: "Stopped" }).waitFor();
  });

  it("keeps a log's writes from VS Code's file watcher, which would slow the run", async () => {
    const { logFile } = await finished(window, await runs.start("watched", "long.py"));
    // The watcher can miss a folder that is made while it runs, but not one that it finds at its start.
    await window.reload();
    await window.evaluate((vscode) => {
      const watcher = vscode.workspace.createFileSystemWatcher("**/*.log");
      globalThis.written = [];
      for (const event of [watcher.onDidCreate, watcher.onDidChange]) event(({ path }) => globalThis.written.push(path));
    });
    const seenUpTo = (name) =>
      eventually(async () => {
        appendFileSync(window.path(name), "line\n");
        const written = await window.evaluate(() => globalThis.written);
        assert.ok(written.includes(window.path(name)));
        return [...new Set(written)];
      });
    await seenUpTo("before.log");
    appendFileSync(logFile, "line\n");
    assert.deepEqual(await seenUpTo("after.log"), [window.path("before.log"), window.path("after.log")]);
  });

  it("is used again for the next run, unless it is kept", async () => {
    const tabs = () => window.page.locator(".tab .label-name").allInnerTexts();
    await open("one", "markup.py");
    const panel = await open("two", "markup.py");
    await eventually(async () => assert.deepEqual(await tabs(), ["Run: two"]));
    await panel.getByRole("button", { name: "Keep This Run Open" }).click();
    await panel.getByRole("button", { name: "Keep This Run Open", pressed: true }).waitFor();
    await open("three", "markup.py");
    await eventually(async () => assert.deepEqual(await tabs(), ["Run: two", "Run: three"]));
  });
});
