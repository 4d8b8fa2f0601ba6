// Runs inside the extension host. VS Code calls `run` and exits when it ends.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export async function run() {
  const { default: Mocha } = await import("mocha");
  // The hosts differ in where this process's output goes, so results travel in a file.
  const mocha = new Mocha({ timeout: 90_000, reporter: "base" });
  for (const file of readdirSync(__dirname)) if (file.endsWith(".test.js")) mocha.addFile(join(__dirname, file));

  const errors = [];
  await new Promise((done) => mocha.run(done).on("fail", (test, error) => errors.push(`${test.fullTitle()}\n${error.stack}`)));
  const tests = [];
  mocha.suite.eachTest((test) => tests.push({ title: test.fullTitle(), state: test.state }));
  writeFileSync(process.env.CFGNODE_TEST_RESULTS, JSON.stringify({ tests, errors }));
}
