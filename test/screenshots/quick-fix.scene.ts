import { writeFileSync } from "node:fs";
import { scene } from "./scene";

const MISTAKES = `_BASE_: mlp.yaml
MODEL:
  HIDEN_UNITS: 64
SOLVER:
  BASE_LR: 1
  EPOCHS: 1e2
`;

scene("quick-fix", { height: 520 }, async (window) => {
  writeFileSync(window.path("configs/wide.yaml"), MISTAKES);
  await window.command("workbench.panel.markers.view.focus");
  await window.openFile("configs/wide.yaml", "EPOCHS: 1e");
  await window.page.locator(".markers-panel .monaco-list-row", { hasText: "HIDEN_UNITS" }).waitFor();
  return async () => {
    await window.page.keyboard.press("Escape");
    await window.command("editor.action.quickFix");
    await window.page.locator(".action-widget", { hasText: "100" }).waitFor();
  };
});
