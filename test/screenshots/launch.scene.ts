import { openForm } from "../editor/support/launchForm";
import { scene } from "./scene";

scene("launch-form", { width: 900, height: 780, maskPaths: true }, async (window) => {
  const form = await openForm(window, "configs/mlp.yaml");
  await form.set({ "SOLVER.EPOCHS": "40", "SOLVER.BASE_LR": ["0.01", "0.03", "0.1"] });
  await form.command(/BASE_LR 0\.01 OUTPUT_DIR/);
  await form.frame.locator("#launch", { hasText: "3 Trials" }).waitFor();
});
