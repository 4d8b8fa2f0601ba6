import { writeFileSync } from "node:fs";
import { scene } from "./scene";

scene("configs-tree", { width: 1100, height: 460, sideBar: true }, async (window) => {
  writeFileSync(window.path("configs/wide.yaml"), "_BASE_: mlp.yaml\nMODEL:\n  HIDEN_UNITS: 64\n");
  await window.openFile("configs/mlp.yaml");
  await window.command("cfgnode.configs.focus");
  await window.page.locator(".sidebar .pane-header", { hasText: "Runs" }).locator(".title").click();
  await window.treeRow("1 error").waitFor();
  await window.page.getByText("3 configs inherit from this").waitFor();
  await window.treeRow("mlp_long.yaml").hover();
});
