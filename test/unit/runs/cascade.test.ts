import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { openRuns, stopAllRuns, until } from "../../support/runs";

const TRAIN = `
import os, time
from cascade.base import Config

class Settings(Config):
    lr: float = 1.0
    shape = (3, 4)
    log = "it's"
    extra = {"a": [None, True], "b": 12345678901234567890}

print(Settings())
while os.path.exists("hold"):
    time.sleep(0.05)
assert os.path.exists("fixed"), "not fixed"
`;
const PRINTED = `Config(extra={'a': [None, True], 'b': 12345678901234567890}, log=it's, lr=2.0, shape=(3, 4))`;

function fromTerminal(runs, cwd) {
  const cascade = join(dirname(runs.settings.interpreter), "cascade");
  return once(spawn(cascade, ["run", "train.py", "-y", "--log", "--lr", "2.0"], { cwd, stdio: "ignore" }), "exit");
}

async function onlyRun(manager, state) {
  await until(async () => (await manager.list())[0]?.status.state === state, `a run that is ${state}`);
  const list = await manager.list();
  assert.equal(list.length, 1);
  return list[0];
}

describe("runs that the real Cascade leaves", () => {
  afterEach(stopAllRuns);

  it("lists a failed one with its config, overrides and log, reruns it exactly, and deletes it only when asked", async () => {
    const runs = openRuns({ files: { "study/train.py": TRAIN } });
    await fromTerminal(runs, runs.path("study"));
    const run = await onlyRun(runs.manager, "failed");
    assert.deepEqual([run.foreign, run.script, run.overrides], ["cascade", runs.path("study/train.py"), { lr: "2.0" }]);
    const values = { lr: "2.0", shape: "(3, 4)", log: `"it's"`, extra: "{'a': [None, True], 'b': 12345678901234567890}" };
    assert.deepEqual(runs.manager.details(run.id).plan.values, values);
    assert.match(runs.log(run), /AssertionError: not fixed/);

    writeFileSync(runs.path("study/train.py"), TRAIN.replace("(3, 4)", "(9,)"));
    runs.open("study/fixed");
    const again = await runs.manager.rerun(run.id, { interpreter: runs.settings.interpreter });
    await runs.reaches(again, "succeeded");
    assert.ok(runs.log(again).includes(PRINTED), runs.log(again));
    await runs.manager.delete([again.id]);
    assert.deepEqual(
      (await runs.manager.list()).map((each) => each.id),
      [run.id],
    );
    await runs.manager.delete([run.id]);
    assert.ok(!existsSync(run.folder));
  });

  it("shows one as running while it runs, and will not stop or delete it", async () => {
    const runs = openRuns({ files: { "train.py": TRAIN, hold: "" } });
    const ended = fromTerminal(runs, runs.root);
    try {
      const run = await onlyRun(runs.manager, "running");
      await runs.logged(run, "Config(");
      await assert.rejects(runs.manager.delete([run.id]), /started outside CfgNode/);
    } finally {
      rmSync(runs.path("hold"));
      await ended;
    }
    await onlyRun(runs.manager, "failed");
  });

  it("lists a failed run of our own once, and leaves Cascade's folder when that run is deleted", async () => {
    const runs = openRuns({ files: { "train.py": TRAIN } });
    const command = { words: ["run", "train.py", "-y", "--log"], files: [] };
    const plan = runs.plan([], { script: runs.path("train.py"), dialect: "cascade", program: "cascade", command });
    const run = await runs.submit([], { plan });
    await runs.reaches(run, "failed");
    assert.equal((await onlyRun(runs.manager, "failed")).id, run.id);
    await runs.manager.delete([run.id]);
    assert.equal(readdirSync(runs.path(".cascade")).length, 1);
  });

  it("reads the values of a folder without a kept script from its JSON, and says why it cannot be rerun", async () => {
    const config = '{"lr": 1.0, "tag": "a\\"\'\\\\", "nested": {"on": [true, null]}}';
    const runs = openRuns({ files: { ".cascade/20250101_120000_00/cascade_config.json": config } });
    const run = await onlyRun(runs.manager, "failed");
    assert.deepEqual(runs.manager.details(run.id).plan.values, { lr: "1.0", tag: `'a"\\'\\\\'`, nested: "{'on': [True, None]}" });
    await assert.rejects(runs.manager.rerun(run.id), /did not record which script/);
    assert.equal(readFileSync(join(run.folder, "cascade_config.json"), "utf8"), config);
  });
});
