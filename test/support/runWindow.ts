// Stands for an editor window in a process of its own, which a test can kill: submits the sweep on its input, says so, and stays.
import { createInterface } from "node:readline";
import { RunManager } from "../../client/src/runs/manager";

createInterface(process.stdin).on("line", async (line) => {
  const { root, supervisor, limits, request } = JSON.parse(line);
  await new RunManager({ root, supervisor, limits: () => limits }).submitSweep(request);
  console.log("submitted");
});
