// Each host opens `workspace`, runs the `suite` module in its extension host, and returns when that is over.
import { join, resolve } from "node:path";
import { downloadAndUnzipVSCode, runTests } from "@vscode/test-electron";
import { cacheFolder } from "../../hosts/cache.mjs";
import { launchBrowser } from "../../hosts/vscode/browser.mjs";
import { prefersDesktop } from "../../hosts/vscode/choice.mjs";
import { startVscodeServer, writeUserSettings } from "../../hosts/vscode/server.mjs";
import { TEST_SETTINGS } from "../support/settings.mjs";

const OLDEST_SUPPORTED = "1.100.3";
const LIMIT_MS = 10 * 60_000;

async function runOnDesktop(vscodeExecutablePath, { workspace, suite, dataFolder, env }) {
  writeUserSettings(dataFolder, TEST_SETTINGS);
  const launchArgs = [workspace, "--disable-extensions", `--user-data-dir=${dataFolder}`];
  const extension = { extensionDevelopmentPath: resolve("."), extensionTestsPath: suite, extensionTestsEnv: env };
  await runTests({ vscodeExecutablePath, launchArgs, ...extension });
}

async function runInBrowser({ workspace, suite, dataFolder, env }) {
  const server = await startVscodeServer({ dataFolder, settings: TEST_SETTINGS, env });
  const remote = (path) => `vscode-remote://${server.authority}${encodeURI(path)}`;
  const payload = JSON.stringify([
    ["extensionDevelopmentPath", remote(resolve("."))],
    ["extensionTestsPath", remote(suite)],
  ]);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    const log = [];
    await page.exposeFunction("codeAutomationLog", (_level, words) => log.push(words.join(" ")));
    await page.addInitScript("globalThis.codeAutomationExit = (code) => (globalThis.suiteExit = { code })");
    await page.goto(server.address({ folder: workspace, payload }), { timeout: LIMIT_MS });
    const exit = await page.waitForFunction("globalThis.suiteExit", undefined, { timeout: LIMIT_MS, polling: 200 });
    if ((await exit.jsonValue()).code !== 0) throw new Error(`The suite did not run to its end:\n${log.join("\n")}`);
  } finally {
    await browser.close();
    await server.stop();
  }
}

async function downloadDesktop() {
  try {
    return await downloadAndUnzipVSCode({ version: OLDEST_SUPPORTED, cachePath: join(cacheFolder, "desktop") });
  } catch (error) {
    if (process.env.CFGNODE_VSCODE) throw error;
    console.warn(`Could not download desktop VS Code, so the suite runs in the browser-hosted one. ${error}`);
    return undefined;
  }
}

export async function runInVscode(options) {
  const desktop = prefersDesktop() && (await downloadDesktop());
  await (desktop ? runOnDesktop(desktop, options) : runInBrowser(options));
}
