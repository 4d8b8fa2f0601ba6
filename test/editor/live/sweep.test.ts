import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { eventually } from "../support/eventually";
import { finished, openForm, runsOf } from "../support/launchForm";
import { clickAction, runRow } from "../support/runs";
import { copyExample, openWindow } from "../support/window";

/** Holds every trial until the test has closed the window. */
const GATE = '    [time.sleep(0.05) for _ in range(3400) if not os.path.exists("go")]\n';

describe("a sweep of six trials on two GPU slots", function () {
  this.timeout(180_000);
  let window;
  let trials;
  let table;

  before(async () => {
    const root = copyExample("fvcore");
    mkdirSync(`${root}/.vscode`, { recursive: true });
    writeFileSync(`${root}/.vscode/settings.json`, JSON.stringify({ "cfgnode.runs.gpuSlots": ["0", "1"] }));
    writeFileSync(`${root}/train.py`, readFileSync(`${root}/train.py`, "utf8").replace("    random.seed(", `${GATE}$&`));
    window = await openWindow(root);
  });
  after(async () => {
    writeFileSync(window.path("go"), "");
    await window.close();
  });

  const cells = () =>
    table.locator("tbody tr").evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.innerText.trim())));

  it("runs two at a time on distinct devices, and finishes with the window closed", async () => {
    const form = await openForm(window, "configs/mlp.yaml");
    await form.set({ SEED: ["1", "2"], "SOLVER.BASE_LR": ["0.001", "0.01", "0.1"] });
    await form.frame.locator("#launch", { hasText: "Launch 6 Trials" }).waitFor();
    const launched = await form.launch();
    await window.statusBarItem(/2 running\s+4 queued/).waitFor();
    await runRow(window, "0/6 done").waitFor();

    await window.close();
    assert.equal((await runsOf(window)).filter(({ status }) => status.state === "queued").length, 4);
    writeFileSync(window.path("go"), "");
    trials = await Promise.all(launched.map((run) => finished(window, run)));
    assert.deepEqual(
      trials.map(({ status }) => status.state),
      Array(6).fill("succeeded"),
    );
    for (const {
      status: { startedAt },
    } of trials) {
      const going = trials.filter(({ status }) => status.startedAt <= startedAt && startedAt < status.endedAt);
      const devices = going.map(({ log }) => /Visible devices are '(.*)'/.exec(log)[1]);
      assert.ok(["0", "1", "0,1"].includes(devices.sort().join()), `At one time the devices were ${devices}.`);
    }
  });

  it("is compared in a table of only the keys that differ", async () => {
    await window.reopen();
    await window.command("cfgnode.runs.focus");
    await clickAction(runRow(window, "6/6 done"), "Compare Runs");
    table = await window.webview("table");
    await eventually(async () => {
      const headings = (await table.locator("thead th").allTextContents()).slice(3);
      assert.deepEqual(headings, [
        "SEED",
        "SOLVER.BASE_LR",
        "last loss",
        "best loss",
        "last accuracy",
        "best accuracy",
        "OUTPUT_DIR",
      ]);
    });
    const expected = trials.map(({ log, overrides }) => {
      const losses = [...log.matchAll(/loss: (\S+)/g)].map((match) => Number(match[1]));
      return [overrides.SEED, overrides["SOLVER.BASE_LR"], String(losses.at(-1)), String(Math.min(...losses))];
    });
    await eventually(async () => assert.deepEqual((await cells()).map((row) => row.slice(3, 7)).sort(), expected.sort()));
  });

  it("has a curve for each trial, and is sorted and plotted by keyboard", async () => {
    const chart = table.getByRole("img", { name: /^loss by epoch/ });
    const drawnColours = () =>
      chart.locator("canvas").evaluate((canvas) => {
        const pixels = new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
        const opaque = [...pixels].filter((pixel) => pixel >>> 24 === 255);
        const drawn = new Set(opaque.map((pixel) => `rgb(${[0, 8, 16].map((shift) => (pixel >> shift) & 255).join(", ")})`));
        return [...document.querySelectorAll("tbody .swatch line")].filter((line) => drawn.has(getComputedStyle(line).stroke))
          .length;
      });
    await eventually(async () => assert.equal(await drawnColours(), 6));

    await table.getByRole("button", { name: "best loss" }).press("Enter");
    await table.locator("th[aria-sort=ascending]").waitFor();
    const best = (await cells()).map((row) => Number(row[6]));
    assert.deepEqual(
      best,
      best.toSorted((a, b) => a - b),
    );
    for (const key of ["Tab", "Tab", "Tab", "Tab", "Space"]) await window.page.keyboard.press(key);
    await eventually(async () => assert.equal((await chart.getAttribute("aria-label")).match(/ends at/g).length, 5));
  });

  it("is exported as CSV in the table's order, and restored after a reload", async () => {
    const names = (await cells()).map(([name]) => name);
    await table.getByRole("button", { name: "Export CSV" }).click();
    await eventually(async () => assert.match(await window.page.locator(".quick-input-box input").inputValue(), /runs\.csv$/));
    await window.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    await eventually(() => {
      const lines = readFileSync(window.path("runs.csv"), "utf8").trim().split("\r\n");
      assert.deepEqual(
        lines.map((line) => line.split(",")[0]),
        ["Run", ...names],
      );
    });
    await window.reload();
    table = await window.webview("table");
    await eventually(async () => {
      assert.deepEqual(
        (await cells()).map(([name]) => name),
        names,
      );
    });
    await table.locator("th[aria-sort=ascending]", { hasText: "best loss" }).waitFor();
  });

  it("can be over an environment variable, but not over a secret", async () => {
    const form = await openForm(window, "configs/mlp.yaml");
    await form.unfold("Environment");
    await form.frame.getByRole("button", { name: "Sweep a variable" }).click();
    await form.input("Swept variable").fill("HF_TOKEN");
    await form.frame.getByText("This looks like a secret").first().waitFor();
    await form.input("Swept variable").fill("CUDA_VISIBLE_DEVICES");
    await form.input("CUDA_VISIBLE_DEVICES value 1").fill("7");
    await form.input("CUDA_VISIBLE_DEVICES value 2").fill("8,9");
    await form.command(/CUDA_VISIBLE_DEVICES=7 /);
    const runs = await Promise.all((await form.launch()).map((run) => finished(window, run)));
    assert.deepEqual(runs.map(({ log }) => /Visible devices are '(.*)'/.exec(log)[1]).sort(), ["7", "8,9"]);
    assert.deepEqual(runs[0].sweep.keys, ["$CUDA_VISIBLE_DEVICES"]);
  });
});
