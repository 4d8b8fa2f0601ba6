import { scene } from "./scene";

scene("hover", { height: 420 }, async (window) => {
  await window.openFile("configs/mlp_long.yaml", "BASE_L");
  await window.page.getByText("was 0.02").waitFor();
  return async () => {
    await window.page.keyboard.press("Escape");
    await window.command("editor.action.showHover");
    await window.page.locator(".monaco-hover", { hasText: "Learning rate before any decay" }).waitFor();
  };
});
