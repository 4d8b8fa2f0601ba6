// Opens examples/ in VS Code with the extension, after setting up whatever is missing.
import { execFileSync, execSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { ensurePython } from "../test/hosts/python.mjs";
import { prefersDesktop } from "../test/hosts/vscode/choice.mjs";
import { installCheckout } from "../test/hosts/vscode/extension.mjs";
import { startVscodeServer } from "../test/hosts/vscode/server.mjs";

const EXAMPLES = resolve("examples");
const FIRST_FILE = join(EXAMPLES, "fvcore/configs/mlp_long.yaml");

/** Points the examples at an environment with the libraries. Settings that are already there are left alone. */
function preparePython() {
  const settingsFile = join(EXAMPLES, ".vscode/settings.json");
  try {
    const settings = { "cfgnode.python.path": ensurePython() };
    mkdirSync(join(EXAMPLES, ".vscode"), { recursive: true });
    if (!existsSync(settingsFile)) writeFileSync(settingsFile, `${JSON.stringify(settings, null, 2)}\n`);
  } catch (error) {
    console.warn(
      `${error.message}\nEditing works without it. Runs will use your own Python, which needs the examples' libraries.`,
    );
  }
}

function openDesktop() {
  // On Windows `code` is a batch file, which only a shell starts; variables carry the paths through it unharmed.
  const paths = { CFGNODE_ROOT: process.cwd(), CFGNODE_FOLDER: EXAMPLES, CFGNODE_FILE: FIRST_FILE };
  const [root, folder, file] = Object.keys(paths).map((name) => (process.platform === "win32" ? `"%${name}%"` : `"$${name}"`));
  const command = `code --new-window --extensionDevelopmentPath=${root} ${folder} ${file}`;
  execSync(command, { stdio: "inherit", env: { ...process.env, ...paths } });
}

async function serveInBrowser() {
  const dataFolder = mkdtempSync(join(tmpdir(), "cfgnode-vscode-"));
  const token = randomUUID();
  const tokenFile = join(dataFolder, "token");
  writeFileSync(tokenFile, token, { mode: 0o600 });
  installCheckout(dataFolder);

  const server = await startVscodeServer({ dataFolder, tokenFile, settings: { "workbench.startupEditor": "none" } });
  const payload = JSON.stringify([["openFile", `vscode-remote://${server.authority}${encodeURI(FIRST_FILE)}`]]);
  console.log(`\nVS Code is ready. Open this address, and press Ctrl+C here to stop it:\n`);
  console.log(`  ${server.address({ tkn: token, folder: EXAMPLES, payload })}\n`);
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, server.stop);
  await server.exited;
  rmSync(dataFolder, { recursive: true, force: true, maxRetries: 5 });
}

execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
preparePython();
if (prefersDesktop()) openDesktop();
else await serveInBrowser();
