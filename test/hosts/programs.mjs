import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { delimiter, resolve } from "node:path";

const SUFFIXES = process.platform === "win32" ? [".exe", ".cmd"] : [""];

/** The path of the first of these programs that is on PATH. */
export function findProgram(names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const paths = names.flatMap((name) => folders.flatMap((folder) => SUFFIXES.map((suffix) => resolve(folder, name + suffix))));
  return paths.find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

/** As root on Debian, which is how containers run, a missing program is installed. Elsewhere that is left to the user. */
export function requireProgram(names, packageName) {
  if (!findProgram(names) && process.getuid?.() === 0 && findProgram(["apt-get"])) {
    console.log(`Installing ${packageName} with apt-get.`);
    const options = { stdio: ["ignore", "ignore", "inherit"], env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
    execFileSync("apt-get", ["update"], options);
    execFileSync("apt-get", ["install", "--yes", "--no-install-recommends", packageName], options);
  }
  const found = findProgram(names);
  if (!found) throw new Error(`${names[0]} is not on PATH. Install it, for example with: sudo apt-get install ${packageName}`);
  return found;
}

export function requireChromium() {
  return process.env.CFGNODE_CHROMIUM ?? requireProgram(["chromium", "chromium-browser", "google-chrome", "chrome"], "chromium");
}
