import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { headline } from "../../../client/src/runs/failures/failure";
import { summariseFailure } from "../../../client/src/runs/failures/summary";
import { ensurePython } from "../../hosts/python.mjs";
import { logWith, runPython } from "./pythonOutput";

const summarise = (...lines) => summariseFailure(runPython({ "main.py": lines.join("\n") }), "/env/bin/python");
const summariseText = (text, status = {}) =>
  summariseFailure({ logFile: logWith(text), cwd: "/", status: { exitCode: 1, ...status } });
const types = ({ exceptions }) => exceptions.map(({ type }) => type);

describe("the exception of a failed run", () => {
  it("has its frames, source lines and whole message", async () => {
    const run = runPython({ "main.py": "import lib\nlib.go()", "lib.py": "def go():\n    x = 1\n    raise ValueError('a\\nb')" });
    const frames = [
      { file: join(run.cwd, "main.py"), line: 2, scope: "<module>", source: "lib.go()" },
      { file: join(run.cwd, "lib.py"), line: 3, scope: "go", source: "raise ValueError('a\\nb')" },
    ];
    assert.deepEqual((await summariseFailure(run)).exceptions, [{ type: "ValueError", message: "a\nb", frames }]);
  });

  const worker = ["import multiprocessing as mp", "def work(*_):", "    1 / 0", "if __name__ == '__main__':"];
  const logged = ["import traceback", "try: {}['a']", "except KeyError: traceback.print_exc()"];
  for (const [what, lines, expected] of [
    ["a syntax error", ["x = (", "y"], ["SyntaxError"]],
    ["a class of the user's", ["class Diverged(Exception): pass", "raise Diverged"], ["Diverged"]],
    ["deep recursion", ["def f(): f()", "f()"], ["RecursionError"]],
    ["code without source", ["exec('assert False')"], ["AssertionError"]],
    ["a traceback behind a progress bar", ["print('\\r10%|#', end='')", "1 / 0"], ["ZeroDivisionError"]],
    [
      "a chain",
      ["try: 1 / 0", "except Exception as e:", "    try: raise OSError from e", "    finally: {}[1]"],
      ["ZeroDivisionError", "OSError", "KeyError"],
    ],
    [
      "a group",
      [
        "def f(e):",
        "    try: raise e",
        "    except Exception: return e",
        "raise ExceptionGroup('g', [f(OSError()), f(KeyError())])",
      ],
      ["OSError", "ExceptionGroup"],
    ],
    ["a pool", [...worker, "    mp.Pool(1).map(work, [1])"], ["ZeroDivisionError", "ZeroDivisionError"]],
    [
      "a worker process",
      [...worker, "    p = mp.Process(target=work); p.start(); p.join()", "    raise RuntimeError"],
      ["ZeroDivisionError", "RuntimeError"],
    ],
    [
      "a child program",
      ["import subprocess, sys", "subprocess.run([sys.executable, '-c', '1/0'], check=True)"],
      ["ZeroDivisionError", "subprocess.CalledProcessError"],
    ],
    ["one after another that was caught", [...logged, "1 / 0"], ["ZeroDivisionError"]],
    ["none, long after one that was caught", [...logged, "print('ok\\n' * 200)", "exit(3)"], []],
    ["one before noise at exit", ["class A:", "    def __del__(self): raise OSError", "a = A()", "1 / 0"], ["ZeroDivisionError"]],
  ]) {
    it(`is found for ${what}`, async () => assert.deepEqual(types(await summarise(...lines)), expected));
  }

  it("is the worker's own where the parent quotes it, as torch's loader and spawn do", async () => {
    const caught = ["import traceback", "try: 1 / 0", "except Exception: text = traceback.format_exc()"];
    for (const quote of ["Caught it in worker 0.\\nOriginal ", "\\n\\n-- Process 1 terminated with the following error:\\n"]) {
      const summary = await summarise(...caught, `raise OSError('${quote}' + text)`);
      assert.deepEqual(types(summary), ["ZeroDivisionError", "OSError"]);
    }
  });

  it("is the first rank's to fail, among interleaved ranks and the launcher's report", async () => {
    const traceback = (last) => ["Traceback (most recent call last):", '  File "/t.py", line 4, in step', "    go()", last];
    const [peer, culprit] = [traceback("RuntimeError: Connection closed by peer"), traceback("ValueError: bad batch")];
    const ranks = peer.flatMap((line, i) => [`[rank0]: ${line}`, `[rank1]: ${culprit[i]}`]);
    const summary = await summariseText([...ranks, ...traceback("torch.errors.ChildFailedError: ")].join("\n"));
    assert.equal(headline(summary), "ValueError: bad batch");
  });
});

describe("a log made to be slow to read", () => {
  const frame = '  File "a.py", line 1, in f\n';
  for (const piece of [frame, `Traceback (most recent call last):\n${frame}OSError\n`, "\x1b[31ma\x1b[0mb\b"]) {
    it(`is summarised in time: ${JSON.stringify(piece)}`, async () => {
      const before = process.cpuUsage();
      await summariseText(piece.repeat(50_000));
      assert.ok(process.cpuUsage(before).user < 3e6);
    });
  }
});

describe("the cause of a failure", () => {
  const yacs = ["from yacs.config import CfgNode as CN", "cfg = CN({'OPT': {'LR': 0.1}})"];
  const pycs = ["from pycs import CN, CL", "schema = CN(); schema.OPT = CN(); schema.OPT.LR = CL(None, float, required=True)"];
  for (const [lines, key] of [
    [[...yacs, "cfg.merge_from_other_cfg(CN({'OPT': {'LRR': 1}}))"], "OPT.LRR"],
    [[...yacs, "cfg.merge_from_list(['OPT.LRR', '1'])"], "OPT.LRR"],
    [[...yacs, "cfg.merge_from_list(['OPT.LR', '1'])"], "OPT.LR"],
    [[...yacs, "cfg.register_renamed_key('OPT.OLD', 'OPT.LR')", "cfg.merge_from_list(['OPT.OLD', '1'])"], "OPT.OLD"],
    [[...pycs, "schema.init_cfg().OPT.LR = 'a'"], "OPT.LR"],
    [[...pycs, "schema.static_init()"], "OPT.LR"],
  ]) {
    it(`names the key for ${lines.at(-1)}`, async () => assert.equal((await summarise(...lines)).cause?.key, key));
  }

  for (const [lines, expected] of [
    [["import absent_module"], /absent_module was not found by \/env\/bin\/python/],
    ...["absent", "absent.launch"].map((module) => [
      ["import os, sys", `os.execv(sys.executable, [sys.executable, '-m', '${module}'])`],
      /module absent was not found by \/env\/bin\/python/,
    ]),
    [["from yacs import Config"], /needs the single-file yacs/],
    [["raise RuntimeError('CUDA out of memory. Tried to allocate 2.00 GiB')"], /GPU ran out of memory/],
    [["bytearray(2 ** 62)"], /more memory than there is/],
    [["import os", "os.kill(os.getpid(), 9)"], /ended by SIGKILL.*out of memory/],
    [["import argparse", "argparse.ArgumentParser().parse_args(['--x'])"], /refused its arguments: unrecognized arguments: --x/],
    [["exit('no data')"], /code 1. Its last line was: no data/],
    [["exit(3)"], /code 3. It printed nothing/],
  ]) {
    it(`is told for ${lines.at(-1)}`, async () => assert.match(headline(await summarise(...lines)), expected));
  }

  it("is the scheduler's reason where there is one", async () => {
    const status = { cause: "timeout", reason: "Slurm ended it at its time limit.", signal: "SIGTERM" };
    assert.equal(headline(await summariseText("", status)), status.reason);
  });
});

describe("a traceback from Cascade", () => {
  const body = `

def train(
    scale,
):
    """A docstring
    of two lines."""
    sizes = [
        1,  # a comment with "quotes" and sizes
        2,
    ]
    if scale: pass
    else:
        if sizes:
            print(f"{sizes!r}")
    return sizes[0] / scale


train(0)
`;
  const config = "from cascade.base import Config\n\n\nclass Mine(Config):\n    flag = None\n    sizes = (\n        1,\n    )\n";

  for (const [what, script, overrides] of [
    ["a rewritten script", config + body, ["--flag", "True"]],
    ["a script with no config", body, []],
  ]) {
    it(`opens the real lines of ${what}`, async () => {
      const cascade = join(dirname(ensurePython()), "cascade");
      const run = runPython({ "my src/it's.py": script }, ["run", "my src/it's.py", "-y", "--log", ...overrides], cascade);
      const kept = join(run.cwd, ".cascade", readdirSync(join(run.cwd, ".cascade"))[0], "logs/cascade_run.log");
      const lineOf = (text) => script.split("\n").findIndex((line) => line.includes(text)) + 1;
      const file = join(run.cwd, "my src/it's.py");
      for (const logFile of [run.logFile, kept]) {
        const summary = await summariseFailure({ ...run, logFile });
        assert.equal(headline(summary), "ZeroDivisionError: division by zero");
        const places = summary.exceptions[0].frames.map((frame) => [frame.file, frame.line]);
        assert.deepEqual(places, [
          [file, lineOf("train(0)")],
          [file, lineOf("return")],
        ]);
      }
    });
  }
});
