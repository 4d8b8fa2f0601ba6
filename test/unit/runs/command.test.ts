import fc from "fast-check";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { win32 } from "node:path";
import { commandLine } from "../../../client/src/runs/command/commandLine";
import { mergeVariables, pathWithInterpreter } from "../../../client/src/runs/command/environment";
import { isSecret, splitSecrets } from "../../../client/src/runs/command/secrets";
import { quotePosix, shellText } from "../../../client/src/runs/command/shellText";

const plan = (words, more = {}) => ({ script: "/w/pkg/train.py", command: { words, files: [] }, ...more });
const argv = (thePlan, settings = {}, placement = {}) =>
  commandLine(thePlan, { interpreter: "/env/bin/python", cwd: "/w", ...settings }, { platform: "linux", ...placement }).argv;

describe("the command line of a run", () => {
  const train = plan(["pkg/train.py", "A", "1"]);
  for (const [settings, expected] of [
    [{}, "/env/bin/python pkg/train.py A 1"],
    [{ launcher: ["nice", "-n", "5"] }, "nice -n 5 /env/bin/python pkg/train.py A 1"],
    [{ launcher: ["srun", "torchrun", "--nnodes=2"] }, "srun torchrun --nnodes=2 pkg/train.py A 1"],
    [{ launcher: ["python", "-m", "torch.distributed.run"] }, "/env/bin/python -m torch.distributed.run pkg/train.py A 1"],
    [{ launcher: ["-X", "dev"] }, "/env/bin/python -X dev pkg/train.py A 1"],
    [{ launcher: ["torchrun"], module: "pkg.train" }, "torchrun -m pkg.train A 1"],
    [{ launcher: ["deepspeed"], module: "pkg.train" }, "deepspeed --module pkg.train A 1"],
  ]) {
    it(`is ${expected}`, () => assert.equal(argv(train, settings).join(" "), expected));
  }

  it("refuses a module or a Python launcher where it cannot apply", () => {
    assert.throws(() => argv(plan([{ runFile: "start.py" }]), { module: "pkg.train" }), /generated file/);
    assert.throws(() => argv(plan(["run"], { program: "cascade" }), { launcher: ["torchrun"] }), /starts Python itself/);
  });

  it("uses Windows paths on Windows, for a virtual environment and for conda", () => {
    const cascade = plan([{ prefix: "--cfg=", runFile: "configs/a.py" }], { program: "cascade" });
    for (const interpreter of ["C:\\my env\\Scripts\\python.exe", "C:\\my env\\python.exe"]) {
      const words = argv(cascade, { interpreter }, { platform: "win32", runFolder: "D:\\w\\run" });
      assert.deepEqual(words, ["C:\\my env\\Scripts\\cascade.exe", "--cfg=D:\\w\\run\\configs\\a.py"]);
    }
    assert.equal(pathWithInterpreter("C:\\Windows", "C:\\env\\python.exe", win32), "C:\\env;C:\\env\\Scripts;C:\\Windows");
    assert.deepEqual(mergeVariables([{ Path: "old" }, { PATH: "new" }], "win32"), { PATH: "new" });
  });
});

describe("a copied command", () => {
  it("gives real shells exactly the words that were meant", () => {
    const unit = fc.constantFrom(..."ab1 \t\n'\"\\$`!*?[]{}()<>|&;#~=%,-é🙂");
    const words = fc.sample(fc.string({ unit }), { seed: 1, numRuns: 1000 });
    for (const shell of ["sh", "bash"]) {
      const printed = execFileSync(shell, ["-c", `printf '%s\\0' ${words.map(quotePosix).join(" ")}`], { encoding: "utf8" });
      assert.deepEqual(printed.split("\0").slice(0, -1), words);
    }
  });

  it("keeps an odd variable name from being run, and leaves secrets out", () => {
    const command = { argv: ["python"], cwd: "/my w", variables: { "a;b": "1", HF_TOKEN: "x" } };
    assert.equal(shellText(command, "posix"), "cd '/my w' && env -- 'a;b=1' python");
  });

  it("is quoted for PowerShell", () => {
    const words = ["C:\\my env\\python.exe", "tools\\train.py", "--opts", "1e3", "-a.b", "(1,)", "it's ‘$x’", ""];
    assert.equal(
      shellText({ argv: words, cwd: "D:\\w [1]", variables: { "A}": "$b" } }, "powershell"),
      "Set-Location -LiteralPath 'D:\\w [1]'; ${env:A`}} = '$b'; " +
        "& 'C:\\my env\\python.exe' tools\\train.py --opts '1e3' '-a.b' '(1,)' 'it''s ‘‘$x’’' ''",
    );
  });
});

describe("secrets", () => {
  it("are known by their names or their values", () => {
    const names = [
      "HF_TOKEN",
      "WANDB_API_KEY",
      "AWS_SECRET_ACCESS_KEY",
      "db_password",
      "TOKENIZERS_PARALLELISM",
      "MAX_TOKENS",
      "KEYPOINTS",
    ];
    assert.deepEqual(
      names.filter((name) => isSecret(name, "1")),
      names.slice(0, 4),
    );
    assert.deepEqual(
      ["https://me:pw@example.com", "https://example.com:8080/a"].map((value) => isSecret("URL", value)),
      [true, false],
    );
  });

  it("are taken from set-up lines only where the line spells them out, and a blank one is not passed on", () => {
    const setup = ['export HF_TOKEN="abc" # mine', "export API_KEY=$(cat ~/.key)", "export SEED=1"];
    const { settings, secrets } = splitSecrets({ variables: { MY_TOKEN: "" }, executor: { kind: "slurm", setup } });
    assert.deepEqual([settings.executor.setup, settings.variables, secrets], [setup.slice(1), {}, { HF_TOKEN: "abc" }]);
  });
});
