import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { cacheFolder } from "./cache.mjs";

const REQUIREMENTS = resolve("test/hosts/requirements.txt");
const environment = join(cacheFolder, "python");

/** recap imports a private pathlib name that Python 3.12 removed. */
function findPython311() {
  const isRight = (name) => spawnSync(name, ["--version"], { encoding: "utf8" }).stdout?.startsWith("Python 3.11.");
  const found = ["python3.11", "python3", "python"].find(isRight);
  if (!found) throw new Error("The tests need Python 3.11 on PATH, because recap does not import on later versions.");
  return found;
}

/** The interpreter of a virtual environment with the real libraries, made on first use. */
export function ensurePython() {
  const python = join(environment, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  const stamp = join(environment, "installed.txt");
  const wanted = readFileSync(REQUIREMENTS, "utf8");
  if (existsSync(python) && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return python;
  execFileSync(findPython311(), ["-m", "venv", environment], { stdio: "inherit" });
  execFileSync(python, ["-m", "pip", "install", "--quiet", "--requirement", REQUIREMENTS], { stdio: "inherit" });
  writeFileSync(stamp, wanted);
  return python;
}
