import { scene } from "./scene";

scene("python-hover", { height: 460, width: 1000 }, async (window) => {
  await window.openFile("configs/mlp_long.yaml");
  await window.page.getByText("was 0.02").waitFor();
  await window.closeEditors();
  await window.openFile("train.py", "SOLVER.BASE_L");
  return async () => {
    await window.command("revealLine", { lineNumber: 60, at: "center" });
    await window.page.keyboard.press("Escape");
    await window.command("editor.action.showHover");
    await window.page.locator(".monaco-hover", { hasText: "Set in" }).waitFor();
    await window.page.waitForFunction(() => document.querySelector(".monaco-hover:not(.hidden)")?.getAnimations().length === 0);
  };
});
