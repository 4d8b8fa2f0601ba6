import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { copyExample, openWindow } from "../support/window";

describe("the language server behind a live window", function () {
  this.timeout(180_000);
  let window;
  /** The server is a child of the extension host. */
  const serverPid = () =>
    window.evaluate(() => process._getActiveHandles().find((handle) => handle.spawnargs?.[1]?.endsWith("server.js"))?.pid);

  before(async () => {
    const root = copyExample("fvcore");
    for (let seed = 1; seed <= 1000; seed++)
      writeFileSync(join(root, `configs/seed${seed}.yaml`), `_BASE_: mlp.yaml\nSEED: ${seed}\n`);
    window = await openWindow(root);
  });
  after(() => window?.close());

  it("starts with the first config, not with the extension", async () => {
    await window.evaluate((vscode) => vscode.extensions.getExtension("cfgnode.cfgnode").activate());
    assert.equal(await serverPid(), undefined);
    await window.openFile("configs/mlp.yaml");
    await window.statusBarItem("train.py (fvcore)").waitFor();
    assert.ok(await serverPid());
  });

  it("stops a check that is cancelled", async () => {
    // Pausing the server keeps the check going until the click.
    const pid = await serverPid();
    process.kill(pid, "SIGSTOP");
    try {
      await window.command("cfgnode.checkAll");
      await window.notification("Checking configs").getByRole("button", { name: "Cancel" }).click();
      await window.notification("Checking configs").waitFor({ state: "hidden" });
    } finally {
      process.kill(pid, "SIGCONT");
    }
    await window.notification(/Cancelled after \d{1,3} config/).waitFor();
  });

  it("comes back after it is killed", async () => {
    process.kill(await serverPid(), "SIGKILL");
    await window.openFile("configs/base.yaml");
    await window.page.getByText("was 0.001").waitFor();
    await window.statusBarItem("train.py (fvcore)").waitFor();
  });
});
