import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openRuns } from "../../support/runs";

/** Runs as format 1 stores them. Every release must open these, so they are never edited. */
const FIXTURE = "test/fixtures/run-v1";
const LOCAL = "20260105-090000-a1b2c3";

function withFixture() {
  const runs = openRuns();
  cpSync(FIXTURE, runs.path(".cfgnode/runs"), { recursive: true });
  return runs;
}

describe("the run store", () => {
  it("opens runs of format 1", async () => {
    const { manager, log } = withFixture();
    const [trial, run] = await manager.list();
    assert.deepEqual(
      [run.name, run.overrides, run.damage, log(run)],
      ["baseline", { "SOLVER.BASE_LR": "0.01" }, undefined, "epoch: 1 loss: 0.52\n"],
    );
    assert.deepEqual(
      [run.status.state, run.status.endedAt - run.status.startedAt, run.status.devices],
      ["succeeded", 60_000, "0"],
    );
    assert.deepEqual([trial.parent, trial.sweep.index, trial.status.cause, trial.status.jobId], [LOCAL, 1, "timeout", "81_1"]);
    const { plan, provenance, diffFile, secretNames } = manager.details(run.id);
    assert.deepEqual([plan.values["SOLVER.BASE_LR"], provenance.git.branch, secretNames], ["0.01", "main", ["HF_TOKEN"]]);
    assert.match(readFileSync(diffFile, "utf8"), /\+WIDTH = 2/);
    assert.deepEqual(manager.commandOf(run.id).argv.slice(1), [
      "train.py",
      "--config-file",
      "configs/base.yaml",
      "SOLVER.BASE_LR",
      "0.01",
    ]);
    assert.equal(readFileSync(manager.stage(run.id).argv.at(-1), "utf8"), "SOLVER:\n  BASE_LR: 0.01\n");
  });

  it("says that a run of a later format needs a later release, and does not rewrite it", async () => {
    const { manager, path } = withFixture();
    writeFileSync(path(`.cfgnode/runs/${LOCAL}/run.json`), '{"version": 2}');
    assert.equal(manager.get(LOCAL).damage, "This run is in format 2, which needs a newer CfgNode.");
    assert.throws(() => manager.rename(LOCAL, "x"), /newer CfgNode/);
  });

  it("lists 5,000 runs without holding up other work, and then reads only the folders that change", async () => {
    const { manager, path } = openRuns();
    const files = ["run.json", "started.json", "exit.json"].map((name) => [name, readFileSync(join(FIXTURE, LOCAL, name))]);
    for (let index = 0; index < 5000; index++) {
      const folder = path(`.cfgnode/runs/${LOCAL}-${index}`);
      mkdirSync(folder, { recursive: true });
      for (const [name, content] of files) writeFileSync(join(folder, name), content);
      for (const aged of [folder, join(folder, "run.json")]) utimesSync(aged, 1000, 1000);
    }
    let turns = 0;
    const ticker = setInterval(() => turns++, 0);
    const first = await manager.list();
    clearInterval(ticker);
    assert.equal(first.length, 5000);
    assert.ok(turns > 5, `${turns} turns`);

    // Written in place, which leaves the folder's time alone: a second listing that saw this would have read every file.
    writeFileSync(join(first[3].folder, "exit.json"), '{"at": 1, "code": 1}');
    manager.rename(first[7].id, "renamed");
    const second = await manager.list();
    assert.deepEqual(
      second.filter((run, index) => run !== first[index]).map((run) => run.name),
      ["renamed"],
    );
  });
});
