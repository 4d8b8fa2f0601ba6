import { scene } from "./scene";

scene("effective-config", { width: 1200, height: 520 }, async (window) => {
  await window.openFile("configs/mlp_long.yaml");
  await window.page.locator(".codelens-decoration").getByText("Effective Config").click();
  await window.page.getByText("TRAIN_SIZE").waitFor();
});
