import assert from "node:assert/strict";
import { axisValues } from "../../../server/src/features/launch/sweep/axis";
import { combinations } from "../../../server/src/features/launch/sweep/combinations";
import { DEFAULTS, errorsOf, script, TRAILING_PAIRS, workspace } from "./support";

const list = (...values) => ({ kind: "list", values });
const range = (start, stop, step = "1") => ({ kind: "range", start, stop, step });
const space = (kind, start, stop, count) => ({ kind, start, stop, count });

describe("the values of a swept field", () => {
  const cases = [
    [list("[1, 2]", "", "3", "3"), "[1, 2] 3"],
    [range("0", "3"), "0 1 2"],
    [range("0.1", "0.4", "0.1"), "0.1 0.2 0.3"],
    [range("0.3", "-0.2", "-0.1"), "0.3 0.2 0.1 0 -0.1"],
    [space("linear", "0", "1", "4"), "0 0.33333 0.66667 1"],
    [space("log", "1e-7", "1e-4", "4"), "1e-7 0.000001 0.00001 0.0001"],
    [space("log", "1e-3", "1e-2", "3"), "0.001 0.00316228 0.01"],
    [space("linear", "2", "5", "1"), "2"],
  ];
  for (const [axis, values] of cases)
    it(`${Object.values(axis)} gives ${values}`, () => assert.equal(axisValues(axis, false).join(" "), values));

  it("rounds a space over whole numbers, without repeats", () => {
    assert.deepEqual(axisValues(space("log", "16", "256", "5"), true), ["16", "32", "64", "128", "256"]);
    assert.deepEqual(axisValues(space("linear", "1", "2", "5"), true), ["1", "2"]);
  });

  it("refuses what gives no values, or far too many", () => {
    const refused = [
      [list(""), /at least one/],
      [range("3", "3"), /empty/],
      [range("0", "1", "0"), /cannot be zero/],
      [range("0", "1e300"), /more than 100,000/],
      [range("a", "1"), /start, a, is not a number/],
      [space("log", "0", "1", "3"), /zero/],
      [space("linear", "0", "1", "2.5"), /whole number/],
    ];
    for (const [axis, message] of refused) assert.throws(() => axisValues(axis, false), message);
  });
});

describe("the trials of a sweep", () => {
  it("are a grid, or a sample of it that depends on the seed alone", () => {
    assert.deepEqual(combinations([2, 2], undefined), [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
    ]);
    const sample = (seed) => combinations([1e5, 1e5, 1e5, 1e5], { count: "3", seed });
    assert.deepEqual(sample("1"), sample("1"));
    assert.notDeepEqual(sample("1"), sample("2"));
    assert.equal(new Set(combinations([3, 3], { count: "8", seed: "0" }).map(String)).size, 8);
    assert.equal(combinations([2], { count: "50", seed: "0" }).length, 2);
  });

  it("stop at the limit, before any is made", () => {
    assert.equal(combinations([10, 100], undefined).length, 1000);
    assert.throws(() => combinations([1e5, 1e5, 1e5], undefined), /1,000,000,000,000,000 trials, and a sweep has at most 1,000/);
  });
});

describe("planning a sweep", () => {
  const files = {
    "defaults.py": DEFAULTS,
    "exp.yaml": "OUTPUT_DIR: runs/exp/\n",
    "other.yaml": "GPUS: [1]\n",
    "broken.yaml": "GPUS: 1\n",
  };
  const open = (...flags) =>
    workspace({ ...files, "train.py": script([...flags.map((flag) => `parser.add_argument(${flag})`), ...TRAILING_PAIRS]) });

  it("gives each combination of keys and flags its own output folder, which the script gets", async () => {
    const project = await open('"--seed", type=int');
    const planned = await project.plan({
      overrides: { "OPT.LR": list("1", "0.5"), GPUS: "2" },
      arguments: { "--seed": range("0", "3") },
    });
    assert.equal(planned.count, 6);
    assert.equal(new Set(planned.trials.map(({ plan }) => plan.values.OUTPUT_DIR)).size, 6);
    assert.deepEqual(planned.trials[5].plan.overrides, { "OPT.LR": "0.5", GPUS: "(2,)", "--seed": "2" });
    assert.deepEqual(planned.trials[5].spec.overrides, [
      { name: "OPT.LR", text: "0.5" },
      { name: "GPUS", text: "2" },
    ]);
    const { cfg, args } = project.run(planned, { index: 5 });
    assert.deepEqual([cfg["OPT.LR"], cfg.OUTPUT_DIR, args.seed], ["0.5", "'runs/exp/tag/6'", 2]);
  });

  it("also sets an output flag whose default would win over the key", async () => {
    const project = await open('"--output", default="output"');
    assert.equal(
      project.run(await project.plan({ overrides: { "OPT.LR": list("1", "2") } }), { index: 1 }).args.output,
      "output/tag/2",
    );
  });

  it("leaves the output key alone where the script cannot be given overrides", async () => {
    const body = ['parser.add_argument("--seed")', "args = parser.parse_args()", 'cfg.merge_from_file("exp.yaml")'];
    const project = await workspace({ ...files, "train.py": script(body) });
    const planned = await project.plan({ configs: [], arguments: { "--seed": list("1", "2") } });
    assert.equal(project.run(planned, { index: 1 }).args.seed, "2");
    const refused = await project.plan({ configs: [], overrides: { "OPT.LR": list("1", "2") } });
    assert.deepEqual(
      errorsOf(refused).map(({ message }) => message.slice(0, 16)),
      ["No way was found"],
    );
  });

  it("sweeps configs", async () => {
    const project = await open();
    const planned = await project.plan({ configSweeps: [{ slot: 0, files: ["exp.yaml", "other.yaml"] }] });
    assert.deepEqual(
      planned.trials.map(({ plan }) => plan.overrides),
      [{ "--cfg": "'exp.yaml'" }, { "--cfg": "'other.yaml'" }],
    );
    assert.equal(project.run(planned, { index: 1 }).cfg.GPUS, "(1,)");
  });

  it("plans nothing where any one trial is wrong, and names its value", async () => {
    const project = await open();
    const planned = await project.plan({ overrides: { "OPT.EPOCHS": list("1", "2", "2.5"), "OPT.LR": list("1", "2") } });
    assert.deepEqual([planned.count, planned.trials, errorsOf(planned).length], [6, [], 1]);
    assert.match(errorsOf(planned)[0].message, /^With 2\.5: /);
    const broken = await project.plan({ configSweeps: [{ slot: 0, files: ["exp.yaml", "broken.yaml"] }] });
    assert.deepEqual([broken.trials, errorsOf(broken)[0].at.file], [[], project.path("broken.yaml")]);
  });
});
