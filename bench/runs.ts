// Measures the run views in a real VS Code window: a huge log, thousands of runs, and a run that prints at full speed.
import { execFileSync } from "node:child_process";
import { appendFileSync, closeSync, cpSync, openSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { eventually } from "../test/editor/support/eventually";
import { stopHosts } from "../test/editor/support/host";
import { runRow, runsIn } from "../test/editor/support/runs";
import { openWindow } from "../test/editor/support/window";
import { ensurePython } from "../test/hosts/python.mjs";
import { scratchFolder } from "../test/support/scratch";
import { type Figure, median, timed } from "./figures";

const MEGABYTE = 2 ** 20;
const RUN_COUNT = 5000;
const SCRIPTS = {
  "empty.py": "",
  "printer.py": [
    "import time",
    "start = time.time()",
    "for i in range(3_000_000): print(f'iter: {i}  loss: 0.25')",
    "print('took', time.time() - start)",
  ].join("\n"),
};

async function finishedRun(runs, name: string, script = "empty.py") {
  const run = await runs.start(name, script);
  await eventually(() => runs.manager.get(run.id).status.endedAt.valueOf(), 300_000);
  return run;
}

function show(window, run): Promise<void> {
  return window.command("cfgnode.runs.showLog", { root: window.root, run: { id: run.id } });
}

async function logFigures(window, runs): Promise<Figure[]> {
  const line = "[01/02 10:11:12 d2.utils.events]:  eta: 0:12:33  iter: 19  total_loss: 2.1  lr: 0.0004  max_mem: 2000M\n";
  const block = line.repeat(MEGABYTE / line.length);
  const logs = [];
  for (const [name, megabytes] of [
    ["1 MB", 1],
    ["1 GB", 1024],
  ] as const) {
    const run = await finishedRun(runs, name);
    writeFileSync(run.logFile, "the needle\n");
    for (let i = 0; i < megabytes; i++) appendFileSync(run.logFile, block);
    appendFileSync(run.logFile, `end of ${name}\n`);
    logs.push({ name, run, times: [] as number[] });
  }
  const blank = await finishedRun(runs, "blank");
  await show(window, blank);
  const panel = await window.webview(".log");
  const memory = (): Promise<number> => window.evaluate(() => process.memoryUsage().rss);
  const memoryBefore = await memory();
  const shown = (text: string): Promise<unknown> =>
    panel.waitForFunction((end) => document.querySelector(".log")?.textContent?.endsWith(end), text);
  for (let round = 0; round < 7; round++) {
    for (const { name, run, times } of logs) {
      await show(window, blank);
      await shown("The run left no output.");
      times.push(await timed(() => show(window, run).then(() => shown(`end of ${name}`))));
    }
  }
  const search = await timed(async () => {
    await panel.locator(".search input").fill("needle");
    await panel.waitForFunction(() => document.querySelector(".current"), undefined, { timeout: 300_000 });
  });
  return [
    ...logs.map(({ name, times }) => ({
      label: `Open a ${name} log at its tail (median of 7)`,
      value: median(times),
      unit: "ms",
    })),
    { label: "Find the first line of the 1 GB log from its end", value: search / 1000, unit: "s" },
    { label: "Growth of the extension host over all that", value: ((await memory()) - memoryBefore) / MEGABYTE, unit: "MB" },
  ];
}

/** Starts to watch the workbench and the extension host. The function that it gives tells the longest that either stood still. */
async function watchStalls(window): Promise<() => Promise<number>> {
  const start =
    "{ let last = Date.now(); globalThis.stall = 0; globalThis.stallTimer = setInterval(() => " +
    "{ globalThis.stall = Math.max(globalThis.stall, Date.now() - last - 10); last = Date.now(); }, 10); } 0";
  const everywhere = (code: string): Promise<number[]> =>
    Promise.all([window.page.evaluate(code), window.evaluate((_vscode, text) => globalThis.eval(text), code)]);
  await everywhere(start);
  return async () => Math.max(...(await everywhere("clearInterval(globalThis.stallTimer); globalThis.stall")));
}

/** Done before any window opens, since one that is starting would slow it. */
function printDirectly(root: string): void {
  const output = openSync(join(root, "direct.log"), "w");
  execFileSync(ensurePython(), ["-u", "printer.py"], { cwd: root, stdio: ["ignore", output, output] });
  closeSync(output);
}

async function printerFigures(window, runs): Promise<Figure[]> {
  const secondsIn = (file: string): number => Number(/took (\S+)/.exec(readFileSync(file).subarray(-100).toString())?.[1]);
  const directLog = window.path("direct.log");
  const stall = await watchStalls(window);
  const run = await runs.start("printer", "printer.py");
  await show(window, run);
  await eventually(() => runs.manager.get(run.id).status.endedAt.valueOf(), 300_000);
  const printed = `Print ${Math.round(statSync(directLog).size / MEGABYTE)} MB`;
  return [
    { label: `${printed} straight to a file`, value: secondsIn(directLog), unit: "s" },
    { label: `${printed} as a run with its panel open`, value: secondsIn(run.logFile), unit: "s" },
    { label: "Longest stall of the window meanwhile", value: await stall(), unit: "ms" },
  ];
}

async function treeFigures(window, runs): Promise<Figure[]> {
  const { folder } = await finishedRun(runs, "original");
  const record = JSON.parse(readFileSync(join(folder, "run.json"), "utf8"));
  await window.close();
  for (let i = 0; i < RUN_COUNT; i++) {
    const copy = join(dirname(folder), `20250101-000000-${String(i).padStart(6, "0")}`);
    cpSync(folder, copy, { recursive: true });
    writeFileSync(join(copy, "run.json"), JSON.stringify({ ...record, name: `copy-${i}`, createdAt: i }));
  }
  await window.reopen();
  const row = (text: string): Promise<void> => eventually(() => runRow(window, text).innerText({ timeout: 100 }));
  const listing = await timed(() => window.command("cfgnode.runs.focus").then(() => row(`copy-${RUN_COUNT - 1}`)));
  const stall = await watchStalls(window);
  await finishedRun(runs, "newest");
  await row("newest");
  await window.command("cfgnode.runs.filter");
  await window.page.locator(".quick-input-box input").waitFor();
  const filtering = await timed(() =>
    window.page
      .locator(".quick-input-box input")
      .fill("copy-1234")
      .then(() => row("copy-1234")),
  );
  return [
    { label: "Show 5,000 runs in a new window", value: listing, unit: "ms" },
    { label: "Filter them", value: filtering, unit: "ms" },
    { label: "Longest stall of the window while adding a run and filtering", value: await stall(), unit: "ms" },
  ];
}

export async function measureRuns(): Promise<Figure[]> {
  const root = scratchFolder(SCRIPTS);
  printDirectly(root);
  const window = await openWindow(root);
  const runs = runsIn(window.root);
  try {
    const figures: Figure[] = [];
    // The printer goes first: the huge log's metrics are still being read when its measures end.
    for (const measure of [printerFigures, logFigures, treeFigures]) {
      figures.push(...(await measure(window, runs)));
      await window.closeEditors();
    }
    return figures;
  } finally {
    await window.close();
    await stopHosts();
  }
}
