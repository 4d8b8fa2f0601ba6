import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { ensurePython } from "../../hosts/python.mjs";
import { DEFAULTS, errorsOf, script, TRAILING_PAIRS, wordsOf, workspace } from "./support";

const MERGE = ["args = parser.parse_args()", "cfg.merge_from_file(args.cfg)"];
const OPTS_FLAG = [
  'parser.add_argument("--cfg")',
  'parser.add_argument("--opts", nargs="+", default=[])',
  ...MERGE,
  "cfg.merge_from_list(args.opts)",
];
const open = (body, more = {}) =>
  workspace({ "defaults.py": DEFAULTS, "train.py": script(body), "exp.yaml": "OPT:\n  EPOCHS: 3\n", ...more });

describe("mistakes in overrides, against the real yacs", () => {
  let pairs, flagged;
  before(async () => ([pairs, flagged] = [await open(TRAILING_PAIRS), await open(OPTS_FLAG)]));

  /** Checks that the command fails in a real shell, and returns how the form reads it. */
  async function pasteFailing(space, tail, failure) {
    const text = `python train.py --cfg exp.yaml ${tail}`;
    assert.match(
      spawnSync("sh", ["-c", text.replace("python", ensurePython())], { cwd: space.root, encoding: "utf8" }).stderr,
      failure,
    );
    const { words, spec } = await space.request("readCommand", { text });
    return { marked: words.filter((word) => word.problem).map((word) => word.text), ...(await space.launch(spec)) };
  }

  it("marks a value with no key", async () => {
    const { marked, args } = await pasteFailing(pairs, "w.pt", /odd length/);
    assert.deepEqual([marked, args.opts], [["w.pt"], []]);
  });

  it("marks KEY=VALUE, and sends it as a pair", async () => {
    const { marked, cfg } = await pasteFailing(pairs, "OPT.LR=0.5", /odd length/);
    assert.deepEqual([marked, cfg["OPT.LR"]], [["OPT.LR=0.5"], "0.5"]);
  });

  it("marks a flag after the pairs, and moves it before them", async () => {
    const { marked, cfg, args } = await pasteFailing(pairs, "OPT.LR 0.5 --resume", /odd length/);
    assert.deepEqual([marked, cfg["OPT.LR"], args.resume], [["--resume"], "0.5", true]);
  });

  it("passes a value with a space as one word", async () => {
    assert.deepEqual((await pasteFailing(pairs, "NET.CKPT my w.pt", /odd length/)).marked, ["w.pt"]);
    const hostile = "my w.pt; $(touch x) 'q' \"r\" *";
    assert.equal((await pairs.launch({ overrides: { "NET.CKPT": hostile } })).args.opts[1], hostile);
  });

  for (const [key, typed, sent] of [
    ["GPUS", "1", "(1,)"],
    ["OPT.AMP", "true", "True"],
    ["NET.TAG", "12", "'12'"],
  ]) {
    it(`sends ${sent} for ${key} ${typed}`, async () => {
      const { marked, cfg, args } = await pasteFailing(pairs, `${key} ${typed}`, /Type mismatch/);
      assert.deepEqual([marked, args.opts, cfg[key]], [[typed], [key, sent], sent]);
    });
  }

  it("adds --opts for a script that needs it", async () => {
    const { marked, cfg } = await pasteFailing(flagged, "OPT.LR 0.5", /unrecognized arguments/);
    assert.deepEqual([marked, cfg["OPT.LR"]], [["OPT.LR"], "0.5"]);
  });

  it("reads a README's command with its line ends as the shell would", async () => {
    const text = '$ python train.py \\\n  --cfg exp.yaml \\\n  OPT.LR 0.5 \\\n  DATA.SETS \'("b", "c")\'\n';
    const { words, spec } = await pairs.request("readCommand", { text });
    const direct = spawnSync("sh", ["-c", text.replace("$ python", ensurePython())], { cwd: pairs.root, encoding: "utf8" });
    assert.deepEqual(
      words.filter((word) => word.problem),
      [],
    );
    assert.deepEqual((await pairs.launch(spec)).cfg, JSON.parse(direct.stdout).cfg);
  });

  it("puts each error on its field, all at once, and plans nothing", async () => {
    const planned = await pairs.plan({ overrides: { "OPT.EPOCHS": "1.5", "OPT.LRR": "1", OPT: "1", "OPT.LR": "" } });
    const byField = Object.fromEntries(errorsOf(planned).map(({ field, message }) => [field.name, message]));
    assert.deepEqual(Object.keys(byField).sort(), ["OPT", "OPT.EPOCHS", "OPT.LR", "OPT.LRR"]);
    assert.match(byField["OPT.LRR"], /nearest key is OPT\.LR\./);
    assert.deepEqual(planned.trials, []);
  });
});

describe("overrides in each script's own style", () => {
  const overrides = { "OPT.LR": "-1e-5", "NET.TAG": "--resume", "OPT.RATES": "1e-4, 2" };
  const meant = { "OPT.LR": "-1e-05", "NET.TAG": "'--resume'", "OPT.RATES": "[0.0001, 2.0]" };
  const gpus = 'parser.add_argument("--gpus", nargs="+", type=int)';
  const styles = {
    "trailing pairs": [gpus, ...TRAILING_PAIRS],
    "--opts": [gpus, ...OPTS_FLAG],
    "--opts that takes the rest": [gpus, ...OPTS_FLAG.map((line) => line.replace('"+"', "argparse.REMAINDER"))],
    "a config that takes several files": [
      gpus,
      ...TRAILING_PAIRS.map((line) => line.replace("required=True", 'nargs="+"').replace("args.cfg", "args.cfg[0]")),
    ],
    "a positional config": [gpus, ...OPTS_FLAG.map((line) => line.replace('"--cfg"', '"cfg"'))],
    parse_known_args: [gpus, OPTS_FLAG[0], "args, rest = parser.parse_known_args()", MERGE[1], "cfg.merge_from_list(rest)"],
    "a sub-command": [
      'fit = parser.add_subparsers(dest="mode").add_parser("fit")',
      ...[gpus, ...TRAILING_PAIRS].map((line) => line.replace("parser.add_argument", "fit.add_argument")),
    ],
    "no overrides at all": [gpus, OPTS_FLAG[0], ...MERGE],
  };

  for (const [style, body] of Object.entries(styles)) {
    it(`${style}: the script gets the recorded values, also from the frozen copy after an edit`, async () => {
      const space = await open(body);
      const planned = await space.plan({ overrides, arguments: { "--gpus": "0 1" } });
      const { cfg, args } = space.run(planned);
      assert.deepEqual([cfg, args.gpus], [{ ...cfg, ...meant, "OPT.EPOCHS": "3" }, [0, 1]]);
      const { values, inputs } = planned.trials[0].plan;
      assert.deepEqual(values, { ...values, ...cfg, "--gpus": "[0, 1]" });
      assert.deepEqual(inputs.toSorted(), [space.path("defaults.py"), space.path("exp.yaml")]);

      writeFileSync(space.path("exp.yaml"), "OPT:\n  EPOCHS: 99\n");
      writeFileSync(space.path("defaults.py"), DEFAULTS.replace("AMP = False", "AMP = True"));
      assert.deepEqual(space.run(planned, { frozen: true }).cfg, cfg);
    });
  }

  it("takes each file of a script that merges two", async () => {
    const body = ['parser.add_argument("data")', ...TRAILING_PAIRS.toSpliced(4, 0, "cfg.merge_from_file(args.data)")];
    const space = await open(body, { "data/exp.yaml": "OPT:\n  EPOCHS: 7\n  LR: 0.7\n" });
    const { configSlots, keys } = await space.request("model", { script: "train.py", configs: ["data/exp.yaml", "exp.yaml"] });
    assert.deepEqual(
      configSlots.map(({ label }) => label),
      ["data", "--cfg"],
    );
    assert.equal(keys.find(({ name }) => name === "OPT.LR").origin, "data/exp.yaml");
    const planned = await space.plan({ configs: ["data/exp.yaml", "exp.yaml"], overrides: { GPUS: "2" } });
    const { cfg } = space.run(planned);
    assert.deepEqual([cfg["OPT.EPOCHS"], cfg["OPT.LR"], cfg.GPUS], ["3", "0.7", "(2,)"]);
    assert.deepEqual(space.run(planned, { frozen: true }).cfg, cfg);
  });

  it("launches a Python config, with overrides in a copy where the script takes none", async () => {
    const config = "from defaults import get_cfg\ncfg = get_cfg()\ncfg.OPT.EPOCHS = 2 * 4\n";
    const space = await open([OPTS_FLAG[0], ...MERGE], { "configs/exp.py": config });
    const { script, configs } = await space.request("model", { file: space.path("configs/exp.py") });
    const planned = await space.plan({ script, configs, overrides });
    const { cfg } = space.run(planned);
    assert.deepEqual(cfg, { ...cfg, ...meant, "OPT.EPOCHS": "8" });
    assert.deepEqual(space.run(planned, { frozen: true }).cfg, cfg);
  });

  it("pins every value as an override where the config is named in the code", async () => {
    const space = await open([...TRAILING_PAIRS.slice(1, 4), 'cfg.merge_from_file("exp.yaml")', TRAILING_PAIRS[5]]);
    const planned = await space.plan({ configs: [], overrides: { GPUS: "2" } });
    const { cfg } = space.run(planned);
    writeFileSync(space.path("exp.yaml"), "OPT:\n  EPOCHS: 99\n");
    assert.deepEqual([cfg["OPT.EPOCHS"], space.run(planned, { frozen: true }).cfg], ["3", cfg]);
  });

  it("runs on the defaults alone where the config is optional", async () => {
    const space = await open([OPTS_FLAG[0], MERGE[0], "if args.cfg:", `    ${MERGE[1]}`]);
    assert.deepEqual(wordsOf(await space.plan({ configs: [""] })), ["train.py"]);
    const { cfg } = await space.launch({ configs: [""], overrides: { "OPT.LR": "2" } });
    assert.deepEqual([cfg["OPT.LR"], cfg["OPT.EPOCHS"]], ["2.0", "10"]);
  });

  it("starts from another working folder, with python -m and a launcher", async () => {
    const files = { "src/defaults.py": DEFAULTS, "src/tools/train.py": script(TRAILING_PAIRS), "src/exp.yaml": "GPUS: [4]\n" };
    const space = await workspace(files);
    const planned = await space.plan({
      script: "src/tools/train.py",
      configs: ["src/exp.yaml"],
      workingFolder: "src",
      asModule: true,
      launcher: "nice -n 1",
    });
    assert.deepEqual([planned.module, planned.launcher], ["tools.train", ["nice", "-n", "1"]]);
    assert.equal(space.run(planned).args.cfg, "exp.yaml");
  });

  it("lets one run of a broken config go ahead with a warning, and freezes nothing", async () => {
    const space = await open(TRAILING_PAIRS, { "exp.yaml": "GPUS: [1]\nOPT:\n  LRR: 0.5\n" });
    const { problems, trials } = await space.plan();
    assert.deepEqual(
      problems.map(({ severity, at }) => [severity, at]),
      [["warning", { file: space.path("exp.yaml"), line: 2 }]],
    );
    assert.equal(trials[0].plan.frozen, undefined);
  });
});

describe("argparse flags", () => {
  let space;
  const flags = [
    '"--seed", type=int, default=0',
    '"--shift", type=float',
    '"--mode", choices=["fast", "slow"]',
    '"--cache", type=bool, default=True',
    '"--amp", action=argparse.BooleanOptionalAction, default=True',
    '"--no-log", dest="log", action="store_false"',
    '"-v", action="count", default=0',
    '"--tag", action="append"',
    '"--size", nargs=2, type=int',
    '"--data", required=True',
  ];
  before(async () => (space = await open([...flags.map((flag) => `parser.add_argument(${flag})`), ...TRAILING_PAIRS])));

  it("reach the script with the values meant", async () => {
    const given = {
      "--seed": "1e3",
      "--shift": "-1e-5",
      "--mode": "slow",
      "--cache": "False",
      "--amp": "False",
      "--no-log": "True",
    };
    const { args } = await space.launch({
      arguments: { ...given, "-v": "2", "--tag": "a 'b c'", "--size": "3 -4", "--data": "-x y" },
    });
    const meant = {
      seed: 1000,
      shift: -1e-5,
      mode: "slow",
      cache: false,
      amp: false,
      log: false,
      v: 2,
      tag: ["a", "b c"],
      size: [3, -4],
    };
    assert.deepEqual(args, { ...meant, data: "-x y", cfg: "exp.yaml", resume: false, opts: [] });
  });

  it("need not repeat one that the launcher or the extra arguments give", async () => {
    assert.equal((await space.launch({ extraArguments: "--data=x" })).args.data, "x");
    const ranked = await open(['parser.add_argument("--local_rank", required=True)', ...TRAILING_PAIRS]);
    assert.equal(errorsOf(await ranked.plan()).length, 1);
    assert.deepEqual(errorsOf(await ranked.plan({ launcher: "python -m torch.distributed.launch" })), []);
  });

  it("are refused where argparse would refuse them", async () => {
    const planned = await space.plan({
      configs: [""],
      arguments: { "--seed": "0.5", "--mode": "quick", "--size": "1", "--gone": "1" },
    });
    const fieldNames = errorsOf(planned).map(({ field }) => field.name ?? field.group);
    assert.deepEqual(fieldNames, ["--seed", "--mode", "--size", "--data", "--gone", "configs"]);
  });
});
