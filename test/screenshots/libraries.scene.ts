import { eventually } from "../editor/support/eventually";
import { scene } from "./scene";

scene("pycs-hover", { example: "pycs", width: 760, height: 440 }, async (window) => {
  await window.openFile("configs/momentum.py", "TRAIN.RA");
  return () =>
    eventually(async () => {
      await window.command("editor.action.showHover", { focus: "noAutoFocus" });
      await window.page.locator(".monaco-hover", { hasText: "The step size" }).waitFor({ timeout: 3000 });
    });
});
