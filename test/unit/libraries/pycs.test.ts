import assert from "node:assert/strict";
import { childConfigText } from "../../../server/src/features/launch/childConfig";
import { errorsOf } from "../launch/support";
import { open } from "./support";

const PROJECT = `
  --- project/__init__.py
  --- project/models.py
  import torch
  class Model(torch.nn.Module): pass
  class ResNet(Model): pass
  class Loss(torch.nn.Module): pass
  --- project/schema.py
  import torch
  from pycs import CL, CN
  from .models import Model
  schema = CN()
  schema.NAME = CL(None, str)
  schema.MODEL = Model
  schema.OPT = CN()
  schema.OPT.CLASS = CL(torch.optim.Optimizer, subclass=True)
  schema.OPT.LR = CL(0.1, desc="The rate.")
  schema.OPT.STEPS = [10]
  schema.SEED = CL(None, int)
  --- runs/__init__.py
  --- runs/base.py
  from project.schema import schema
  cfg = schema.init_cfg()
  cfg.OPT.LR = 0.2
`;
const TRAIN = { "train.py": "import sys\nfrom pycs import CN\n\nif __name__ == '__main__':\n    cfg = CN.load(sys.argv[1])\n" };
const DATA = {
  "fit.py":
    "import sys\nfrom project.schema import schema\n\nif __name__ == '__main__':\n    schema.load_or_static(sys.argv[1])\n",
};
const child = (...lines) => ({ "runs/exp.py": ["from .base import cfg", "cfg = cfg.clone()", ...lines, ""].join("\n") });
const extended = (...lines) => ({
  "wider.py": ["from pycs import CL, CN", "from project.schema import schema", "schema = schema.inherit()", ...lines, ""].join(
    "\n",
  ),
  "runs/exp.py": "from wider import schema\ncfg = schema.init_cfg()\n",
});

describe("pycs", () => {
  it("binds a Python config through its import, with or without a script, and leaves schemas alone", async () => {
    const alone = await open(PROJECT, extended(), child());
    assert.equal(alone.script("runs/exp.py"), "project/schema.py");
    assert.deepEqual(["project/schema.py", "wider.py"].map(alone.script), [undefined, undefined]);
    const { script } = await open(PROJECT, child(), TRAIN);
    assert.deepEqual(["runs/exp.py", "train.py"].map(script), ["train.py", undefined]);
  });

  it("claims nothing in a project that only uses the same names", async () => {
    const { project, script } = await open(`
      --- defaults.py
      from yacs.config import CfgNode as CN
      cfg = CN()
      cfg.A = 1
      --- tools/tweak.py
      from defaults import cfg
      cfg = cfg.clone()
      cfg.B = 2
      --- main.py
      from store import CN
      if __name__ == "__main__":
          CN.load("x.py").load_or_static()
      --- configs/data.json
      {"A": 1}
    `);
    assert.deepEqual(["tools/tweak.py", "configs/data.json"].map(script), [undefined, undefined]);
    assert.ok(project.allLoaders().every(({ dialect }) => dialect !== "pycs"));
  });

  it("keeps a layer for each file of the import chain, and for a change in place", async () => {
    const { history, entry } = await open(PROJECT, child("cfg.OPT.LR *= 2", "cfg.OPT.STEPS.append(20)"));
    assert.deepEqual(history("runs/exp.py", "OPT.LR"), ["default 0.1", "base 0.2", "file 0.4"]);
    assert.deepEqual(history("runs/exp.py", "OPT.STEPS"), ["default [10]", "file [10, 20]"]);
    assert.equal(entry("runs/exp.py", "OPT.LR").doc, "The rate.");
  });

  it("marks every fault at once, each on its own text", async () => {
    const lines = [
      "from project.models import Loss",
      "cfg.OPT.LRR = 0.1",
      "cfg.OTP.LR = 0.1",
      "cfg.OPT.LR = 1",
      "cfg.OPT = 3",
      "cfg.MODEL = Loss",
    ];
    const { findings, messages } = await open(PROJECT, child(...lines, "cfg.OPT.CLASS = 'adam'"));
    assert.deepEqual(findings("runs/exp.py"), [
      "error unknown-key LRR",
      "error unknown-key OTP",
      "error type-mismatch 1",
      "error section-replaced OPT",
      "error type-mismatch Loss",
      "error type-mismatch 'adam'",
    ]);
    assert.match(messages("runs/exp.py")[0], /Did you mean LR\?/);
  });

  it("raises no alarm over what it cannot know", async () => {
    const lines = [
      "import torch, os",
      "cfg.OPT.CLASS = torch.optim.Adam",
      "cfg.OPT.LR = torch.rand(1).item()",
      "cfg.SEED = os.getpid()",
    ];
    const { findings } = await open(PROJECT, child(...lines, "if torch.cuda.is_available():", "    cfg.GPU = 1"));
    assert.deepEqual(findings("runs/exp.py"), ["warning unknown-key GPU"]);
    const enums = [
      "import enum",
      "class Mode(str, enum.Enum):\n    A = 'a'\n    B = 'b'",
      "schema.MODE = CL(Mode.A, Mode)",
      "schema.MODE = Mode.B",
    ];
    assert.deepEqual((await open(PROJECT, extended(...enums))).findings("runs/exp.py"), []);
    const missing = await open(PROJECT, extended("from absent import extend", "extend(schema)"));
    missing.edit("runs/exp.py", "from wider import schema\ncfg = schema.init_cfg()\ncfg.HEAD.WIDTH = 3\ncfg.DEPTH = 1\n");
    assert.deepEqual(
      missing.findings("runs/exp.py").filter((finding) => finding.startsWith("error")),
      [],
    );
  });

  it("reports an unfrozen schema, a missing clone, a lost parent and a parent's error", async () => {
    const { findings, edit } = await open(PROJECT, child(), TRAIN);
    const after = (file, text) => (edit(file, text), findings("runs/exp.py"));
    assert.deepEqual(after("runs/exp.py", "from project.schema import schema\ncfg = schema.clone()\n"), [
      "error unfrozen-schema cfg",
    ]);
    assert.deepEqual(after("runs/exp.py", "from pycs import CN\ncfg = CN()\ncfg.SEED = 1\n"), ["error unfrozen-schema cfg"]);
    assert.deepEqual(after("runs/exp.py", "from .base import cfg\ncfg.SEED = 1\ncfg.SEED = 2\n"), ["warning missing-clone SEED"]);
    assert.match(after("runs/exp.py", "from .gone import cfg\ncfg = cfg.clone()\n").join(), /^error python-config from \.gone/);
    edit("runs/exp.py", child()["runs/exp.py"]);
    assert.deepEqual(after("runs/base.py", "from project.schema import schema\ncfg = schema.init_cfg()\ncfg.X = 1\n"), [
      "error base-error .base",
    ]);
  });

  it("takes a missing required value for an error, but in a base for a warning", async () => {
    const { findings, edit } = await open(PROJECT, extended("schema.DATA = CL(None, str, required=True)"), {
      "runs/more.py": "",
    });
    assert.deepEqual(findings("runs/exp.py"), ["error missing-required cfg"]);
    edit("runs/more.py", "from .exp import cfg\ncfg = cfg.clone()\ncfg.DATA = 'a'\n");
    assert.deepEqual([findings("runs/exp.py"), findings("runs/more.py")], [["warning missing-required cfg"], []]);
  });

  it("shows a transform as the last layer, marks what one may change, and only lists validators", async () => {
    const transforms = [
      "import socket\nfrom absent import tune",
      "def seed(cfg):\n    if socket.gethostname() == 'x':\n        cfg.SEED = 1",
      "def scale(cfg):\n    cfg.NAME = cfg.NAME + '!'",
      "def never(cfg):\n    assert False",
      "schema.add_transform(seed)\nschema.add_transform(scale)\nschema.add_validator(never)\nschema.OPT.add_transform(tune)",
    ];
    const { history, value, findings, project, path } = await open(PROJECT, extended(...transforms));
    assert.deepEqual(history("runs/exp.py", "NAME"), ["default None", "transform 'exp'", "transform 'exp!'"]);
    assert.deepEqual(
      ["SEED", "OPT.LR", "MODEL"].map((key) => value("runs/exp.py", key)),
      ["1, if that line runs", "0.1, unless tune changes it", "Model"],
    );
    const { callbacks } = project.analyse(path("runs/exp.py")).resolution.root;
    assert.deepEqual(
      callbacks.map(({ role, name }) => `${role} ${name}`),
      ["transform seed", "transform scale", "validator never"],
    );
    assert.deepEqual(findings("runs/exp.py"), []);
  });

  it("checks YAML and JSON against the script's schema, and follows an edit of that schema", async () => {
    const files = {
      "configs/a.yaml": "OPT:\n  LR: 1e-4\n",
      "configs/b.json": '{"OPT": {"LR": 1e-4, "STEP": []}}',
      "package.json": '{"NAME": "x"}',
    };
    const { findings, script, edit, disk, path } = await open(PROJECT, DATA, files);
    assert.deepEqual(
      [findings("configs/a.yaml"), findings("configs/b.json")],
      [["error type-mismatch 1e-4"], ['error unknown-key "STEP"']],
    );
    assert.equal(script("package.json"), undefined);
    edit("project/schema.py", `${disk.read(path("project/schema.py")).text}schema.OPT.STEP = []\n`);
    assert.deepEqual(findings("configs/b.json"), []);
  });

  it("does not blame a data file for a broken schema that no script loads", async () => {
    const { project, path, findings } = await open(PROJECT, {
      ...extended("schema.OPT = CN()"),
      "configs/fast.yaml": "OPT:\n  LR: 0.5\n",
    });
    assert.equal(project.analyse(path("configs/fast.yaml")).binding.loader.entry.script, path("project/schema.py"));
    assert.deepEqual(findings("configs/fast.yaml"), []);
  });

  it("only warns of a missing required value in a data file that may be one part of a config", async () => {
    const required = extended("schema.DATA = CL(None, str, required=True)", "schema.LOADER = CN()", "schema.LOADER.WORKERS = 0");
    const fit = { "fit.py": DATA["fit.py"].replace("project.schema", "wider") };
    const transform = "from pycs.transforms import LoadFromFile\nschema.add_transform(LoadFromFile('configs/site.yaml'))\n";
    const severities = async (...files) => {
      const { project, path } = await open(PROJECT, Object.assign({ "configs/site.yaml": "LOADER:\n  WORKERS: 1\n" }, ...files));
      return project.analyse(path("configs/site.yaml")).resolution.problems.map(({ severity, code }) => `${severity} ${code}`);
    };
    assert.deepEqual(await severities(required, fit), ["error missing-required"]);
    assert.deepEqual(await severities(required), ["warning missing-required"]);
    assert.deepEqual(await severities(fit, { "wider.py": required["wider.py"] + transform }), ["warning missing-required"]);
  });

  it("starts a new experiment as a clone of its parent", async () => {
    const { project, path } = await open(PROJECT, TRAIN);
    const textAt = (target) => childConfigText(project, path("runs/base.py"), path(target));
    assert.deepEqual(textAt("runs/new.py"), { text: "from .base import cfg\n\ncfg = cfg.clone()\n" });
    assert.match(textAt("elsewhere/new.py").text, /^from runs\.base import cfg/);
    assert.match(textAt("runs/new.yaml").refusal, /only Python configs/);
  });

  it("offers a key's classes in the form, and refuses one that does not fit", async () => {
    const { request, plan, path } = await open(PROJECT, child(), TRAIN);
    const { keys } = await request("model", { file: path("runs/exp.py") });
    assert.deepEqual(keys.find(({ name }) => name === "MODEL").suggestions, ["ResNet", "Model"]);
    const launch = (overrides) => plan({ configs: ["runs/exp.py"], overrides });
    assert.match(errorsOf(await launch({ MODEL: "Loss" }))[0].message, /takes a subclass of Model/);
    assert.match(errorsOf(await launch({ MODEL: "Absent" }))[0].message, /no class Absent/);
    const [{ content }] = (await launch({ "OPT.CLASS": "torch.optim.Adam", SEED: "3" })).trials[0].plan.command.files;
    assert.match(content, /^from torch\.optim import Adam\n[^]*\ncfg\.OPT\.CLASS = Adam\ncfg\.SEED = 3\ncfg\.NAME = 'exp'\n$/);
  });

  it("launches a config whose required value comes from the form, and no sooner", async () => {
    const { plan } = await open(PROJECT, TRAIN, extended("schema.DATA = CL(None, str, required=True)"));
    assert.match(errorsOf(await plan({ configs: ["runs/exp.py"] }))[0].message, /DATA is required/);
    assert.deepEqual((await plan({ configs: ["runs/exp.py"], overrides: { DATA: "12" } })).trials[0].plan.overrides, {
      DATA: "'12'",
    });
  });
});
