// Lints the Python files with the ruff of the test environment.
import { spawnSync } from "node:child_process";
import { ensurePython } from "../test/hosts/python.mjs";

process.exitCode = spawnSync(ensurePython(), ["-m", "ruff", "check", ...process.argv.slice(2)], { stdio: "inherit" }).status ?? 1;
