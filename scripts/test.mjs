// Sets up whatever is missing, runs the named suites (by default all that need nothing else), and ends with one line of counts.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { requireChromium } from "../test/hosts/programs.mjs";
import { ensurePython } from "../test/hosts/python.mjs";
import { ensureVscode } from "../test/hosts/vscode/install.mjs";

const mocha = (...args) => ["node_modules/mocha/bin/mocha.js", "--require", "test/support/counts.mjs", ...args];
const ensureBrowserHost = () => [requireChromium(), ensureVscode()];
const SUITES = {
  unit: { args: mocha("test/unit/**/*.test.ts") },
  differential: { args: mocha("test/differential/**/*.test.ts") },
  protocol: { args: mocha("test/protocol/**/*.test.ts") },
  api: { args: ["test/editor/api/run.mjs"] },
  editor: { args: mocha("--reporter=spec", "test/editor/*.test.ts", "test/editor/live/**/*.test.ts"), setUp: ensureBrowserHost },
  package: { args: mocha("--reporter=spec", "test/package/*.test.ts"), setUp: ensureBrowserHost },
  slurm: { args: mocha("--reporter=spec", "test/slurm/*.test.ts"), setUp: ensureBrowserHost, onlyByName: true },
  "config-yacs": { args: mocha("--reporter=spec", "test/configYacs/*.test.ts"), setUp: ensureBrowserHost, onlyByName: true },
};

function runSuite(name) {
  const countsFile = resolve(`out/${name}-counts.json`);
  rmSync(countsFile, { force: true });
  console.log(`\n== ${name}`);
  let status;
  try {
    SUITES[name].setUp?.();
    const env = { ...process.env, CFGNODE_TEST_COUNTS: countsFile };
    ({ status } = spawnSync(process.execPath, SUITES[name].args, { stdio: "inherit", env }));
  } catch (error) {
    console.error(error.message);
  }
  const counts = existsSync(countsFile) ? JSON.parse(readFileSync(countsFile, "utf8")) : { passed: 0, failed: 0, skipped: 0 };
  // A suite that could not start, or ran nothing, has failed.
  if (status !== 0 || counts.passed === 0) counts.failed ||= 1;
  return { name, ...counts };
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) {
  console.error(`There is no suite "${unknown}". The suites are: ${Object.keys(SUITES).join(", ")}.`);
  process.exit(2);
}

execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
ensurePython();
mkdirSync("out", { recursive: true });
const results = (asked.length > 0 ? asked : Object.keys(SUITES).filter((name) => !SUITES[name].onlyByName)).map(runSuite);

const total = (count) => results.reduce((sum, result) => sum + result[count], 0);
const failedSuites = results.filter((result) => result.failed > 0).map((result) => result.name);
if (failedSuites.length > 0) console.log(`Suites with failures: ${failedSuites.join(", ")}`);
console.log(`${total("passed")} passed, ${total("failed")} failed${total("skipped") > 0 ? `, ${total("skipped")} skipped` : ""}`);
process.exitCode = failedSuites.length > 0 ? 1 : 0;
