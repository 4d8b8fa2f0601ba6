import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { identify } from "../../../client/src/runs/processes/identity";
import { ticketFileOf } from "../../../client/src/runs/store/tickets";
import { bundled, isGone, openRuns, stopAllRuns, until } from "../../support/runs";

const ONE = { maxParallel: 1, gpuSlots: [] };

async function kill(pid) {
  process.kill(pid, "SIGKILL");
  await until(() => isGone(pid));
}

/** A run that is under way, with both of its processes on record. */
async function underWay(runs, steps = ["wait:gate"]) {
  const run = await runs.submit(["pid:main", ...steps]);
  const pid = await runs.pidOf(run, "main");
  await until(() => runs.started(run).local.command !== undefined);
  return { run, pid, supervisor: runs.started(run).local.supervisor.pid };
}

/** Leaves a run as a crash of its machine would, and lets the test rewrite its start record. */
async function crashed(runs, rewrite) {
  const { run, pid, supervisor } = await underWay(runs);
  await kill(supervisor);
  await kill(pid);
  const start = runs.started(run);
  rewrite(start);
  writeFileSync(join(run.folder, "started.json"), JSON.stringify(start));
  return run;
}

describe("faults in running", () => {
  let stranger;
  before(() => (stranger = spawn(process.execPath, ["-e", "process.stdin.resume()"], { detached: true })));
  after(() => stranger.kill());
  afterEach(stopAllRuns);

  it("a killed run fails with its signal, loses its workers and frees its slot", async () => {
    const runs = openRuns({ limits: ONE });
    const { run, pid } = await underWay(runs, ["worker", "wait:never"]);
    const worker = await runs.pidOf(run, "worker");
    const next = await runs.submit([]);
    await kill(pid);
    assert.equal((await runs.reaches(run, "failed")).signal, "SIGKILL");
    assert.ok(isGone(worker));
    await runs.reaches(next, "succeeded");
  });

  it("a run whose supervisor is killed goes on, keeps its slot, and is lost when it ends", async () => {
    const runs = openRuns({ limits: ONE });
    const { run, supervisor } = await underWay(runs, ["wait:gate", "say:finished"]);
    await kill(supervisor);
    const next = await runs.submit(["cat:gate"]);
    assert.equal(runs.status(run).state, "running");
    assert.match(runs.status(run).reason, /supervisor has died/);
    assert.equal(runs.status(next).state, "queued");
    runs.open("gate");
    assert.match((await runs.reaches(run, "lost")).reason, /supervisor died/);
    assert.match(runs.log(run), /finished/);
    await runs.reaches(next, "succeeded");
  });

  it("a run whose supervisor is killed can still be stopped, as can one whose supervisor dies while stopping it", async () => {
    const runs = openRuns({ graceMs: 2000 });
    const early = await underWay(runs, ["worker", "wait:never"]);
    const worker = await runs.pidOf(early.run, "worker");
    await kill(early.supervisor);
    const late = await underWay(runs, ["deaf", "say:ready", "wait:never"]);
    await runs.logged(late.run, "ready");
    const stopping = runs.manager.stop([early.run.id, late.run.id]);
    await kill(late.supervisor);
    await stopping;
    assert.deepEqual([early.pid, worker, late.pid].map(isGone), [true, true, true]);
    assert.deepEqual(
      [early, late].map(({ run }) => runs.status(run).state),
      ["stopped", "stopped"],
    );
  });

  it("a supervisor that is told to end, as at shutdown, stops its run and says so", async () => {
    const runs = openRuns();
    const { run, pid, supervisor } = await underWay(runs);
    process.kill(supervisor, "SIGTERM");
    assert.match((await runs.reaches(run, "stopped")).reason, /SIGTERM/);
    assert.ok(isGone(pid));
  });

  it("a killed dispatcher loses only its waiting trials, which can be retried", async () => {
    const runs = openRuns({ limits: ONE });
    const [going, waiting] = await runs.sweep([["say:ready", "wait:gate"], []]);
    const later = await runs.submit([]);
    await runs.logged(going, "ready");
    // Old enough for the listing to remember it, so that only the dispatcher's death can change its status.
    for (const path of [waiting.folder, join(waiting.folder, "run.json")]) utimesSync(path, 1000, 1000);
    await runs.reaches(waiting, "queued");
    await kill(JSON.parse(readFileSync(ticketFileOf(waiting.folder), "utf8")).owner.pid);
    assert.match((await runs.reaches(waiting, "lost")).reason, /never started/);
    const [retried] = await runs.manager.retryFailed(going.sweep.id);
    runs.open("gate");
    for (const run of [going, later, retried]) await runs.reaches(run, "succeeded");
  });

  it("a window that is killed while it submits leaves nothing queued for ever", async () => {
    const runs = openRuns();
    const window = runs.sweepInWindow(Array(2000).fill(["count:started"]));
    await until(async () => (await runs.manager.list()).length > 0);
    window.kill("SIGKILL");
    await once(window, "exit");
    assert.deepEqual([...new Set((await runs.manager.list()).map((run) => run.status.state))], ["lost"]);
    await runs.reaches(await runs.submit([]), "succeeded");
    assert.ok(!existsSync(runs.path("started")));
  });

  it("a reused pid is neither taken for the run nor signalled", async () => {
    const runs = openRuns();
    const run = await crashed(runs, ({ local }) => (local.supervisor.pid = local.command.pid = stranger.pid));
    assert.equal(runs.status(run).state, "lost");
    await runs.manager.stop([run.id]);
    await runs.manager.delete([run.id]);
    assert.ok(!isGone(stranger.pid));
  });

  it("a run on another host is judged by its heartbeat, never by a pid here", async () => {
    const runs = openRuns();
    const run = await crashed(runs, (start) => {
      start.host = "gpu7";
      Object.assign(start.local.supervisor, { host: "gpu7", scope: "another boot" });
      start.local.command = identify(stranger.pid);
    });
    assert.deepEqual([runs.status(run).state, runs.status(run).host], ["running", "gpu7"]);
    utimesSync(join(run.folder, "started.json"), 1000, 1000);
    assert.equal(runs.status(run).state, "unknown");
    assert.match(runs.status(run).reason, /gpu7/);
    await runs.manager.delete([run.id]);
    assert.ok(!isGone(stranger.pid));
  });

  it("a run from before a restart of the machine is lost", async () => {
    const runs = openRuns();
    const run = await crashed(runs, ({ local }) => (local.supervisor.scope = "an earlier boot"));
    utimesSync(join(run.folder, "started.json"), 1000, 1000);
    assert.match((await runs.reaches(run, "lost")).reason, /restarted/);
  });

  it("a truncated record leaves the run listed, with its status, log and Stop", async () => {
    const runs = openRuns();
    const { run, pid } = await underWay(runs);
    for (const name of ["run.json", "launch.json", "provenance.json"]) truncateSync(join(run.folder, name), 20);
    const [listed] = await runs.manager.list();
    assert.deepEqual([listed.damage, listed.status.state], ["This run's run.json is damaged.", "running"]);
    await assert.rejects(runs.manager.rerun(run.id), /launch\.json is damaged/);
    await runs.manager.stop([run.id]);
    assert.ok(isGone(pid));
    truncateSync(join(run.folder, "exit.json"), 5);
    truncateSync(join(run.folder, "started.json"), 5);
    assert.equal(runs.status(run).state, "stopped");
  });

  it("deleting a running run's folder ends it, tells the user, and harms no other", async () => {
    const runs = openRuns({ limits: ONE });
    const { run, pid } = await underWay(runs, ["wait:never"]);
    const next = await runs.submit([]);
    const told = [];
    let count = 0;
    const watch = runs.manager.watch((list, notices) => (told.push(...notices), (count = list.length)));
    await until(() => count === 2);
    rmSync(run.folder, { recursive: true });
    await runs.reaches(next, "succeeded");
    await until(() => told.length > 0).finally(() => watch.dispose());
    assert.deepEqual(told, [`The folder of run ${run.id} was deleted, which stops the run.`]);
    assert.ok(isGone(pid) && !existsSync(run.folder));
  });

  it("an interpreter that is removed while a run waits fails that run by name", async () => {
    const runs = openRuns({ limits: ONE });
    symlinkSync(runs.settings.interpreter, runs.path("python"));
    await runs.submit(["wait:gate"]);
    const run = await runs.submit([], { interpreter: runs.path("python") });
    const next = await runs.submit([]);
    rmSync(runs.path("python"));
    runs.open("gate");
    const { cause, reason } = await runs.reaches(run, "failed");
    assert.deepEqual([cause, reason], ["not-started", `The run could not start: ${runs.path("python")} was not found.`]);
    assert.equal(runs.log(run), `[cfgnode] ${reason}\n`);
    await runs.reaches(next, "succeeded");
  });

  it("a missing working folder or supervisor script fails the run with the reason", async () => {
    const runs = openRuns();
    assert.match(
      (await runs.reaches(await runs.submit([], { cwd: runs.path("gone") }), "failed")).reason,
      /working folder .*gone/,
    );
    const run = await runs.newManager({ supervisor: runs.path("gone.js") }).submit({ ...runs.settings, plan: runs.plan([]) });
    assert.match(run.status.reason, /could not start.*gone\.js/);
  });

  it("a full disk is named, loses no exit status, and refuses new runs cleanly", function () {
    const namespace = ["--map-root-user", "--mount"];
    if (spawnSync("unshare", [...namespace, "true"]).status !== 0) this.skip();
    const runs = openRuns();
    mkdirSync(runs.path(".cfgnode"));
    const plans = { bystander: runs.plan(["wait:gate"]), endless: runs.plan(["wait:never"]), flood: runs.plan(["flood"]) };
    const order = JSON.stringify({ root: runs.root, supervisor: runs.supervisor, settings: runs.settings, plans });
    const mount = ["sh", "-c", 'mount -t tmpfs -o size=512k tmpfs "$0" && exec "$@"', runs.path(".cfgnode")];
    const program = [process.execPath, bundled("test/support/fullDisk.ts"), order];
    const seen = JSON.parse(execFileSync("unshare", [...namespace, ...mount, ...program], { encoding: "utf8" }));
    assert.deepEqual([seen.flood.state, seen.flood.cause], ["failed", "disk-full"]);
    assert.deepEqual([seen.bystander.state, seen.stoppable.state, seen.later.state], ["succeeded", "stopped", "succeeded"]);
    assert.match(seen.refusal, /was not started: the disk is full/);
    assert.equal(seen.countWhenFull, 3);
  });
});
