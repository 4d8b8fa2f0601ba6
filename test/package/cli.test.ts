import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { copyExample } from "../editor/support/examples";
import { scratchFolder } from "../support/scratch";

// `npm test` passes its own options down in variables; a user's shell has only the configured ones.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(package_|lifecycle_|config_(local_)?prefix)/.test(name)));
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

/** A repository of the working tree as it stands, with nothing built or installed. */
function commitWorkingTree() {
  const repository = scratchFolder();
  const files = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, join(repository, file));
  run(repository, "git", "init");
  run(repository, "git", "add", "--all");
  run(repository, "git", "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false", "commit", "--message=Test");
  return repository;
}

function installGlobally(source) {
  const prefix = scratchFolder();
  run(prefix, "npm", "install", "--global", "--prefix", prefix, "--prefer-offline", "--no-audit", "--no-fund", source);
  return join(prefix, "bin/cfgnode");
}

function assertWorks(cfgnode) {
  const cwd = copyExample("fvcore");
  const { values } = JSON.parse(run(cwd, cfgnode, "resolve", "--json", "configs/mlp_long.yaml"));
  assert.equal(values["DATA.TRAIN_SIZE"].repr, "512");
  assert.equal(values["SOLVER.GAMMA"].repr, "0.1");

  writeFileSync(join(cwd, "configs/broken.yaml"), "_BASE_: mlp.yaml\nSOLVER:\n  EPOCS: 3\n");
  const check = spawnSync(cfgnode, ["check"], { cwd, encoding: "utf8" });
  assert.equal(check.status, 1);
  assert.match(check.stdout, /configs\/broken\.yaml:3:3/);
}

describe("the cfgnode command", function () {
  this.timeout(600_000);

  it("works when installed from npm pack", () => {
    const folder = scratchFolder();
    const [{ filename, files }] = JSON.parse(run(".", "npm", "pack", "--json", "--pack-destination", folder));
    const paths = files.map(({ path }) => path);
    assert.deepEqual(paths.filter((path) => !/^(dist\/[^/]+|LICENSE|README\.md|package\.json)$/.test(path)), []);
    assert.ok(paths.includes("dist/server.js") && paths.includes("dist/ThirdPartyNotices.txt"));
    assertWorks(installGlobally(join(folder, filename)));
  });

  it("works when installed from a git URL", () => {
    assertWorks(installGlobally(`git+${pathToFileURL(commitWorkingTree())}`));
  });
});
