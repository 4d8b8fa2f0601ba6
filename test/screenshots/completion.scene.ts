import { scene } from "./scene";

scene("completion", { height: 400 }, async (window) => {
  await window.openFile("configs/mlp_long.yaml", "STEPS: (25, 35)");
  await window.page.getByText("was 0.02").waitFor();
  await window.page.keyboard.press("Enter");
  return async () => {
    await window.page.keyboard.press("Escape");
    await window.command("editor.action.triggerSuggest");
    await window.page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "GAMMA" }).waitFor();
    const details = window.page.locator(".suggest-details", { hasText: "learning rate decay" });
    if (!(await details.isVisible())) await window.command("toggleSuggestionDetails");
    await details.waitFor();
  };
});
