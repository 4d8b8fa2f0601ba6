import assert from "node:assert/strict";
import { scratchFolder } from "../support/scratch";
import { DEFAULTS, EXPERIMENT, FVCORE, inFolder, TRAIN } from "./fixtures";
import { eventually, startEditor, stopEditorsAfterEach } from "./harness";

const REGISTRY = 'from fvcore.common.registry import Registry\n\nNETS = Registry("NETS")\n';
const BUILD = `${REGISTRY}\ndef build(cfg):\n    name = cfg.NET.TAG\n    return NETS.get(name)(cfg)\n`;
const RESNET =
  "from .build import NETS\n\n@NETS.register()\nclass ResNet:\n    pass\n\n@NETS.register()\ndef wide(cfg):\n    pass\n";
const NETS = {
  "nets/__init__.py": "from .build import NETS\nfrom .resnet import ResNet\n",
  "nets/build.py": BUILD,
  "nets/resnet.py": RESNET,
};
const PROJECT = { ...FVCORE, ...NETS, "train.py": `import nets\n${TRAIN}`, [EXPERIMENT]: "OPT:\n  LR: 0.5\n" };
const withTag = (value) => `OPT:\n  LR: 0.5\nNET:\n  TAG: ${value}\n`;

async function registered(editor) {
  const items = await editor.type(EXPERIMENT, withTag("$0")).completions();
  return items.filter(({ detail }) => detail === "NETS").map(({ label }) => label);
}

describe("registered names", () => {
  stopEditorsAfterEach();

  it("completes them once each, and goes from a value to its class", async () => {
    const elsewhere = { "other/nets.py": `${REGISTRY}\n@NETS.register()\nclass Stranger:\n    pass\n` };
    const editor = await startEditor([PROJECT, elsewhere]);
    assert.deepEqual(await editor.type(EXPERIMENT, withTag("$0")).labels(), ["a", "wide", "ResNet"]);
    assert.equal(await editor.type(EXPERIMENT, withTag('"Re$0"')).accept('"ResNet"'), withTag('"ResNet"'));
    assert.deepEqual(await editor.type(EXPERIMENT, withTag("Res$0Net")).definitions(), ["nets/resnet.py:4"]);
    assert.deepEqual(await editor.open("configs/base.yaml", "wide").definitions(), ["nets/resnet.py:8"]);
    assert.ok(!(await editor.type(EXPERIMENT, "OPT:\n  LR: 0.5\nNET:\n  CKPT: $0\n").labels()).includes("ResNet"));
  });

  it("sees a class as soon as it is written", async () => {
    const editor = await startEditor(PROJECT);
    assert.deepEqual(await registered(editor), ["ResNet"]);
    editor.type("nets/resnet.py", `${RESNET}\n@NETS.register()\nclass Fresh:\n    pass\n`);
    await eventually(async () => assert.deepEqual(await registered(editor), ["ResNet", "Fresh"]));
  });

  it("reads tables, calls, named decorators and functions that register", async () => {
    const build = `from .resnet import ResNet
NETS = {"listed": ResNet}
NETS["assigned"] = ResNet

def register_net(name, net=None):
    NETS[name] = net

def build(cfg):
    return NETS[cfg["NET"]["TAG"]]()
`;
    const more = `from nets.build import NETS, register_net
@register_net("wrapped")
class A: pass
@NETS.register(name="named")
class B: pass
class Called: pass
NETS.register(Called)
register_net("given", A)
`;
    const editor = await startEditor([
      PROJECT,
      { "nets/build.py": build, "nets/resnet.py": "class ResNet:\n    pass\n", "more.py": more },
    ]);
    assert.deepEqual(await registered(editor), ["listed", "assigned", "wrapped", "named", "Called", "given"]);
    assert.deepEqual(await editor.type(EXPERIMENT, withTag("lis$0ted")).definitions(), ["nets/resnet.py:1"]);
    assert.deepEqual(await editor.type(EXPERIMENT, withTag("gi$0ven")).definitions(), ["more.py:3"]);
  });

  it("finds a registry in an installed package, with the workspace's own classes", async () => {
    const library = scratchFolder(inFolder("zoo", { "__init__.py": "", "defaults.py": DEFAULTS, ...NETS }));
    const editor = await startEditor(
      {
        "train.py": `import zoo.nets, mine\n${TRAIN.replace("from defaults", "from zoo.defaults")}`,
        "mine.py": "from zoo.nets import NETS\n\n@NETS.register()\nclass Mine:\n    pass\n",
        [EXPERIMENT]: withTag("a"),
      },
      { env: { PYTHONPATH: library } },
    );
    assert.deepEqual(await registered(editor), ["Mine", "ResNet", "wide"]);
    assert.match((await editor.type(EXPERIMENT, withTag("Res$0Net")).definitions())[0], /zoo\/nets\/resnet\.py:4$/);
  });
});
