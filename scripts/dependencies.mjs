// Imports only Node's own modules: it runs before anything is installed.
import { execSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync } from "node:fs";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function isInstalled() {
  const { packages } = readJson("package-lock.json");
  return Object.keys(packages[""].devDependencies).every((name) => {
    const folder = `node_modules/${name}`;
    return existsSync(`${folder}/package.json`) && readJson(`${folder}/package.json`).version === packages[folder].version;
  });
}

/** Runs `npm ci` unless the locked versions are already there. */
export function ensureDependencies() {
  if (isInstalled()) return;
  if (lstatSync("node_modules", { throwIfNoEntry: false })?.isSymbolicLink()) {
    throw new Error("node_modules is out of date, and is a link that `npm ci` would empty. Run `npm install` where it points.");
  }
  // An enclosing `npm install --global` passes its options down, so they are overruled here.
  const flags = "--global=false --location=project --prefix=. --include=dev --ignore-scripts --no-audit --no-fund";
  execSync(`npm ci ${flags}`, { stdio: ["ignore", process.stderr, process.stderr] });
}
