import { clickAction, runRow, runsIn } from "../editor/support/runs";
import { scene } from "./scene";

const SIZE = { width: 1240, height: 560, sideBar: true, maskPaths: true };

async function showRuns(window) {
  await window.command("cfgnode.runs.focus");
  await window.page.getByText("No runs yet").waitFor();
  return runsIn(window.root);
}

async function sweep(window, runs) {
  const trial = (rate, units) => ({ "SOLVER.BASE_LR": rate, "MODEL.HIDDEN_UNITS": units });
  const trials = ["0.003", "0.01", "0.05"].flatMap((rate) => [trial(rate, "4"), trial(rate, "16")]);
  await runs.sweep(undefined, "train.py", "configs/mlp.yaml", trials);
  const row = runRow(window, "6/6 done");
  await row.waitFor();
  if ((await row.getAttribute("aria-expanded")) === "false") await row.click({ position: { x: 60, y: 10 } });
  return row;
}

scene("failed-run", SIZE, async (window) => {
  const runs = await showRuns(window);
  await sweep(window, runs);
  await runs.start(undefined, "train.py", "configs/finetune.yaml", { "SOLVER.EPOCHS": "5" });
  await window.notification("failed").getByRole("button", { name: "Show Log" }).click();
  await window.webview(".failure");
});

scene("run-metrics", { ...SIZE, sideBar: false, width: 1000 }, async (window) => {
  const runs = await showRuns(window);
  await runs.start(undefined, "train.py", "configs/mlp_long.yaml", { "SOLVER.BASE_LR": "0.01" });
  await runRow(window, "mlp_long").click({ position: { x: 60, y: 10 } });
  await window.command("workbench.action.closeSidebar");
  const panel = await window.webview(".chart");
  await panel.locator(".status", { hasText: "Succeeded" }).waitFor();
  await panel.getByLabel("Search the whole log").last().fill("epoch: 25");
  await panel.locator(".current").waitFor();
});

scene("compare", SIZE, async (window) => {
  const row = await sweep(window, await showRuns(window));
  await clickAction(row, "Compare Runs");
  await (await window.webview(".chart")).getByRole("button", { name: "best loss" }).click();
});
