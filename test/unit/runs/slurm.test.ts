// What a one-node Slurm cannot show: accounting, an outage, and how often it is asked. Small scripts answer for its tools.
import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { mock } from "node:test";
import { jobName, sbatchArguments, withoutEnclosingJob } from "../../../client/src/runs/slurm/commands";
import { SlurmExecutor } from "../../../client/src/runs/slurm/executor";
import { openRuns } from "../../support/runs";
import { scratchFolder } from "../../support/scratch";

describe("the Slurm executor", () => {
  const realPath = process.env.PATH;
  let tools;
  let runs;
  const answer = (tool, body) =>
    writeFileSync(join(tools, tool), `#!/bin/sh\necho ${tool} >> "${tools}/calls"\n${body}\n`, { mode: 0o755 });
  const callsOf = (tool) =>
    readFileSync(join(tools, "calls"), "utf8")
      .split("\n")
      .filter((line) => line === tool).length;

  beforeEach(() => {
    tools = scratchFolder();
    runs = openRuns();
    process.env.PATH = tools;
    answer("sbatch", "echo '81;cluster'");
    answer("squeue", "");
  });
  afterEach(() => {
    // Or a later clean-up would ask the machine's own Slurm about these jobs.
    rmSync(runs.path(".cfgnode"), { recursive: true, force: true });
    process.env.PATH = realPath;
    mock.timers.reset();
  });

  /** A submitted array, and a way to let time pass while a window polls for it each second. */
  async function submitted(size) {
    const trials = await runs.sweep(Array(size).fill([]), { executor: { kind: "slurm" } });
    const executor = new SlurmExecutor();
    mock.timers.enable({ apis: ["Date"], now: Date.now() });
    const pass = async (seconds) => {
      for (let second = 0; second < seconds; second++) {
        await executor.refresh(trials.filter((run) => !executor.observe(run.folder).settled));
        mock.timers.tick(1000);
      }
      return trials.map((run) => executor.observe(run.folder).status);
    };
    return { trials, pass, name: jobName(trials[0].folder) };
  }

  it("asks once for all runs, and less often while nothing changes", async () => {
    const { pass, name } = await submitted(3);
    answer("squeue", `for n in 0 1 2; do echo "${name}|$n|81_$n|PENDING|QOSMaxGRESPerUser"; done`);
    const statuses = await pass(600);
    assert.deepEqual(
      statuses.map((status) => status.reason),
      Array(3).fill("Pending in Slurm (QOSMaxGRESPerUser)."),
    );
    assert.ok(callsOf("squeue") >= 20 && callsOf("squeue") <= 30, String(callsOf("squeue")));
  });

  it("takes the end of a forgotten job from sacct, but not from another job with its id", async () => {
    const { pass, name } = await submitted(3);
    answer("sacct", `echo "${name}|81_0|OUT_OF_MEMORY"; echo "${name}|81_1|CANCELLED by 1000"; echo "other|81_2|COMPLETED"`);
    assert.deepEqual(
      (await pass(1)).map((status) => status.cause ?? status.state),
      ["out-of-memory", "stopped", "lost"],
    );
    await pass(100);
    assert.equal(callsOf("squeue"), 1);
  });

  it("gives up on sacct where there is no accounting, and reads Slurm's last words in the log", async () => {
    const { pass, trials, name } = await submitted(2);
    answer("sacct", "echo 'Slurm accounting storage is disabled' >&2; exit 1");
    answer("squeue", `echo "${name}|1|81_1|RUNNING|None"`);
    writeFileSync(trials[0].logFile, "slurmstepd: error: Detected 1 oom_kill event in StepId=81.batch.\n");
    assert.deepEqual(
      (await pass(1)).map((status) => status.cause ?? status.state),
      ["out-of-memory", "running"],
    );
    answer("squeue", "");
    assert.equal((await pass(10))[1].state, "lost");
    assert.equal(callsOf("sacct"), 1);
  });

  it("says that it cannot tell while the controller is down, refuses Stop, and recovers", async () => {
    const { pass, trials, name } = await submitted(1);
    answer("squeue", "echo 'Unable to contact slurm controller' >&2; exit 1");
    const [status] = await pass(10);
    assert.deepEqual(
      [status.state, status.reason],
      ["unknown", "Its state in Slurm cannot be read: Unable to contact slurm controller."],
    );
    await assert.rejects(runs.manager.stop([trials[0].id]), /could not be stopped: Unable to contact/);
    assert.ok(!existsSync(join(trials[0].folder, "stop")));
    answer("squeue", `echo "${name}|0|81_0|RUNNING|None"`);
    assert.equal((await pass(30))[0].state, "running");
  });

  it("does not call a job lost that was submitted to another cluster", async () => {
    const { pass, trials } = await submitted(1);
    trials[0] = { ...trials[0], host: "another-login-node" };
    assert.equal((await pass(1))[0].state, "unknown");
  });

  it("fails the run by name on a machine without Slurm", async () => {
    process.env.PATH = scratchFolder();
    const run = await runs.submit([], { executor: { kind: "slurm" } });
    assert.equal(run.status.reason, "Slurm did not take the job: sbatch was not found.");
  });

  it("passes each option as one argument, and drops the variables of a job that the editor runs in", () => {
    const options = { partition: "a\n#SBATCH --x", gpus: "a100:2", throttle: 2, extraArguments: ["--account=lab"] };
    const words = sbatchArguments(
      [0, 1, 2].map((index) => `/w/20260101-120000-abcdef-${index}`),
      options,
    );
    assert.deepEqual(words.slice(0, 4), ["--partition=a\n#SBATCH --x", "--gpus=a100:2", "--account=lab", "--array=0-2%2"]);
    const environment = { SLURM_JOB_ID: "1", SLURM_MEM_PER_NODE: "1", CUDA_VISIBLE_DEVICES: "0", SLURM_CONF: "c", A: "a" };
    assert.deepEqual(withoutEnclosingJob(environment), { SLURM_CONF: "c", A: "a" });
  });
});
