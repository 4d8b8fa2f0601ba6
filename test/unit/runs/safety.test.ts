import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isGone, openRuns, stopAllRuns, until } from "../../support/runs";
import { scratchFolder } from "../../support/scratch";

const ID = "20260101-120000-abcdef";

function edit(file, change) {
  const json = JSON.parse(readFileSync(file, "utf8"));
  change(json);
  writeFileSync(file, JSON.stringify(json));
}

describe("a run folder that came with a repository", () => {
  afterEach(stopAllRuns);

  it("neither starts by itself nor stops the live run that it is a copy of", async () => {
    const original = openRuns({ limits: { maxParallel: 1, gpuSlots: [] } });
    const [going, waiting] = await original.sweep([["pid:main", "wait:gate"], ["count:started"]]);
    const pid = await original.pidOf(going, "main");
    await until(() => original.started(going).local.command !== undefined);
    const clone = openRuns({ limits: { maxParallel: 1, gpuSlots: [] } });
    cpSync(original.path(".cfgnode"), clone.path(".cfgnode"), { recursive: true });

    await clone.reaches(await clone.submit([]), "succeeded");
    assert.deepEqual(
      [going, waiting].map((run) => clone.status(run).state),
      ["lost", "lost"],
    );
    assert.ok(!existsSync(original.path("started")) && !existsSync(clone.path("started")));
    await clone.manager.delete([going.id, waiting.id]);
    assert.ok(!isGone(pid));
    original.open("gate");
    await original.reaches(waiting, "succeeded");
  });

  it("cannot send Delete, Stop or Rename through links or recorded paths", async () => {
    const outside = scratchFolder({ "precious.txt": "keep" });
    const runs = openRuns();
    const run = await runs.submit([]);
    await runs.reaches(run, "succeeded");
    edit(join(run.folder, "run.json"), (record) =>
      Object.assign(record, { folder: outside, logFile: outside, id: "..", foreign: "cascade" }),
    );
    symlinkSync(outside, join(run.folder, "outputs"));
    symlinkSync(join(outside, "precious.txt"), join(run.folder, "stop"));
    symlinkSync(outside, join(run.folder, "..", ID));
    assert.deepEqual(
      (await runs.manager.list()).map((each) => [each.id, each.folder, each.foreign]),
      [[run.id, run.folder, undefined]],
    );
    runs.manager.rename(run.id, "renamed");
    await runs.manager.delete([run.id, ID, "..", "../..", outside]);
    assert.ok(!existsSync(run.folder) && existsSync(runs.path("job.py")));
    assert.deepEqual([readdirSync(outside), readFileSync(join(outside, "precious.txt"), "utf8")], [["precious.txt"], "keep"]);
  });

  for (const link of [".cfgnode", ".cfgnode/runs", ".cfgnode/runs/.queue", ".cascade"]) {
    it(`is not followed where ${link} is a link`, async () => {
      const outside = scratchFolder({ [`${ID}/cascade_config.json`]: "{}", [`runs/${ID}/x`]: "" });
      const before = readdirSync(outside, { recursive: true });
      const runs = openRuns();
      mkdirSync(join(runs.path(link), ".."), { recursive: true });
      symlinkSync(outside, runs.path(link));
      assert.deepEqual(await runs.manager.list(), []);
      await runs.manager.delete([ID]);
      runs.manager.applyLimits();
      if (link !== ".cascade") await assert.rejects(runs.submit([]), /is a link/);
      assert.deepEqual(readdirSync(outside, { recursive: true }), before);
    });
  }

  it("cannot make a rerun write outside its own folder", async () => {
    const runs = openRuns();
    const run = await runs.submit([]);
    for (const name of ["../../../escaped", runs.path("escaped"), "..\\..\\escaped", "C:escaped", "./exit.json"]) {
      edit(join(run.folder, "launch.json"), ({ plan }) => (plan.command.files = [{ name, content: "" }]));
      await assert.rejects(runs.manager.rerun(run.id), /outside the run's folder|part of the run's record/);
    }
    assert.ok(!existsSync(runs.path("escaped")));
    assert.equal((await runs.manager.list()).length, 1);
  });

  it("is listed as damaged, whatever its files hold", async () => {
    const runs = openRuns();
    const names = ["run.json", "launch.json", "started.json", "exit.json", "slurm.json"];
    const contents = [
      "",
      "null",
      "[]",
      '{"version": 1}',
      '{"at": 1, "host": "", "local": {"folder": "", "supervisor": {"pid": -1}}}',
    ];
    for (const [index, content] of [...contents, undefined].entries()) {
      const folder = runs.path(`.cfgnode/runs/${ID}-${index}`);
      mkdirSync(folder, { recursive: true });
      for (const name of names) {
        if (content === undefined) symlinkSync(folder, join(folder, name));
        else writeFileSync(join(folder, name), content);
      }
    }
    const list = await runs.manager.list();
    assert.deepEqual(
      list.map((run) => run.damage),
      Array(6).fill("This run's run.json is damaged."),
    );
    await runs.manager.delete(list.map((run) => run.id));
    assert.deepEqual(await runs.manager.list(), []);
  });
});
