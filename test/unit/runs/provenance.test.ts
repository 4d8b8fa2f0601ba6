import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { openRuns, stopAllRuns } from "../../support/runs";

function inRepository(files) {
  const runs = openRuns({ files });
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  const git = (...args) => execFileSync("git", [...identity, ...args], { cwd: runs.root, encoding: "utf8" }).trim();
  git("init", "--quiet", "--initial-branch=trunk");
  git("add", ".");
  git("commit", "--quiet", "--message=Start");
  return { runs, git };
}

describe("what a run records of its origin", () => {
  afterEach(stopAllRuns);

  it("has the commit, a patch that applies, and the versions of Python and its packages", async () => {
    const { runs, git } = inRepository({ "model.py": "WIDTH = 1\n", ".env": "A=1\n", "notes.txt": "" });
    git("config", "diff.noprefix", "true");
    writeFileSync(runs.path("model.py"), "WIDTH = 2\n");
    writeFileSync(runs.path(".env"), "A=private\n");
    writeFileSync(runs.path("notes.txt"), "my token is pasted-secret\n");
    const run = await runs.submit([], { variables: { HF_TOKEN: "pasted-secret" } });
    const { provenance, diffFile } = runs.manager.details(run.id);
    assert.deepEqual([provenance.git.commit, provenance.git.branch], [git("rev-parse", "HEAD"), "trunk"]);
    assert.match(provenance.python.version, /^3\.11\./);
    assert.equal(provenance.python.packages.yacs, "0.1.8");
    assert.doesNotMatch(readFileSync(diffFile, "utf8"), /private|pasted-secret/);
    git("checkout", "--quiet", ".");
    git("apply", diffFile);
    assert.equal(readFileSync(runs.path("model.py"), "utf8"), "WIDTH = 2\n");
  });

  it("is ignored by git, while presets beside it are not", async () => {
    const { runs, git } = inRepository({ ".cfgnode/keep.json": "{}" });
    writeFileSync(runs.path(".cfgnode/presets.json"), "{}");
    await runs.reaches(await runs.submit([]), "succeeded");
    assert.equal(git("status", "--porcelain", "--untracked-files=all"), "?? .cfgnode/presets.json");
  });

  it("says what has changed since: configs, commit, code, packages and secrets", async () => {
    const { runs, git } = inRepository({ "a.yaml": "LR: 1", "model.py": "", "dirty.py": "", "reverted.py": "" });
    for (const name of ["dirty.py", "reverted.py"]) writeFileSync(runs.path(name), "X = 1\n");
    const plan = runs.plan([], { inputs: [runs.path("a.yaml")], frozen: { words: ["job.py"], files: [] } });
    const environment = { ...process.env, PYTHONPATH: runs.path("site") };
    const run = await runs.submit([], { plan, environment, variables: { MY_TOKEN: "abc" } });
    assert.deepEqual(await runs.manager.changesSince(run.id), []);

    git("checkout", "--quiet", "reverted.py");
    git("commit", "--quiet", "--all", "--message=Keep dirty.py as it ran");
    for (const name of ["a.yaml", "model.py", "new.py"]) appendFileSync(runs.path(name), "# edited\n");
    mkdirSync(runs.path("site/extra-2.0.dist-info"), { recursive: true });
    writeFileSync(runs.path("site/extra-2.0.dist-info/METADATA"), "Name: extra\nVersion: 2.0\n");
    const [then, now] = ["HEAD~", "HEAD"].map((name) => git("rev-parse", name).slice(0, 8));
    assert.deepEqual(
      (await runs.newManager().changesSince(run.id)).map((change) => change.message),
      [
        "Files that its values came from have changed: a.yaml. The rerun uses the recorded values.",
        `It ran at commit ${then}; the repository is now at ${now}.`,
        "Code has changed: model.py, new.py, reverted.py.",
        "Packages have changed: extra absent → 2.0.",
        "Secrets are not stored, and these are not set now: MY_TOKEN.",
      ],
    );
  });

  it("notices an edited script outside any repository", async () => {
    const runs = openRuns();
    const run = await runs.submit([]);
    appendFileSync(runs.path("job.py"), "# edited\n");
    assert.deepEqual(await runs.manager.changesSince(run.id), [{ kind: "code", message: "Code has changed: job.py." }]);
  });

  it("lets a rerun, and a rerun of that, use the first run's values and environment", async () => {
    const runs = openRuns({ files: { "a.yaml": "LR: 1" } });
    const steps = ["env:PYTHONPATH", "env:CUDA_HOME", "env:SEED", "length:MY_TOKEN"];
    const frozen = {
      words: ["job.py", { prefix: "cat:", runFile: "f.yaml" }, ...steps],
      files: [{ name: "f.yaml", content: "LR: 1" }],
    };
    const plan = runs.plan(["cat:a.yaml", ...steps], { inputs: [runs.path("a.yaml")], frozen });
    const environment = { ...process.env, PYTHONPATH: "/activated", CUDA_HOME: undefined };
    const first = await runs.submit([], { plan, environment, variables: { SEED: "7", MY_TOKEN: "abc" } });
    await runs.reaches(first, "succeeded");
    writeFileSync(runs.path("a.yaml"), "LR: 9");
    const second = await runs.manager.rerun(first.id);
    const third = await runs
      .newManager()
      .rerun(second.id, { environment: { ...process.env, MY_TOKEN: "xyz", CUDA_HOME: "/other" } });
    for (const [run, parent] of [
      [second, first],
      [third, second],
    ]) {
      await runs.reaches(run, "succeeded");
      assert.ok(
        runs.log(run).endsWith("\nLR: 1\nPYTHONPATH=/activated\nCUDA_HOME=None\nSEED=7\nMY_TOKEN has 3\n"),
        runs.log(run),
      );
      assert.equal(run.parent, parent.id);
    }
  });
});
