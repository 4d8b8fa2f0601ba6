import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { launchBrowser } from "../hosts/vscode/browser.mjs";
import { freshClone, run, userEnvironment } from "./freshClone";

async function printedAddress(child) {
  for await (const line of createInterface(child.stdout)) if (line.trim().startsWith("http://")) return new URL(line.trim());
  assert.fail("npm start ended without printing an address.");
}

describe("npm start, on a fresh clone", function () {
  this.timeout(600_000);
  let clone, start, ended, address, browser;

  before(async () => {
    clone = freshClone();
    const env = { ...userEnvironment, CFGNODE_VSCODE: "browser" };
    start = spawn("npm", ["start"], { cwd: clone, env, detached: true, stdio: ["ignore", "pipe", "inherit"] });
    ended = once(start, "exit");
    address = await printedAddress(start);
    browser = await launchBrowser();
  });
  after(async () => {
    await browser?.close();
    // As Ctrl+C does, to the whole process group.
    if (start?.exitCode === null) process.kill(-start.pid, "SIGINT");
    await ended;
  });

  it("listens on loopback, and refuses a visitor without the token", async () => {
    assert.equal(address.hostname, "127.0.0.1");
    assert.equal((await fetch(address.origin)).status, 403);
  });

  it("opens an example that is ready to launch", async () => {
    const page = await browser.newPage();
    page.setDefaultTimeout(90_000);
    await page.goto(address.href);
    await page.locator(".statusbar-item", { hasText: "fvcore/train.py (fvcore)" }).waitFor();
    await page.locator(".editor-actions").getByRole("button", { name: "Launch Run" }).click();
    const webview = (index) => page.locator("iframe.webview").nth(index).contentFrame().frameLocator("#active-frame");
    await webview(0).locator(".command pre", { hasText: "mlp_long.yaml" }).waitFor();
    await webview(0).locator("#launch").click();
    await webview(1).getByText("Saved output/mlp_long/weights.json").waitFor();
  });

  it("leaves the clone clean", () => {
    assert.equal(run(clone, "git", "status", "--porcelain"), "");
  });
});
