import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { listProcesses } from "../../../client/src/runs/processes/table";
import { latestTrials } from "../../../client/src/runs/run";
import { openRuns, stopAllRuns, until } from "../../support/runs";

const ONE = { maxParallel: 1, gpuSlots: [] };

async function openWindow(runs, trials, more = {}) {
  const window = runs.sweepInWindow(trials, more);
  await once(window.stdout, "data");
  return window;
}

/** As harshly as an editor might be closed: its process group, and any child that it still has. */
async function killWindow(window) {
  const children = listProcesses().filter((row) => row.parent === window.pid);
  process.kill(-window.pid, "SIGKILL");
  for (const { pid } of children) process.kill(pid, "SIGKILL");
  await once(window, "exit");
}

function overlapping(list, run) {
  return list.filter(({ status }) => status.startedAt <= run.status.startedAt && run.status.startedAt < status.endedAt);
}

async function allEnded(runs, count) {
  await until(async () => (await runs.manager.list()).filter((run) => run.status.endedAt).length === count);
  return runs.manager.list();
}

describe("the queue", () => {
  afterEach(stopAllRuns);

  it("runs six trials two at a time on distinct GPUs, and finishes after the window is killed", async () => {
    const runs = openRuns({ limits: { maxParallel: 0, gpuSlots: ["0", "2,3"] } });
    const trials = Array.from({ length: 6 }, (_, index) => [
      "env:CUDA_VISIBLE_DEVICES",
      "length:HF_TOKEN",
      "wait:gate",
      `exit:${index % 2}`,
    ]);
    await killWindow(await openWindow(runs, trials, { variables: { HF_TOKEN: "secret" } }));
    const states = async () => (await runs.manager.list()).map((run) => run.status.state).join();
    await until(async () => (await states()) === "running,running,queued,queued,queued,queued");
    runs.open("gate");
    const list = await allEnded(runs, 6);
    assert.deepEqual(
      list.map((run) => run.status.exitCode),
      [0, 1, 0, 1, 0, 1],
    );
    for (const run of list) {
      assert.equal(runs.log(run), `CUDA_VISIBLE_DEVICES=${run.status.devices}\nHF_TOKEN has 6\n`);
      const devices = overlapping(list, run).map((other) => other.status.devices);
      assert.ok(["0", "2,3", "0 2,3"].includes(devices.sort().join(" ")), devices.join(" "));
    }
  });

  it("starts each run once and keeps the limit when three windows submit together", async () => {
    const runs = openRuns({ limits: { maxParallel: 2, gpuSlots: ["0", "1", "2"] } });
    const watches = [runs.newManager(), runs.newManager()].map((manager) => manager.watch(() => undefined));
    const windows = await Promise.all(
      ["a", "b", "c"].map((name) =>
        openWindow(
          runs,
          [1, 2, 3].map((n) => [`count:${name}${n}`]),
        ),
      ),
    );
    const list = await allEnded(runs, 9).finally(() => Promise.all(windows.map(killWindow)));
    watches.forEach((watch) => watch.dispose());
    for (const name of ["a1", "a2", "a3", "b1", "b2", "b3", "c1", "c2", "c3"])
      assert.equal(readFileSync(runs.path(name), "utf8"), "x");
    for (const run of list) {
      const devices = overlapping(list, run).map((other) => other.status.devices);
      assert.ok(devices.length <= 2 && new Set(devices).size === devices.length, devices.join(" "));
    }
  });

  it("serves submissions in order, and skips a run that was stopped while it waited", async () => {
    const runs = openRuns({ limits: ONE });
    const submitted = [];
    for (const steps of [["wait:gate"], [], ["count:skipped"], []]) submitted.push(await runs.submit(steps));
    await runs.manager.stop([submitted[2].id]);
    runs.open("gate");
    const last = await runs.reaches(submitted[3], "succeeded");
    assert.ok(runs.status(submitted[1]).endedAt <= last.startedAt);
    assert.equal(runs.status(submitted[2]).state, "stopped");
    assert.ok(!existsSync(runs.path("skipped")));
  });

  it("with no limit set, starts a single run at once while a sweep's trials go one at a time", async () => {
    const runs = openRuns({ limits: { maxParallel: 0, gpuSlots: [] } });
    await killWindow(await openWindow(runs, [["wait:never"], ["wait:never"]]));
    const states = async () =>
      (await runs.manager.list())
        .map((run) => run.status.state)
        .sort()
        .join();
    await until(async () => (await states()) === "queued,running");
    await runs.reaches(await runs.submit(["exit:0"]), "succeeded");
    assert.equal(await states(), "queued,running,succeeded");
  });

  it("follows a raised limit, and leaves a run the devices that the user chose", async () => {
    const runs = openRuns({ limits: { maxParallel: 1, gpuSlots: ["0"] } });
    await runs.reaches(await runs.submit(["wait:never"]), "running");
    const run = await runs.submit(["env:CUDA_VISIBLE_DEVICES"], { variables: { CUDA_VISIBLE_DEVICES: "5" } });
    assert.equal(run.status.state, "queued");
    runs.limits.maxParallel = 2;
    runs.manager.applyLimits();
    await runs.reaches(run, "succeeded");
    assert.equal(runs.log(run), "CUDA_VISIBLE_DEVICES=5\n");
  });

  it("gives a run the values that it was queued with, whatever is edited meanwhile", async () => {
    const runs = openRuns({ files: { "a.yaml": "LR: 1", "b.yaml": "LR: 2", "c.yaml": "LR: 3" }, limits: ONE });
    const frozen = {
      words: ["job.py", { prefix: "cat:", runFile: "frozen.yaml" }],
      files: [{ name: "frozen.yaml", content: "LR: 1 (frozen)" }],
    };
    const planFor = (name, more) => ({ plan: runs.plan([`cat:${name}`], { inputs: [runs.path(name)], ...more }) });
    await runs.submit(["wait:gate"]);
    const trials = [planFor("a.yaml", { frozen }), planFor("b.yaml", { frozen }), planFor("c.yaml", {})];
    const [edited, untouched, unfrozen] = await runs.sweep([], { trials });
    writeFileSync(runs.path("a.yaml"), "LR: 9");
    writeFileSync(runs.path("c.yaml"), "LR: 9");
    runs.open("gate");
    await runs.reaches(unfrozen, "succeeded");
    assert.match(runs.log(edited), /^\[cfgnode\] A config has changed.*\nLR: 1 \(frozen\)\n$/);
    assert.equal(runs.manager.commandOf(edited.id).argv.at(-1), `cat:${edited.folder}/frozen.yaml`);
    assert.equal(runs.log(untouched), "LR: 2\n");
    assert.match(runs.log(unfrozen), /the values may differ/);
  });

  it("stops a whole sweep without starting its waiting trials", async () => {
    const runs = openRuns({ limits: ONE });
    const trials = await runs.sweep([["say:ready", "wait:never"], ["count:started"], ["count:started"]]);
    await runs.logged(trials[0], "ready");
    await runs.manager.stop(trials.map((run) => run.id));
    await runs.reaches(await runs.submit([]), "succeeded");
    assert.deepEqual(
      trials.map((run) => runs.status(run).state),
      ["stopped", "stopped", "stopped"],
    );
    assert.ok(!existsSync(runs.path("started")));
  });

  it("retries only the failed trials, inside their sweep", async () => {
    const runs = openRuns({ files: { there: "" } });
    const trials = ["there", "later"].map((file) => ({
      plan: runs.plan([`cat:${file}`], { overrides: { FILE: file, SEED: "1" } }),
    }));
    const [good, bad] = await runs.sweep([], { trials, name: "files" });
    assert.deepEqual(bad.sweep, { id: good.sweep.id, name: "files", index: 1, size: 2, keys: ["FILE"] });
    await allEnded(runs, 2);
    runs.open("later");
    rmSync(runs.path("there"));
    const [retried, ...others] = await runs.manager.retryFailed(good.sweep.id);
    await runs.reaches(retried, "succeeded");
    assert.deepEqual([others, retried.parent], [[], bad.id]);
    assert.deepEqual(
      latestTrials(await runs.manager.list(), good.sweep.id).map((run) => run.id),
      [good.id, retried.id],
    );
    assert.deepEqual(await runs.manager.retryFailed(good.sweep.id), []);
  });
});
