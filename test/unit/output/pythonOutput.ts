import { spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { ensurePython } from "../../hosts/python.mjs";
import { scratchFolder } from "../../support/scratch";

/** Runs real Python on a fixture with both streams in one file, as a run has them. */
export function runPython(fixture, words = ["main.py"], program = ensurePython()) {
  const cwd = scratchFolder(fixture);
  const logFile = join(cwd, "output.log");
  const log = openSync(logFile, "w");
  const env = { ...process.env, PYTHONUNBUFFERED: "1", PYTHONUTF8: "1" };
  const { status, signal } = spawnSync(program, words, { cwd, env, stdio: ["ignore", log, log] });
  closeSync(log);
  return { cwd, logFile, status: { state: "failed", exitCode: status ?? undefined, signal: signal ?? undefined } };
}

export function logWith(content) {
  return join(scratchFolder({ "output.log": content }), "output.log");
}
