// Starts runs from outside the window, as a second window on the same folder would.
import { join } from "node:path";
import { RunManager } from "../../../client/src/runs/manager";
import { ensurePython } from "../../hosts/python.mjs";
import { bundled } from "../../support/runs";
import { eventually } from "./eventually";

export function runsIn(root, limits = { maxParallel: 4, gpuSlots: [] }) {
  const manager = new RunManager({ root, supervisor: bundled("client/src/runs/supervisor/main.ts"), limits: () => limits });
  const settings = { interpreter: ensurePython(), cwd: root };
  /** With a config, the command is that of examples/fvcore. */
  const plan = (script, config?, overrides = {}) => {
    const words = [script, ...(config ? ["--config-file", config] : []), ...Object.entries(overrides).flat()];
    const configs = config ? [join(root, config)] : [];
    return {
      script: join(root, script),
      configs,
      dialect: "fvcore",
      command: { words, files: [] },
      inputs: [],
      overrides,
      values: overrides,
    };
  };
  return {
    manager,
    start: (name, ...planned) => manager.submit({ ...settings, name, plan: plan(...planned) }),
    sweep: (name, script, config, trials) =>
      manager.submitSweep({ ...settings, name, trials: trials.map((overrides) => ({ plan: plan(script, config, overrides) })) }),
    stopAll: async () => manager.stop((await manager.list()).map(({ id }) => id)),
  };
}

export function runRow(window, text) {
  return window.page.getByRole("tree", { name: "Runs" }).locator(".monaco-list-row", { hasText: text });
}

/** Runs the command of a tree row's inline button. */
export async function clickAction(row, label) {
  const button = row.getByRole("button", { name: label });
  // The button shows only under the mouse, and a refresh can move the row away from it.
  await eventually(async () => {
    await row.hover();
    await button.click({ trial: true, timeout: 2000 });
  });
  await button.click();
}

export async function answerDialog(window, button) {
  const dialog = window.page.locator(".monaco-dialog-box");
  const text = await dialog.innerText();
  await dialog.getByRole("button", { name: button, exact: true }).click();
  return text;
}

export function cursorPlace(window) {
  return window.evaluate((vscode) => {
    const { document, selection } = vscode.window.activeTextEditor;
    return [vscode.workspace.asRelativePath(document.uri), document.lineAt(selection.active.line).text.trim()];
  });
}
