import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SlurmPoller } from "../../client/src/runs/slurm/poller";
import { slurm, startSlurm } from "../hosts/slurm.mjs";
import { openRuns, stopAllRuns, textUnder, until } from "../support/runs";
import { scratchFolder } from "../support/scratch";

const on = (options = {}) => ({ executor: { kind: "slurm", ...options } });
const stateInSlurm = (run) => slurm("squeue", "--noheader", "--states=all", `--jobs=${run.status.jobId}`, "--format=%T");

describe("a real Slurm", function () {
  this.timeout(180_000);
  let stopSlurm;
  before(async () => (stopSlurm = await startSlurm()));
  afterEach(stopAllRuns);
  after(() => stopSlurm?.());

  it("runs a job with its resources, set-up lines and secrets, and with no Node.js", async () => {
    const runs = openRuns({ root: join(scratchFolder({ "it's 100%j é/x": "" }), "it's 100%j é") });
    const tools = scratchFolder();
    const link = 'for tool in sbatch bash sha256sum date mv rm cp; do ln -s "$(command -v $tool)" "$0"; done';
    spawnSync("sh", ["-c", link, tools]);
    const setup = ["export FROM_SETUP=yes", "export WANDB_API_KEY='in-the-setup'", "if true; then", "  echo set up", "fi"];
    const words = [
      "say:$(touch pwned) 'a'\n#SBATCH b",
      "env:FROM_SETUP",
      "env:SLURM_CPUS_PER_TASK",
      "length:HF_TOKEN",
      "length:WANDB_API_KEY",
    ];
    const run = await runs.submit(words, {
      ...on({ partition: "main", cpus: 2, memory: "300M", time: "5", setup }),
      environment: { SLURM_CONF: process.env.SLURM_CONF, PATH: tools },
      variables: { HF_TOKEN: "typed-secret" },
    });
    const status = await runs.reaches(run, "succeeded");
    const output =
      "$(touch pwned) 'a'\n#SBATCH b\nFROM_SETUP=yes\nSLURM_CPUS_PER_TASK=2\nHF_TOKEN has 12\nWANDB_API_KEY has 12\n";
    assert.equal(runs.log(run), `set up\n${output}`);
    assert.deepEqual([status.exitCode, status.host], [0, "localhost"]);
    assert.match(slurm("scontrol", "show", "job", status.jobId), /TimeLimit=00:05:00[^]*MinMemoryNode=300M/);
    assert.doesNotMatch(textUnder(runs.path(".cfgnode")), /typed-secret|in-the-setup/);
    assert.ok(!existsSync(runs.path("pwned")));
  });

  it("reports a failure with its log, and reruns it with the frozen values", async () => {
    const runs = openRuns({ files: { "a.yaml": "LR: 1" } });
    const frozen = {
      words: ["job.py", { prefix: "cat:", runFile: "f.yaml" }],
      files: [{ name: "f.yaml", content: "LR: 1 (frozen)" }],
    };
    const run = await runs.submit([], {
      ...on(),
      plan: runs.plan(["cat:a.yaml", "exit:3"], { inputs: [runs.path("a.yaml")], frozen }),
    });
    assert.equal((await runs.reaches(run, "failed")).exitCode, 3);
    assert.equal(runs.log(run), "LR: 1\n");
    writeFileSync(runs.path("a.yaml"), "LR: 9");
    const again = await runs.manager.rerun(run.id);
    assert.equal((await runs.reaches(again, "succeeded")).frozen, true);
    assert.match(runs.log(again), /LR: 1 \(frozen\)/);
  });

  it("shows a refused submission in Slurm's words", async () => {
    const runs = openRuns();
    for (const [options, words] of [
      [{ partition: "nowhere" }, /invalid partition/i],
      [{ gpus: "1" }, /gres|configuration/i],
    ]) {
      const run = await runs.submit([], on(options));
      assert.deepEqual([run.status.state, run.status.cause], ["failed", "refused"]);
      assert.match(run.status.reason, words);
      assert.match(runs.log(run), words);
    }
  });

  it("says why a job is pending, and cancels pending and running jobs", async () => {
    const runs = openRuns();
    const first = await runs.submit(["say:ready", "wait:never"], on({ cpus: 2 }));
    await runs.logged(first, "ready");
    await runs.reaches(first, "running");
    const second = await runs.submit(["count:started"], on());
    await until(async () => /\(Resources\)/.test((await runs.manager.list())[0].status.reason));
    await runs.newManager().stop([second.id, first.id]);
    assert.deepEqual(
      [first, second].map((run) => runs.status(run).state),
      ["stopped", "stopped"],
    );
    assert.deepEqual([first, second].map(stateInSlurm), ["CANCELLED", "CANCELLED"]);
    assert.ok(!existsSync(runs.path("started")));
  });

  it("runs a sweep as one throttled array, in which a trial can be stopped and another retried", async () => {
    const runs = openRuns();
    const trials = await runs.sweep([["say:a", "wait:gate"], ["cat:later"], ["count:started"], ["say:d"]], on({ throttle: 1 }));
    const [array] = trials[0].status.jobId.split("_");
    assert.deepEqual(
      trials.map((run) => run.status.jobId),
      [0, 1, 2, 3].map((index) => `${array}_${index}`),
    );
    await runs.logged(trials[0], "a");
    await until(async () => /throttle/.test((await runs.manager.list())[3].status.reason));
    await runs.manager.stop([trials[2].id]);
    runs.open("gate");
    await runs.reaches(trials[3], "succeeded");
    assert.deepEqual(
      trials.map((run) => runs.status(run).state),
      ["succeeded", "failed", "stopped", "succeeded"],
    );
    assert.deepEqual([runs.log(trials[0]), runs.log(trials[3]), existsSync(runs.path("started"))], ["a\n", "d\n", false]);
    runs.open("later");
    const [retried] = await runs.manager.retryFailed(trials[0].sweep.id);
    await runs.reaches(retried, "succeeded");
    assert.equal(retried.sweep.index, 1);
  });

  it("names a pre-emption, a lack of memory and a cancellation from outside", async () => {
    const runs = openRuns();
    const victim = await runs.submit(["say:ready", "wait:never"], on({ cpus: 2 }));
    await runs.logged(victim, "ready");
    const hog = await runs.submit(["hog:200", "wait:never"], on({ partition: "urgent", memory: "50M" }));
    assert.equal((await runs.reaches(victim, "failed")).cause, "preempted");
    assert.equal((await runs.reaches(hog, "failed")).cause, "out-of-memory");
    const cancelled = await runs.submit(["say:ready", "wait:never"], on());
    await runs.logged(cancelled, "ready");
    slurm("scancel", cancelled.status.jobId);
    assert.match((await runs.reaches(cancelled, "stopped")).reason, /cancelled in Slurm/);
  });

  it("names a time-out, even where the script exits cleanly and Slurm has since forgotten the job", async () => {
    const runs = openRuns();
    const run = await runs.submit(["polite", "say:ready", "wait:never"], on({ time: "1" }));
    await runs.logged(run, "ready");
    slurm("scontrol", "update", `JobId=${run.status.jobId}`, "EndTime=now+2");
    await until(() => stateInSlurm(run) === "TIMEOUT", "the time limit", 120_000);
    // Under another path the job has another name, which Slurm has never heard of.
    const later = openRuns();
    cpSync(runs.path(".cfgnode"), later.path(".cfgnode"), { recursive: true });
    assert.equal((await runs.reaches(run, "failed")).cause, "timeout");
    assert.equal((await later.reaches(run, "failed")).cause, "timeout");
  });

  it("shows a requeued job as waiting, not as failed", async () => {
    const runs = openRuns();
    const run = await runs.submit(["count:starts", "say:ready", "wait:gate"], on());
    await runs.logged(run, "ready");
    slurm("scontrol", "requeuehold", run.status.jobId);
    assert.match((await runs.reaches(run, "queued")).reason, /requeued/);
    runs.open("gate");
    slurm("scontrol", "release", run.status.jobId);
    slurm("scontrol", "update", `JobId=${run.status.jobId}`, "StartTime=now");
    await runs.reaches(run, "succeeded", 150_000);
    assert.equal(readFileSync(runs.path("starts"), "utf8"), "xx");
  });

  it("finds a job whose id was never recorded, and never cancels one for a copy of its folder", async () => {
    const runs = openRuns();
    const run = await runs.submit(["say:ready", "wait:never"], on());
    await runs.logged(run, "ready");
    const clone = openRuns();
    cpSync(runs.path(".cfgnode"), clone.path(".cfgnode"), { recursive: true });
    await clone.manager.delete([run.id]);
    assert.equal(stateInSlurm(run), "RUNNING");
    rmSync(join(run.folder, "slurm.json"));
    await new SlurmPoller().poll([runs.manager.get(run.id)]);
    assert.deepEqual([runs.status(run).state, runs.status(run).jobId], ["running", run.status.jobId]);
  });
});
