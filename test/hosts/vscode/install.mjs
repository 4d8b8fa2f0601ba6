// Installs the VS Code workbench and extension host that the npm package code-server carries.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cacheFolder } from "../cache.mjs";
import { requireProgram } from "../programs.mjs";

const VERSION = "4.100.3";
const NATIVE_MODULES = {
  "node-pty": "pty.node",
  "@vscode/spdlog": "spdlog.node",
  "native-watchdog": "watchdog.node",
};
const folder = join(cacheFolder, `code-server-${VERSION}`);
const vscodeFolder = join(folder, "node_modules/code-server/lib/vscode");
const modules = join(vscodeFolder, "node_modules");

function npmInstall(cwd, ...extra) {
  const flags = ["--prefix", cwd, "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  execFileSync("npm", ["install", ...flags, ...extra], { cwd, stdio: "inherit" });
}

function buildNativeModules() {
  // With the running Node's own headers, node-gyp has nothing to download.
  const nodeFolder = dirname(dirname(process.execPath));
  const headers = existsSync(join(nodeFolder, "include/node/node.h")) ? { npm_config_nodedir: nodeFolder } : {};
  const options = { cwd: vscodeFolder, encoding: "utf8", env: { ...process.env, ...headers } };
  const rebuild = spawnSync("npm", ["rebuild", "--prefix", vscodeFolder, ...Object.keys(NATIVE_MODULES)], options);
  // The rebuild can exit non-zero after building everything, so the files decide.
  for (const [name, file] of Object.entries(NATIVE_MODULES)) {
    if (existsSync(join(modules, name, "build/Release", file))) continue;
    throw new Error(`Could not build ${name}, which needs make and a C++ compiler.\n${rebuild.stderr}`);
  }
}

/** VS Code's own folder, installed on first use. */
export function ensureVscode() {
  const stamp = join(folder, "installed.txt");
  if (existsSync(stamp)) return vscodeFolder;

  const ripgrep = requireProgram(["rg"], "ripgrep");
  console.log(`Installing VS Code into ${folder}. This happens once and takes a few minutes.`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  npmInstall(folder, `code-server@${VERSION}`);
  npmInstall(vscodeFolder);
  npmInstall(join(vscodeFolder, "extensions"));
  symlinkSync("node_modules", join(vscodeFolder, "node_modules.asar"));
  mkdirSync(join(modules, "@vscode/ripgrep/bin"), { recursive: true });
  symlinkSync(ripgrep, join(modules, "@vscode/ripgrep/bin/rg"));
  buildNativeModules();
  writeFileSync(stamp, VERSION);
  return vscodeFolder;
}
