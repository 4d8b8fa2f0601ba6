import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { workspace } from "../unit/launch/support";
import { assertAgree, assertMixed, samples } from "./compare";
import { dataConfig, HEADER, METHODS, pycsProject, pythonConfig, typedOverrides } from "./pycsProject";
import { promisedBy, runScripts, verdictOf, wordsIn } from "./scripts";

/** Each config is `[extension, text]`. They are bound to the script, since a file that fits nothing would otherwise get no verdict. */
async function compare(method, configs) {
  const names = configs.map(([extension], index) => `configs/c${index}${extension}`);
  const { project, root, path } = await workspace(
    pycsProject(method, Object.fromEntries(names.map((name, i) => [name, configs[i][1]]))),
  );
  const [loader] = project.script(path("train.py")).loaders;
  const real = runScripts(names.map((name) => ({ folder: root, argv: ["train.py", "--config", name] })));
  const ours = names.map((name) => verdictOf(project.resolve(path(name), loader)));
  const differing = (verdict, other) =>
    typeof verdict === "string" || typeof other === "string"
      ? verdict === "raises"
        ? verdict
        : "loads"
      : without(verdict, other);
  const without = (values, other) => Object.entries(values).filter(([key, text]) => other[key] !== text);
  assertAgree(
    configs.map(([, text], i) => `${text.replace(HEADER, "")} ${real[i].message ?? ""}`),
    ours.map((verdict, i) => differing(verdict, real[i].verdict)),
    real.map(({ verdict }, i) => differing(verdict, ours[i])),
  );
  return real;
}

const START = "from schema import schema\ncfg = schema.init_cfg()\n";
const INHERIT = "from schema import schema\nschema = schema.inherit()\n";
const CHOSEN = [
  "from schema import schema\ncfg = schema.clone()",
  "from .parent import cfg\ncfg = cfg.inherit()",
  "from .parent import cfg\ncfg.I = 9",
  "from .missing import cfg\ncfg = cfg.clone()",
  "x = 1",
  "cfg = {'I': 3, 'NET': {'DEPTH': 1}}",
  "cfg = {'NOPE': 3}",
  "cfg = CN()\ncfg.I = 3\ncfg.NET = CN()\ncfg.NET.DEPTH = 1",
  `${START}cfg.freeze()`,
  `${START}cfg.OPEN = Child()`,
  `${START}cfg.add_validator(print)`,
  `${START}net = cfg.NET\nfor name in ["DEPTH", "TWICE"]:\n    setattr(net, name, 2)`,
  `${START}cfg.L += [5]\ncfg.D["z"] = 1`,
  `${START}cfg.I = cfg.NOPE`,
  `${START}try:\n    cfg.NOPE = 1\nexcept Exception:\n    pass`,
  `${START}class Own(Child): pass\ncfg.CLASS = Own`,
  `${INHERIT}schema.NEED = CL(None, int, required=True)\ncfg = schema.init_cfg()`,
  `${INHERIT}schema.NEED = None\ncfg = schema.init_cfg()`,
  `${INHERIT}schema.NEED = CN(CL(None, int, required=True))\ncfg = schema.init_cfg()`,
  `${INHERIT}schema.NEED = CN(CL(None, int, required=True))\ncfg = schema.init_cfg()\ncfg.NEED.A = 1`,
  `${INHERIT}schema.EITHER = CL(1, (int, float))\ncfg = schema.init_cfg()\ncfg.EITHER = 2`,
  `${INHERIT}schema.X = CL()\ncfg = schema.init_cfg()`,
  `${INHERIT}schema.X = CL(Base(), subclass=True)\ncfg = schema.init_cfg()`,
  `${INHERIT}schema.INTS.X = CN()\ncfg = schema.init_cfg()`,
  `${INHERIT}schema.X = schema.NET\ncfg = schema.init_cfg()`,
  `${INHERIT}schema.set_root_name("elsewhere")\ncfg = schema.init_cfg()`,
];

describe("pycs, against the real library", function () {
  this.timeout(240_000);

  it("loads generated Python configs alike", async () => {
    assertMixed(
      await compare(
        "load",
        samples(pythonConfig, 150).map((text) => [".py", text]),
      ),
    );
  });

  it("loads generated YAML and JSON configs alike", async () => {
    assertMixed(
      await compare(
        "load_from_data_file",
        samples(dataConfig, 60).flatMap((text) => [
          [".yaml", text],
          [".json", text],
        ]),
      ),
    );
  });

  for (const method of ["load", "load_or_static"]) {
    it(`loads chosen Python configs alike under ${method}`, async () => {
      assertMixed(
        await compare(
          method,
          CHOSEN.map((text) => [".py", `${HEADER}${text}\n`]),
        ),
      );
    });
  }

  it("refuses a relative import where the file's name has a dot", async () => {
    const text = "from .parent import cfg\ncfg = cfg.clone()\n";
    assertMixed(
      await compare("load", [
        [".py", text],
        [".1.py", text],
      ]),
    );
  });

  it("loads chosen data files alike", async () => {
    const yaml = ["", "[]", "text", "NET:\n", "I: 1\nI: 2", "S: 2020-01-01", "OPEN: {1: a}", "OPEN: {A: }", "I: [", "T: [1]"];
    const json = [
      "",
      "{}",
      '{"I": 1,}',
      '{"I": 1} // c',
      "{'I': 1}",
      '{"I": 01}',
      '{"S": "\\ud83d\\ude00\\/"}',
      '{\t"I": 1, "I": 2}',
      "null",
    ];
    const python = ["cfg = {'I': 3, 'T': (1,)}", "cfg = {'I': 'x'}", START, `${START}cfg.LOOSE = 1.0\ncfg.L.append(3)`];
    const each = (extension, texts) => texts.map((text) => [extension, text]);
    assertMixed(
      await compare("load_from_data_file", [
        ...each(".yaml", yaml),
        ...each(".json", json),
        ...each(".py", python),
        [".yml", "I: 2"],
      ]),
    );
  });

  const CONFIGS = {
    "configs/deep/exp.py":
      "from configs.parent import cfg\ncfg = cfg.clone()\ncfg.LOOSE = 1.0\ncfg.NET.DEPTH = 2\ncfg.CLASSES.A = cfg.CLASS\n",
    "configs/lr-0.1.py": "from configs.parent import cfg\ncfg = cfg.clone()\ncfg.NAME = 'own'\ncfg.LOOSE = 2.0\n",
    "configs/exp.yaml": "NET: {DEPTH: 2}\nOPEN: {K: [1]}\n",
    "configs/exp.json": '{"F": 1e-4, "B": true}',
  };
  for (const method of Object.keys(METHODS)) {
    it(`gives a script that calls ${method} the values that the launch promises, NAME included`, async () => {
      const { plan, root } = await workspace(pycsProject(method, CONFIGS));
      const configs = Object.keys(CONFIGS).filter((name) => method !== "load" || name.endsWith(".py"));
      const choices = [{}, {}, {}, {}, ...samples(typedOverrides, 24)].map((overrides, i) => ({
        overrides,
        configs: [configs[i % configs.length]],
      }));
      const planned = await Promise.all(choices.map(async (choice) => ({ choice, plan: (await plan(choice)).trials[0]?.plan })));
      const accepted = planned.filter(({ plan }) => plan);
      assert.ok(accepted.length > choices.length / 2 && accepted.length < choices.length, `${accepted.length} were accepted`);
      const runs = accepted.flatMap(({ choice, plan }) =>
        [plan.command, plan.frozen ?? []].flat().map((command) => ({ choice, plan, command })),
      );
      assert.ok(runs.length > accepted.length * 1.5, "Most runs can be repeated from a snapshot.");
      const real = runScripts(runs.map(({ command }) => ({ folder: root, argv: wordsIn(command) })));
      const shown = (values) => JSON.stringify(values).replace(/"(\w+)\(\)"/g, '"?"');
      const inputs = runs.map(({ choice, command }, i) => [choice, command.files[0]?.content, real[i].message]);
      assertAgree(
        inputs,
        runs.map(({ plan }) => shown(promisedBy(plan))),
        real.map(({ verdict }) => shown(verdict)),
      );
    });
  }

  it("leaves a launched config fit for cfg.save(), which copies its parents in", async () => {
    const save =
      "import sys\nfrom pycs import CN\n\nif __name__ == '__main__':\n    CN.load(sys.argv[1]).save('saved.py')\n    print('{}')\n";
    const { plan, root, path } = await workspace(pycsProject("load", { ...CONFIGS, "save.py": save }));
    const { trials } = await plan({ script: "save.py", configs: ["configs/deep/exp.py"], overrides: { F: "2" } });
    const [, { verdict }] = runScripts(
      [wordsIn(trials[0].plan.command), ["train.py", "--config", "saved.py"]].map((argv) => ({ folder: root, argv })),
    );
    assert.deepEqual([verdict.NAME, verdict.F, verdict.I, verdict["NET.DEPTH"]], ["'deep/exp'", "2.0", "7", "2"]);
    assert.match(readFileSync(path("saved.py"), "utf8"), /cfg\.I = 7/);
  });

  it("saves overrides as configs that load with them, under names of their own", async () => {
    const { request, specOf, root, path } = await workspace(pycsProject("load_or_static", CONFIGS));
    const cases = [
      ["deep/exp.py", "a.py"],
      ["parent.py", "b.py"],
      ["parent.py", "deep/c.py"],
      ["exp.yaml", "d.yaml"],
      ["exp.json", "e.json"],
      ["exp.yaml", "f.py"],
    ];
    for (const [parent, child] of cases) {
      const overrides = { I: "5", ...(child.endsWith(".py") && { CLASS: "GrandChild" }) };
      const { text } = await request("saveAsConfig", {
        spec: specOf({ configs: [`configs/${parent}`], overrides }),
        target: path(`configs/${child}`),
      });
      writeFileSync(path(`configs/${child}`), text);
    }
    const real = runScripts(cases.map(([, child]) => ({ folder: root, argv: ["train.py", "--config", `configs/${child}`] })));
    assert.deepEqual(
      real.map(({ verdict, message }) => message ?? [verdict.NAME, verdict.I, verdict.CLASS, verdict["NET.TWICE"]].join(" ")),
      [
        "'a' 5 GrandChild 4",
        "'b' 5 GrandChild 6",
        "'deep/c' 5 GrandChild 6",
        "'d' 5 Child 4",
        "'e' 5 Child 6",
        "'f' 5 GrandChild 4",
      ],
    );
  });
});
