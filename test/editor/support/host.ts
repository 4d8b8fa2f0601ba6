import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { ensurePython } from "../../hosts/python.mjs";
import { launchBrowser } from "../../hosts/vscode/browser.mjs";
import { installCheckout } from "../../hosts/vscode/extension.mjs";
import { installVsix, startVscodeServer } from "../../hosts/vscode/server.mjs";
import { scratchFolder } from "../../support/scratch";
import { listenForBridges } from "./bridge";
import { TEST_SETTINGS } from "./settings.mjs";

const hosts = new Map();
let browser;

async function startHost({ workspaceTrust, vsix, beside, namesPython, variables }) {
  const dataFolder = scratchFolder();
  // VS Code takes up the folders that it finds only the first time that it looks, so this comes before the VSIX.
  cpSync(join(__dirname, "bridgeExtension"), join(dataFolder, "extensions/test-bridge"), { recursive: true });
  if (beside) cpSync(beside, join(dataFolder, "extensions/beside"), { recursive: true });
  if (vsix) await installVsix(dataFolder, vsix);
  else {
    execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
    installCheckout(dataFolder);
  }

  const socket = join(dataFolder, "bridge.sock");
  const bridges = await listenForBridges(socket);
  // In Restricted Mode the user names no interpreter, so that the workspace's own would be next in line.
  const machineSettings = workspaceTrust || !namesPython ? {} : { "cfgnode.python.path": ensurePython() };
  const env = { ...variables, CFGNODE_TEST_BRIDGE: socket };
  const server = await startVscodeServer({ dataFolder, settings: TEST_SETTINGS, machineSettings, workspaceTrust, env });
  return { server, bridges, dataFolder, browser: await (browser ??= launchBrowser()) };
}

/** One VS Code server for each set of options, shared by every test in the process. */
export function sharedHost(options) {
  const key = JSON.stringify(options);
  if (!hosts.has(key)) hosts.set(key, startHost(options));
  return hosts.get(key);
}

export async function stopHosts() {
  await (await browser)?.close();
  for (const { value: host } of await Promise.allSettled(hosts.values())) {
    host?.bridges.close();
    await host?.server.stop();
  }
}

// The benchmarks use windows too, outside mocha.
globalThis.after?.("stop VS Code", stopHosts);
