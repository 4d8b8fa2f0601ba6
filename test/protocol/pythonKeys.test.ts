import assert from "node:assert/strict";
import { DEFAULTS, FVCORE, inFolder, ON_BASE, RECAP } from "./fixtures";
import { eventually, startEditor, stopEditorsAfterEach } from "./harness";

const PROJECT = { ...FVCORE, "configs/exp.yaml": `${ON_BASE}OPT:\n  LR: 5e-2\n`, "configs/same.yaml": "OPT:\n  LR: 0.02\n" };
const TOP_LEVEL = ["GPUS", "NET", "OPT", "DATA"];
const OPT = ["LR", "EPOCHS", "AMP"];

describe("keys in Python code", () => {
  stopEditorsAfterEach();

  it("hovers with the default, its comment and the configs that override it", async () => {
    const editor = await startEditor([PROJECT, { "net.py": "def build(cfg):\n    return cfg.OPT.L$0R, cfg.OPT.AMP\n" }]);
    const text = await editor.hover();
    assert.match(text, /OPT\.LR: float = 0\.1\n/);
    assert.match(text, /The learning rate at the first step/);
    assert.match(
      text,
      /Set in 3 configs:\n\n- `0\.02` in \[base\.yaml:4\]\S+, \[same\.yaml:2\]\S+\n- `0\.05` in \[exp\.yaml:3\]/,
    );
    assert.deepEqual(await editor.definitions(), ["defaults.py:13"]);
    assert.match(await editor.open("net.py", "AMP").hover(), /No config overrides it/);
    assert.match(await editor.open("net.py", "OPT").hover(), /OPT:\n {2}LR: 0\.1/);
  });

  it("answers the first hover in a large project from the nearest schema, and later ones in full", async () => {
    const modules = Object.fromEntries(Array.from({ length: 250 }, (_, index) => [`lib/m${index}.py`, "X = 1\n"]));
    const editor = await startEditor([PROJECT, modules, { "net.py": "def build(cfg):\n    return cfg.OPT.L$0R\n" }]);
    const first = await editor.hover();
    assert.match(first, /OPT\.LR: float = 0\.1\n/);
    assert.doesNotMatch(first, /No config overrides it/);
    await eventually(async () => assert.match(await editor.hover(), /Set in 3 configs/));
  });

  it("knows the config however it is held", async () => {
    const editor = await startEditor(PROJECT);
    for (const code of [
      "class Net:\n    def run(self):\n        return self.cfg.OPT.L$0R\n",
      "class Net:\n    def run(self):\n        return self.opt.L$0R\n    def __init__(self, cfg):\n        self.opt = cfg.OPT\n",
      "from defaults import _C as C\nrate = C.OPT.L$0R\n",
      "import defaults\nrate = defaults._C.OPT.L$0R\n",
      "from defaults import get_cfg\nrate = get_cfg().OPT.L$0R\n",
      "def f(cfg):\n    solver = cfg.OPT.clone()\n    return lambda: solver.L$0R\n",
      "def f(config):\n    return config['OPT'][\"L$0R\"]\n",
      "def f(cfg):\n    return cfg.OPT.get('L$0R', 1)\n",
      "def f(cfg):\n    return getattr(cfg.OPT, 'L$0R')\n",
      "def f(trainer):\n    return f'{trainer.cfg.OPT.L$0R:.3f}'\n",
      "def f(hparams):\n    return images[:, hparams.OPT.L$0R]\n",
      "def f(cfg):\n    return cfg.L$0R\n",
      "def make(settings):\n    return settings.L$0R\n\ndef main(cfg):\n    make(cfg.OPT)\n",
      "def f(cfg):\n    cfg.merge_from_list(['OPT.L$0R', 0.5])\n",
      "def f(cfg):\n    print('é🙂', cfg.OPT.L$0R\n\ndef g(:\n",
    ]) {
      assert.match(await editor.type("net.py", code).hover(), /OPT\.LR: float/, code);
    }
    assert.match(await editor.open("defaults.py", "LR = ").hover(), /Set in 3 configs/);
  });

  it("adds nothing where the object is something else", async () => {
    const editor = await startEditor(PROJECT);
    for (const code of [
      "def f(cfg):\n    return cfg.train.device, cfg.model.$0\n",
      "def f(cfg):\n    cfg.append(1)\n    cfg.$0\n",
      "def f(cfg: list):\n    cfg.$0\n",
      "cfg = LazyConfig.load(path)\ncfg.$0\n",
      "cfg = [64, 'M']\ncfg.$0\n",
      "def f(cfg, model):\n    model.$0\n",
      "def f(cfg, args):\n    args.cfg.$0\n",
      "def f(cfg):\n    cfg.OPT.LR.$0\n",
      "def f(cfg):\n    solver = cfg.OPT\n    solver = Adam()\n    solver.$0\n",
      "def f(cfg):\n    # cfg.$0\n    pass\n",
      "def f(cfg):\n    print('see cfg.$0')\n",
      "def f(cfg, other):\n    return other.L$0R\n",
    ]) {
      editor.type("net.py", code);
      assert.deepEqual([await editor.labels(), await editor.hover(), await editor.definitions()], [[], "", []], code);
    }
  });

  it("completes half-typed lines", async () => {
    const editor = await startEditor(PROJECT);
    for (const [code, labels] of [
      ["def f(cfg):\n    cfg.$0\n    return 1\n", TOP_LEVEL],
      ["from defaults import get_cfg\nc = get_cfg()\nc.$0", TOP_LEVEL],
      ["def f(cfg):\n    print(cfg.OPT.$0\n    return 1\n", OPT],
      ["def f(cfg):\n    if cfg.OPT.E$0\n", OPT],
      ["def f(cfg):\n    solver = cfg.OPT\n    solver.$0\n", OPT],
      ["def f(cfg):\n    rate = cfg.LR\n    cfg.$0\n", OPT],
      ["def make(cfg):\n    cfg.$0\n\ndef main(cfg):\n    make(cfg=cfg.NET.HEAD)\n", ["DIM"]],
      ["def f(cfg):\n    x = cfg['OPT']['$0\n", OPT],
    ]) {
      assert.deepEqual(await editor.type("net.py", code).labels(), labels, code);
    }
    assert.equal(await editor.type("net.py", "x = cfg.OPT.E$0P + 1\n").accept("EPOCHS"), "x = cfg.OPT.EPOCHS + 1\n");
    assert.equal((await editor.completions())[0].detail, "float = 0.1");
  });

  it("takes each file's own schema where a repository has several", async () => {
    const code = "def build(cfg):\n    return cfg.OPT.LR\n";
    const other = { ...FVCORE, "defaults.py": DEFAULTS.replace("LR = 0.1", "LR = 0.7"), "net.py": code };
    const editor = await startEditor([inFolder("a", { ...FVCORE, "net.py": code }), inFolder("b", other)]);
    assert.match(await editor.open("a/net.py", "LR").hover(), /float = 0\.1\n[^]*Set in 1 config/);
    assert.deepEqual(await editor.open("b/net.py", "LR").definitions(), ["b/defaults.py:13"]);
  });

  it("follows unsaved edits of the defaults", async () => {
    const editor = await startEditor([PROJECT, { "net.py": "def build(cfg):\n    return cfg.OPT.$0\n" }]);
    assert.deepEqual(await editor.labels(), OPT);
    editor.type("defaults.py", DEFAULTS.replace("_C.DATA = ", "_C.OPT.DECAY = 0.9\n_C.DATA = "));
    await eventually(async () => assert.deepEqual(await editor.labels(), [...OPT, "DECAY"]));
  });

  it("takes the root base for the defaults under recap", async () => {
    const editor = await startEditor([
      RECAP,
      { "configs/exp.yaml": ON_BASE, "net.py": "def f(cfg):\n    return cfg.OPT.L$0R\n" },
    ]);
    assert.deepEqual(await editor.definitions(), ["configs/base.yaml:4"]);
  });

  it("answers at every place of mangled code without a fault", async () => {
    const code =
      "class A:\n  def f(self, cfg, *a):\n    s = self.s = cfg['OPT'].clone()\n    with x as (y, z): s.LR = (1),\n" +
      "    return [f'{c.NET.TAG}' for c in CN({'A': dict(B=1)}) if getattr(s, k)] if isinstance(cfg, T) else lambda: {**s}\n";
    const editor = await startEditor([PROJECT, { "net.py": `${code}x = ${"cfg.OPT.LR + ".repeat(5000)}cfg.OPT.L$0RR\n` }]);
    await editor.hover();
    let answered = 0;
    for (let cut = 0; cut < code.length; cut++) {
      editor.type("net.py", `${code.slice(0, cut)}$0${code.slice(cut + (cut % 4))}`);
      const answers = await Promise.all([
        editor.hover(),
        editor.labels(),
        editor.codeActions(),
        editor.atCursor("textDocument/prepareRename"),
      ]);
      if (answers[0] || answers[1].length > 0) answered++;
    }
    assert.ok(answered > 0);
    assert.deepEqual(editor.faults, []);
  });

  it("checks closed Python files along with all configs", async () => {
    const editor = await startEditor([PROJECT, { "net.py": "def build(cfg):\n    cfg.OPT.LRR = 0.5\n" }]);
    assert.equal((await editor.request("cfgnode/checkAll", {})).warnings, 1);
    await editor.expectCodes("net.py", ["accidental-key"]);
  });

  it("warns as one types, fixes, and falls silent once the key is defined", async () => {
    const code = "def build(cfg):\n    cfg.DATA.SETS = ('val')\n    return cfg.OPT.EPO$0CH\n";
    const editor = await startEditor([PROJECT, { "net.py": code }]);
    await editor.expectCodes("net.py", ["missing-comma", "undefined-key"]);
    const actions = await editor.codeActions();
    assert.deepEqual(
      actions.map(({ title }) => title),
      ["Change to EPOCHS", "Ignore undefined-key on this line"],
    );
    editor.apply((await editor.codeActions(["source.fixAll"]))[0].edit);
    assert.match(editor.text(), /\('val',\)/);
    await editor.expectCodes("net.py", ["undefined-key"]);
    editor.type("defaults.py", DEFAULTS.replace("_C.DATA = ", "_C.OPT.EPOCH = 0\n_C.DATA = "));
    await editor.expectCodes("net.py", []);
  });
});
