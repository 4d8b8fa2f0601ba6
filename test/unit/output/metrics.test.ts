import assert from "node:assert/strict";
import { appendFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { MetricsReader } from "../../../client/src/runs/metrics/reader";
import { logWith, runPython } from "./pythonOutput";

const readerOf = (logFile, inputs = {}) =>
  new MetricsReader({ logFile, outputFolders: [], settings: {}, patterns: [], ...inputs });
const read = (text, inputs) => readerOf(logWith(text), inputs).read({ started: 0, ended: Date.now() }, Infinity);
const lastValues = ({ metrics }) => Object.fromEntries(metrics.map(({ name, last }) => [name, last]));

describe("metrics in a log line", () => {
  for (const [line, expected] of [
    ["loss: 0.5 acc=91.2% lr=1e-04", { loss: 0.5, acc: 91.2, lr: 1e-4 }],
    ["2025-01-02 10:11:12,345 - app - INFO - loss:0.25, top-1: 70", { loss: 0.25, "top-1": 70 }],
    ["INFO:root:reward=-3", { reward: -3 }],
    [
      "\x1b[32m[01/02 10:11:12 d2.utils.events]: \x1b[0m eta: 1 day, 0:12:33  iter: 19  total_loss: 2.1  lr: N/A  max_mem: 2000M",
      { total_loss: 2.1, max_mem: 2000 },
    ],
    ['[meters.py: 153]: json_stats: {"epoch": "1/100", "loss": 6.9, "top1_err": 99.5}', { loss: 6.9, top1_err: 99.5 }],
    ["{'loss': 0.3, 'grad_norm': '1.5', 'epoch': 0.25}", { loss: 0.3, grad_norm: 1.5 }],
    [
      "train loss: 0.3 | val loss: 0.4 Acc@1: 80.5 test_acc: 0.7",
      { "train loss": 0.3, "val loss": 0.4, "val Acc@1": 80.5, test_acc: 0.7 },
    ],
    ["loss: tensor(0.25, device='cuda:0')", { loss: 0.25 }],
    ["Epoch(3) loss=0.5", { loss: 0.5 }],
    ["loss: nan  scale=inf", { loss: "nan", scale: "inf" }],
    ["Using cuda:0 at tcp://localhost:8080, torch: 2.1.0, date: 2025-01-02, params: 1,000,000", {}],
    ["(conv1): Conv2d(3, 64, kernel_size=(7, 7), eps=1e-05)", {}],
    ["Namespace(batch=32, lr=0.1)", {}],
    ["loader: 500 images found", {}],
    ["KeyError: 3", {}],
    ["mode: inference, bias: infinite", {}],
  ]) {
    it(JSON.stringify(line), async () => assert.deepEqual(lastValues(await read(line)), expected));
  }
});

describe("a run's metrics", () => {
  it("come from real logging and tqdm output, by the log's own counter", async () => {
    const { logFile } = runPython(`
      --- main.py
      import logging
      from tqdm import tqdm
      logging.basicConfig(level=logging.INFO, format="%(asctime)s %(name)s:%(lineno)d %(levelname)s: %(message)s")
      for epoch, (loss, acc) in enumerate([(0.9, 0.1), (0.2, 0.8), (0.4, 0.7)], 1):
          logging.info("Epoch %d/3 loss: %s acc: %s", epoch * 10, loss, acc)
      with tqdm(total=2) as bar:
          bar.set_postfix(reward=1.5)
    `);
    const { metrics } = await readerOf(logFile).read({}, Infinity);
    const found = metrics.map(({ name, best, last }) => [name, best, last]);
    assert.deepEqual(found, [
      ["loss", 0.2, 0.4],
      ["acc", 0.8, 0.7],
      ["reward", 1.5, 1.5],
    ]);
    assert.deepEqual([metrics[0].axis, metrics[0].steps], ["epoch", [10, 20, 30]]);
  });

  it("are counted where the log's counter starts again", async () => {
    const [loss] = (await read("iter 1 loss: 3.0\niter 2 loss: 2.0\niter 1 loss: 1.0\n")).metrics;
    assert.deepEqual([loss.axis, loss.steps], ["report", [1, 2, 3]]);
  });

  it("wait for the end of a half-written line", async () => {
    const file = logWith("loss: 3\nloss: 1");
    const reader = readerOf(file);
    assert.deepEqual(await reader.read({}, Infinity).then(({ metrics, progress }) => [metrics[0].values, progress]), [[3], 1]);
    appendFileSync(file, "2.5\n");
    assert.deepEqual((await reader.read({}, Infinity)).metrics[0].values, [3, 12.5]);
  });

  it("are read in slices and thinned, with the best and last exact", async () => {
    const lines = Array.from({ length: 50_000 }, (_, i) => `step=${i} loss=${i === 12_345 ? 0.5 : i + 1}\n`);
    const reader = readerOf(logWith(`${"x".repeat(300_000)} loss=0\n${lines.join("")}`));
    let result = await reader.read({}, 0);
    assert.ok(result.progress < 1);
    while (result.progress < 1) result = await reader.read({}, 0);
    const [loss] = result.metrics;
    assert.deepEqual([loss.best, loss.last, loss.steps[0], loss.steps.at(-1)], [0.5, 50_000, 0, 49_999]);
    assert.ok(loss.steps.length <= 1000);
  });

  it("leave out the printed config, but not a setting that then changes", async () => {
    const settings = { "SOLVER.MAX_ITER": "90", "SOLVER.LR": "0.1" };
    assert.deepEqual(lastValues(await read("SOLVER:\n  MAX_ITER: 90\nlr: 0.1\nlr: 0.01\n", { settings })), { lr: 0.01 });
  });

  it("follow the user's patterns, and say what is wrong with bad ones", async () => {
    const patterns = ["Acc@1 (?P<top1>[\\d.]+)", "\\* (?<name>\\w+) is (?<value>\\S+)", "(", "\\d+"];
    const result = await read("Acc@1 71.5\n* bleu is 30\n* mood is good\n", { patterns });
    assert.deepEqual(lastValues(result), { top1: 71.5, bleu: 30 });
    assert.match(result.problems.join("\n"), /cannot be used.*\n.*needs a named group/);
  });

  it("give up a pattern that never finishes", async () => {
    const result = await read(`loss: 1.5 ${"a".repeat(60)}!\n`, { patterns: ["(?<x>(a+)+)$"] });
    assert.deepEqual(lastValues(result), { loss: 1.5 });
    assert.match(result.problems[0], /took too long/);
  });

  describe("in a JSON-lines file", () => {
    const writeMetrics = () =>
      runPython(`
        --- main.py
        import json
        with open("metrics.json", "a") as file:
            for iteration, loss in [(19, 9.0), (39, 8.0), (19, 0.123456), (39, float("nan"))]:
                print(json.dumps({"iteration": iteration, "loss": loss, "bbox": {"AP": iteration}, "note": "NaN?"}), file=file)
        print("loss: 0.12")
      `);

    it("win over the log, without an earlier run's lines", async () => {
      const { cwd, logFile } = writeMetrics();
      const { metrics } = await readerOf(logFile, { outputFolders: [cwd] }).read({ started: 0 }, Infinity);
      assert.deepEqual(
        metrics.map(({ name, steps, values }) => [name, steps, values]),
        [
          ["loss", [19, 39], [0.123456, null]],
          ["bbox/AP", [19, 39], [19, 39]],
        ],
      );
    });

    it("are not taken from a file that another run wrote last", async () => {
      const { cwd, logFile } = writeMetrics();
      for (const seconds of [50, 500]) {
        utimesSync(join(cwd, "metrics.json"), seconds, seconds);
        const result = await readerOf(logFile, { outputFolders: [cwd] }).read({ started: 100_000, ended: 200_000 }, Infinity);
        assert.deepEqual(lastValues(result), { loss: 0.12 });
      }
    });
  });
});
