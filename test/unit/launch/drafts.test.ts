import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { debugConfiguration } from "../../../client/src/commands/launch/debugConfiguration";
import { PRESETS_FILE, readPresets, writePreset } from "../../../client/src/commands/launch/presetFile";
import { readSettings } from "../../../client/src/commands/launch/settings";
import { scratchFolder } from "../../support/scratch";

const FIXTURE = readFileSync(join(__dirname, "fixtures/presets-version-1.json"), "utf8");
const spec = { script: "train.py", configs: [], arguments: [], overrides: [] };
const draft = (rest) => ({ version: 1, spec, ...rest });

describe("presets", () => {
  it("reads every field of a file from the first version, and writes it back the same", () => {
    const presets = readPresets(scratchFolder({ [PRESETS_FILE]: FIXTURE }));
    const stored = JSON.parse(FIXTURE);
    assert.deepEqual(
      [...presets],
      Object.entries(stored.presets).map(([name, preset]) => [name, { version: 1, ...preset }]),
    );
    const copy = scratchFolder();
    presets.forEach((preset, name) => writePreset(copy, name, preset));
    assert.deepEqual(JSON.parse(readFileSync(join(copy, PRESETS_FILE), "utf8")), stored);
  });

  it("deletes one and keeps the others, whatever they are called", () => {
    const root = scratchFolder({ [PRESETS_FILE]: FIXTURE });
    writePreset(root, "__proto__", draft());
    writePreset(root, "quick check", undefined);
    assert.deepEqual([...readPresets(root).keys()], ["rates on the cluster", "__proto__"]);
  });

  it("stores no secret", () => {
    const root = scratchFolder();
    const secrets = {
      variables: "WANDB_API_KEY = 'one two'\nDB=postgres://me:three@host/db\nSEED=4",
      slurm: { setup: "export HF_TOKEN=five\nexport OTHER_TOKEN=$(cat token)" },
      spec: { ...spec, launcher: "env PASSWORD=six nice" },
    };
    writePreset(root, "a", draft(secrets));
    assert.doesNotMatch(readFileSync(join(root, PRESETS_FILE), "utf8"), /one|two|three|five|six/);
    const { variables, slurm } = readPresets(root).get("a");
    assert.deepEqual(
      [variables, slurm.setup],
      ["WANDB_API_KEY=\nDB=\nSEED=4", "export HF_TOKEN=\nexport OTHER_TOKEN=$(cat token)"],
    );
  });

  it("never overwrites a file that it cannot read", () => {
    for (const [text, message] of [
      ["{", /cannot be read/],
      ['{"version": 2}', /newer CfgNode/],
      ['{"version": 1, "presets": []}', /must hold/],
    ]) {
      const root = scratchFolder({ [PRESETS_FILE]: text });
      assert.throws(() => writePreset(root, "a", draft()), message);
      assert.equal(readFileSync(join(root, PRESETS_FILE), "utf8"), text);
    }
  });

  it("makes the best of one edited by hand", () => {
    const presets = { a: { spec: { script: "t.py", overrides: [{ name: "LR", text: 0.5 }, 3] } }, b: null };
    const read = readPresets(scratchFolder({ [PRESETS_FILE]: JSON.stringify({ version: 1, presets }) }));
    assert.deepEqual([...read], [["a", draft({ spec: { ...spec, script: "t.py", overrides: [{ name: "LR", text: "0.5" }] } })]]);
  });
});

describe("the form's run settings", () => {
  const root = scratchFolder({ "sub/.env": "" });

  it("reads variables, and leaves a blanked secret to the environment", () => {
    const variables = "# note\nexport A='b c'\n\nCUDA_VISIBLE_DEVICES=\nHF_TOKEN=";
    const { settings, problems } = readSettings(
      root,
      draft({ variables, envFile: ".env", spec: { ...spec, workingFolder: "sub" } }),
    );
    assert.deepEqual(problems, []);
    assert.deepEqual(settings, {
      cwd: join(root, "sub"),
      envFile: ".env",
      variables: { A: "b c", CUDA_VISIBLE_DEVICES: "" },
      executor: { kind: "local" },
    });
  });

  it("reads the Slurm fields", () => {
    const { slurm } = JSON.parse(FIXTURE).presets["rates on the cluster"];
    const { options, ...same } = slurm;
    const { settings, problems } = readSettings(root, draft({ executor: "slurm", slurm }));
    assert.deepEqual(problems, []);
    assert.deepEqual(settings.executor, {
      ...same,
      kind: "slurm",
      cpus: 8,
      throttle: 2,
      extraArguments: [options],
      setup: [slurm.setup],
    });
  });

  it("marks each field that is wrong", () => {
    const slurm = { cpus: "two", memory: "1.5G", time: "2h", options: "--a; b" };
    const { problems } = readSettings(root, draft({ variables: "A=1\njust words", envFile: "gone", executor: "slurm", slurm }));
    assert.deepEqual(
      problems.map(({ field }) => field.name ?? field.group),
      ["envFile", "variables", "cpus", "memory", "time", "options"],
    );
  });
});

describe("the debugger's configuration", () => {
  const python = "/env/bin/python";
  const started = (...argv) => {
    const { pythonArgs, program, module, args } = debugConfiguration({ argv, cwd: "/w", variables: {}, environment: {} }, python);
    return [pythonArgs, program ?? `-m ${module}`, args];
  };

  it("starts the same script, module or launcher with the same words", () => {
    assert.deepEqual(started(python, "train.py", "-m", "a b"), [[], "/w/train.py", ["-m", "a b"]]);
    assert.deepEqual(started("nice", python, "-X", "dev", "-m", "tools.train", "x"), [["-X", "dev"], "-m tools.train", ["x"]]);
    assert.deepEqual(started("torchrun", "--nnodes=1", "t.py"), [[], "-m torch.distributed.run", ["--nnodes=1", "t.py"]]);
    assert.deepEqual(started("accelerate", "launch", "t.py"), [[], "/env/bin/accelerate", ["launch", "t.py"]]);
  });

  it("passes the variables that differ from the editor's own", () => {
    const environment = { ...process.env, ADDED: "1" };
    assert.deepEqual(debugConfiguration({ argv: [python, "t.py"], cwd: "/w", variables: {}, environment }, python).env, {
      ADDED: "1",
    });
  });
});
