import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { copyExample } from "../editor/support/examples";
import { scratchFolder } from "../support/scratch";
import { freshClone, run } from "./freshClone";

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
    assert.deepEqual(
      paths.filter((path) => !/^(dist\/[^/]+|LICENSE|README\.md|package\.json)$/.test(path)),
      [],
    );
    assert.ok(paths.includes("dist/server.js") && paths.includes("dist/ThirdPartyNotices.txt"));
    assertWorks(installGlobally(join(folder, filename)));
  });

  it("works when installed from a git URL", () => {
    assertWorks(installGlobally(`git+${pathToFileURL(freshClone())}`));
  });
});
