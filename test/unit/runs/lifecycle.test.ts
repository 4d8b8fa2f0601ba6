import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { shellText } from "../../../client/src/runs/command/shellText";
import { isGone, openRuns, stopAllRuns, textUnder, until } from "../../support/runs";

describe("a local run", () => {
  afterEach(stopAllRuns);

  it("shows its output while it runs, and records its end", async () => {
    const runs = openRuns();
    const run = await runs.submit(["say:hello", "wait:gate"], { name: "first", draft: { tab: 2 } });
    await runs.logged(run, "hello\n");
    assert.equal(runs.status(run).state, "running");
    runs.open("gate");
    const status = await runs.reaches(run, "succeeded");
    assert.equal(status.exitCode, 0);
    assert.ok(run.createdAt <= status.startedAt && status.startedAt <= status.endedAt);
    const [listed] = await runs.newManager().list();
    assert.deepEqual([listed.name, listed.status], ["first", status]);
    assert.deepEqual(runs.manager.details(run.id).draft, { tab: 2 });
  });

  it("gets its arguments as an array, never through a shell, and the copied command does the same", async () => {
    const runs = openRuns();
    const words = ["my w.pt", "$(touch pwned) `touch pwned` $HOME", `it's "quoted"!`, "*; é\\\n🙂", ""];
    const run = await runs.submit([...words.map((word) => `say:${word}`), "env:MODE"], { variables: { MODE: "a b'c" } });
    await runs.reaches(run, "succeeded");
    assert.equal(runs.log(run), `${words.join("\n")}\nMODE=a b'c\n`);
    assert.equal(execFileSync("sh", ["-c", shellText(runs.manager.commandOf(run.id))], { encoding: "utf8" }), runs.log(run));
    assert.ok(!existsSync(runs.path("pwned")));
  });

  it("has a log when it fails at once", async () => {
    const runs = openRuns();
    writeFileSync(runs.path("job.py"), "def broken(:\n");
    const run = await runs.submit([]);
    assert.equal((await runs.reaches(run, "failed")).exitCode, 1);
    assert.match(runs.log(run), /SyntaxError/);
  });

  it("runs in the activated environment, under the .env file and the user's variables", async () => {
    const runs = openRuns({ files: { ".env": "\ufeffA=file\nexport B='file'\nC=${ACTIVATED}:${A}\n" } });
    const environment = { PATH: process.env.PATH, ACTIVATED: "yes", A: "base", ELECTRON_RUN_AS_NODE: "1" };
    const steps = ["A", "B", "C", "ACTIVATED", "ELECTRON_RUN_AS_NODE", "CFGNODE_RUN_DIR", "PATH"].map((name) => `env:${name}`);
    const run = await runs.submit(steps, { environment, envFile: ".env", variables: { B: "typed" } });
    await runs.reaches(run, "succeeded");
    const expected = `A=file\nB=typed\nC=yes:file\nACTIVATED=yes\nELECTRON_RUN_AS_NODE=None\nCFGNODE_RUN_DIR=${run.folder}\n`;
    assert.ok(runs.log(run).startsWith(`${expected}PATH=${dirname(runs.settings.interpreter)}:`), runs.log(run));
  });

  it("is refused, with nothing recorded, where its .env file is missing", async () => {
    const runs = openRuns();
    await assert.rejects(runs.submit([], { envFile: "gone.env" }), /gone\.env does not exist/);
    assert.deepEqual(await runs.manager.list(), []);
  });

  it("starts behind a prefix, as a module, in another working folder, with its plan's files", async () => {
    const runs = openRuns({
      files: { "src/pkg/train.py": "import os, sys\nprint(__spec__.name, os.environ['VIA'], open(sys.argv[1][4:]).read())" },
    });
    const command = {
      words: ["pkg/train.py", { prefix: "--c=", runFile: "configs/a.yaml" }],
      files: [{ name: "configs/a.yaml", content: "A: 1" }],
    };
    const plan = runs.plan([], { script: runs.path("src/pkg/train.py"), command });
    const run = await runs.submit([], { plan, cwd: runs.path("src"), module: "pkg.train", launcher: ["env", "VIA=prefix"] });
    await runs.reaches(run, "succeeded");
    assert.equal(runs.log(run), "pkg.train prefix A: 1\n");
    const staged = runs.manager.stage(run.id);
    const options = { cwd: staged.cwd, env: staged.environment, encoding: "utf8" };
    assert.equal(execFileSync(staged.argv[0], staged.argv.slice(1), options), runs.log(run));
  });

  it("keeps secrets off the disk, though a run that waited in the queue still gets them", async () => {
    const runs = openRuns({ files: { ".env": "INNOCENT=from-the-file" }, limits: { maxParallel: 1, gpuSlots: [] } });
    await runs.submit(["wait:gate"]);
    const variables = { HF_TOKEN: "typed-secret", DB: "postgres://me:hunter22@db/x", PIN_SECRET: "4x2", SEED: "7" };
    const run = await runs.submit(
      ["HF_TOKEN", "INHERITED", "INNOCENT", "API_KEY"].map((name) => `length:${name}`),
      {
        environment: { ...process.env, INHERITED: "inherited-value" },
        variables,
        envFile: ".env",
        launcher: ["env", "API_KEY=in-the-launcher"],
        draft: {
          variables,
          rows: [{ name: "PIN_SECRET", value: "4x2" }],
          text: "PIN_SECRET=4x2",
          launcher: "env API_KEY=in-the-launcher",
        },
      },
    );
    const secrets = /typed-secret|hunter22|4x2|inherited-value|from-the-file|in-the-launcher/;
    assert.equal(run.status.state, "queued");
    assert.doesNotMatch(textUnder(runs.path(".cfgnode")), secrets);
    runs.open("gate");
    await runs.reaches(run, "succeeded");
    assert.equal(runs.log(run), "HF_TOKEN has 12\nINHERITED has 15\nINNOCENT has 13\nAPI_KEY has 15\n");
    assert.doesNotMatch(textUnder(run.folder), secrets);
    assert.deepEqual(runs.manager.details(run.id).settings.variables, { SEED: "7" });
  });

  it("is asked politely to stop", async () => {
    const runs = openRuns({ graceMs: 40_000 });
    const run = await runs.submit(["polite", "say:ready", "wait:never"]);
    await runs.logged(run, "ready");
    await runs.manager.stop([run.id]);
    assert.equal(runs.status(run).state, "stopped");
    assert.match(runs.log(run), /saved a checkpoint/);
  });

  it("is stopped firmly, with workers that ignore the request or have left its session, and alone", async () => {
    const runs = openRuns();
    const other = await runs.submit(["pid:main", "wait:gate"]);
    const run = await runs.submit([
      "worker",
      "stubborn",
      ...(process.platform === "linux" ? ["daemon"] : []),
      "deaf",
      "pid:main",
      "wait:never",
    ]);
    const names = ["main", "worker", "stubborn", ...(process.platform === "linux" ? ["daemon"] : [])];
    const pids = await Promise.all(names.map((name) => runs.pidOf(run, name)));
    await runs.manager.stop([run.id]);
    assert.deepEqual(
      pids.filter((pid) => !isGone(pid)),
      [],
    );
    assert.deepEqual([runs.status(run).state, runs.status(run).signal], ["stopped", "SIGKILL"]);
    runs.open("gate");
    await runs.reaches(other, "succeeded");
  });

  it("is stopped before it is deleted", async () => {
    const runs = openRuns();
    const run = await runs.submit(["pid:main", "wait:never"]);
    const pid = await runs.pidOf(run, "main");
    await runs.manager.delete([run.id]);
    assert.ok(isGone(pid) && !existsSync(run.folder));
    assert.deepEqual(await runs.manager.list(), []);
  });

  it("is followed from another window, through its end and a new name", async () => {
    const runs = openRuns();
    let seen = [];
    const watch = runs.newManager().watch((list) => (seen = list));
    const run = await runs.submit(["wait:gate"]);
    await until(() => seen[0]?.status.state === "running");
    runs.open("gate");
    await until(() => seen[0].status.state === "succeeded");
    runs.manager.rename(run.id, " baseline ");
    await until(() => seen[0].name === "baseline");
    watch.dispose();
    assert.equal(JSON.parse(readFileSync(join(run.folder, "run.json"), "utf8")).version, 1);
  });
});
