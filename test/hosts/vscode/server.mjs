import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureVscode } from "./install.mjs";

/** Keeps VS Code's built-in extensions off the network. */
const OFFLINE_SETTINGS = {
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  "workbench.enableExperiments": false,
  "workbench.settings.enableNaturalLanguageSearch": false,
  "remote.autoForwardPorts": false,
};

function writeSettings(folder, settings) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "settings.json"), JSON.stringify(settings, null, 2));
}

export function writeUserSettings(userDataFolder, settings) {
  writeSettings(join(userDataFolder, "User"), { ...OFFLINE_SETTINGS, ...settings });
}

function spawnServer(dataFolder, flags, env) {
  const common = ["--accept-server-license-terms", "--telemetry-level", "off", "--server-data-dir", dataFolder];
  // With an empty gallery VS Code looks up no marketplace.
  const options = { env: { ...process.env, EXTENSIONS_GALLERY: "{}", ...env }, stdio: ["ignore", "pipe", "pipe"] };
  const child = spawn(process.execPath, [join(ensureVscode(), "out/server-main.js"), ...common, ...flags], options);
  const server = { child, output: "", exited: once(child, "exit") };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (server.output += chunk));
  return server;
}

export async function installVsix(dataFolder, vsix) {
  const server = spawnServer(dataFolder, ["--install-extension", vsix]);
  const [code] = await server.exited;
  if (code !== 0) throw new Error(`VS Code did not install ${vsix}:\n${server.output}`);
}

/** Starts VS Code's server on a free loopback port. Without `tokenFile`, any local user can connect: that suits tests alone. */
export async function startVscodeServer({ dataFolder, settings, machineSettings = {}, tokenFile, workspaceTrust = false, env }) {
  writeUserSettings(join(dataFolder, "data"), settings);
  // A remote window drops the user's settings of machine scope, such as an interpreter's path.
  writeSettings(join(dataFolder, "data/Machine"), machineSettings);
  const access = tokenFile ? ["--connection-token-file", tokenFile] : ["--without-connection-token"];
  const trust = workspaceTrust ? [] : ["--disable-workspace-trust"];
  const server = spawnServer(dataFolder, ["--host", "127.0.0.1", "--port", "0", ...access, ...trust], env);
  process.once("exit", () => server.child.kill());

  const port = await new Promise((resolve, reject) => {
    server.child.stdout.on("data", () => {
      const listening = /listening on (\d+)\s/.exec(server.output);
      if (listening) resolve(listening[1]);
    });
    server.exited.then(() => reject(new Error(`VS Code's server did not start:\n${server.output}`)), reject);
  });
  return {
    authority: `127.0.0.1:${port}`,
    address: (query) => `http://127.0.0.1:${port}/?${new URLSearchParams(query)}`,
    exited: server.exited,
    async stop() {
      server.child.kill();
      await server.exited;
    },
  };
}
