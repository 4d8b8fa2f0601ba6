import assert from "node:assert/strict";
import { finished, openForm } from "../support/launchForm";
import { clickAction, runRow } from "../support/runs";
import { copyExample, openWindow } from "../support/window";

const POLICY = 'meta[http-equiv="Content-Security-Policy"]';
/** A nonce, nothing, or the place where VS Code serves an extension's own files. */
const ALLOWED_SOURCE = /^('none'|'self'|'nonce-[\w+/=-]{22,}'|https:\/\/\*\.vscode-cdn\.net)$/;

async function assertStrictPolicy(frame) {
  const text = await frame.locator(POLICY).getAttribute("content");
  const policy = Object.fromEntries(text.split(/; */).map((part) => [part.split(" ")[0], part.split(" ").slice(1)]));
  assert.deepEqual(policy["default-src"], ["'none'"]);
  for (const source of Object.values(policy).flat()) assert.match(source, ALLOWED_SOURCE);
  for (const source of policy["script-src"] ?? []) assert.match(source, /^'nonce-/);
}

/** Adds a script element and an event handler to the page, and waits for the browser to refuse both. */
const INJECT = `new Promise((resolve) => {
  const refused = [];
  window.injected = (ran) => resolve({ ran });
  document.addEventListener("securitypolicyviolation", ({ effectiveDirective }) => {
    if (effectiveDirective.startsWith("script-src") && refused.push(effectiveDirective) === 2) resolve({ refused: refused.sort() });
  });
  const script = document.createElement("script");
  script.textContent = "injected('script')";
  document.body.append(script);
  document.body.insertAdjacentHTML("beforeend", '<i id="injected-handler" onclick="injected(0)"></i>');
  document.getElementById("injected-handler").click();
})`;

async function assertLocked(frame) {
  await assertStrictPolicy(frame);
  assert.deepEqual(await frame.evaluate(INJECT), { refused: ["script-src-attr", "script-src-elem"] });
}

describe("the content security policy of the webviews", function () {
  this.timeout(180_000);
  let window;
  before(async () => (window = await openWindow(copyExample("fvcore"))));
  after(() => window?.close());

  it("lets no injected script run in the form, the run panel or the comparison", async () => {
    const form = await openForm(window, "configs/mlp.yaml");
    await assertLocked(form.frame);
    await form.set({ SEED: ["1", "2"] });
    await form.frame.locator("#launch", { hasText: "Launch 2 Trials" }).waitFor();
    const runs = await Promise.all((await form.launch()).map((run) => finished(window, run)));

    await window.closeEditors();
    await window.command("cfgnode.runs.showLog", { root: window.root, run: { id: runs[0].id } });
    await assertLocked(await window.webview(".log"));
    await window.closeEditors();
    await window.command("cfgnode.runs.focus");
    await clickAction(runRow(window, "2/2 done"), "Compare Runs");
    await assertLocked(await window.webview("table"));
  });

  it("allows no script at all in Explain This File", async () => {
    await window.closeEditors();
    await window.command("cfgnode.explain", { file: "configs/mlp.yaml" });
    const frame = await window.webview("text=Loaded by");
    await assertStrictPolicy(frame);
    assert.doesNotMatch(await frame.locator(POLICY).getAttribute("content"), /script-src/);
  });
});
