import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { cfgnode, CLI, faultyProgram, PROJECT, workspace } from "./run";

const brief = ({ diagnostics }) => diagnostics.map(({ severity, code, file, line }) => `${severity} ${code} ${file}:${line}`);

describe("cfgnode resolve", () => {
  it("prints every leaf with its source, as one line of JSON", () => {
    const run = cfgnode(workspace(), ["resolve", "--json", "./configs/child.yaml"]);
    assert.equal(run.status, 0);
    assert.deepEqual(run.json(), [
      {
        file: "./configs/child.yaml",
        loader: { script: "train.py", dialect: "fvcore" },
        values: {
          "OPT.LR": { repr: "0.5", source: { file: "configs/base.yaml", line: 2 } },
          "OPT.EPOCHS": { repr: "10", source: { file: "configs/base.yaml", line: 3 } },
          "OPT.RATES": { repr: "[0.1]", source: { file: "defaults.py", line: 8 } },
          GPUS: { repr: "(1, 2)", source: { file: "configs/child.yaml", line: 2 } },
          HOST: { repr: null, source: { file: "defaults.py", line: 10 } },
        },
        diagnostics: [],
      },
    ]);
  });

  it("prints a readable form, with findings apart from the values", () => {
    const root = workspace({ "configs/child.yaml": "_BASE_: base.yaml\nOPT: {RATES: [1e-4]}\n" });
    const { stdout, stderr, status } = cfgnode(root, ["resolve", "--changed", "configs/child.yaml"]);
    assert.deepEqual(stdout.replace(/ +/g, " ").split("\n"), [
      "# configs/child.yaml, as train.py loads it (fvcore)",
      "OPT.LR = 0.5 # configs/base.yaml:2",
      "OPT.EPOCHS = 10 # configs/base.yaml:3",
      "OPT.RATES = ['1e-4'] # configs/child.yaml:2",
      "",
    ]);
    assert.match(stderr, /^configs\/child\.yaml:2:15: warning: /);
    assert.equal(status, 0);
  });

  it("gives an error in a base with the base's own file and line", () => {
    const run = cfgnode(workspace({ "configs/base.yaml": "OPT:\n  LR: 0.5\n  EPOHCS: 3\n" }), [
      "resolve",
      "--json",
      "configs/child.yaml",
    ]);
    assert.deepEqual([run.status, run.json().map(brief)], [1, [["error unknown-key configs/base.yaml:3"]]]);
  });

  it("answers for every file, whatever happens to the others", () => {
    const root = workspace({
      "configs/broken.yaml": "OPT:\n  LR: [0.5",
      "configs/cursed.yaml": "GPUS: [1]\n",
      "env.yaml": "channels: [a]\n",
    });
    const files = ["configs/broken.yaml", "gone.yaml", "configs", "configs/cursed.yaml", "env.yaml", "configs/child.yaml"];
    const run = cfgnode(root, ["resolve", "--json", ...files], { program: faultyProgram() });
    assert.equal(run.status, 1);
    assert.deepEqual(
      run.json().map(({ file }) => file),
      files,
    );
    const codes = run.json().map(({ diagnostics }) => diagnostics[0]?.code);
    assert.deepEqual(codes, ["yaml-syntax", "unreadable", "unreadable", "internal-error", "not-a-config", undefined]);
    assert.equal(run.json()[5].values.GPUS.repr, "(1, 2)");
  });

  describe("with far more output than a pipe holds", () => {
    const start = () => {
      const keys = Array.from({ length: 1000 }, (_, number) => `_C.KEY_${number} = ${number}\n`).join("");
      const cwd = workspace({ "defaults.py": PROJECT["defaults.py"] + keys });
      return spawn(process.execPath, [CLI, "resolve", "--json", ...Array(50).fill("configs/child.yaml"), "gone.yaml"], { cwd });
    };

    it("writes all of it", async () => {
      const child = start();
      const [output, [status]] = await Promise.all([text(child.stdout), once(child, "close")]);
      assert.ok(output.length > 3e6);
      assert.deepEqual(
        [
          status,
          output
            .trimEnd()
            .split("\n")
            .map((line) => JSON.parse(line)).length,
        ],
        [1, 51],
      );
    });

    it("ends quietly when the reader leaves", async () => {
      const child = start();
      child.stdout.once("data", () => child.stdout.destroy());
      const [errors, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
      assert.deepEqual([errors, status], ["", 1]);
    });
  });
});
