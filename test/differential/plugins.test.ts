// Keys that come from code which no plain import or call leads to. Each script is really run.
import assert from "node:assert/strict";
import { agreeOnSchema, agreeWithScript } from "./realScript";

const DEFAULTS = "from yacs.config import CfgNode as CN\ncfg = CN({'NET': {'DEPTH': 1}})\n";
const PLUGIN = "from defaults import cfg\ncfg.NET.WIDTH = 1\n";
const HELPERS = `from defaults import cfg
def declare(name, value):
    cfg.NET[name] = value
def options(**values):
    cfg.NET.update(values)
    return lambda cls: cls
`;

const project = (code, plugin = PLUGIN) => ({
  "defaults.py": DEFAULTS,
  "helpers.py": HELPERS,
  "nets/__init__.py": "",
  "nets/b.py": plugin,
  "train.py": `import importlib, os\nfrom defaults import cfg\n${code}\n`,
  "configs/exp.yaml": "NET: {DEPTH: 2, WIDTH: 2}\n",
});

const FOLLOWED = {
  "imp.load_source": project("import imp\nimp.load_source('net', 'nets/b.py')"),
  "runpy.run_path": project("import runpy\nrunpy.run_path('nets/b.py')"),
  SourceFileLoader: project("from importlib.machinery import SourceFileLoader as L\nL('net', 'nets/b.py').load_module()"),
  "the body of a class": project("import nets.b", "from defaults import cfg\nclass Net:\n    cfg.NET.WIDTH = 1\n"),
  "a helper that a module calls": project("import nets.b", "from helpers import declare\ndeclare('WIDTH', 1)\n"),
  "a decorator": project("import nets.b", "from helpers import options\n@options(WIDTH=1)\nclass Net:\n    pass\n"),
};

const DOUBTED = {
  "import_module of a flag": project("importlib.import_module(f'nets.{args.model}')"),
  "__import__ of a flag": project("__import__('nets.' + args.model)"),
  "a path built from a flag": project(
    "import importlib.util as u\nspec = u.spec_from_file_location('net', f'nets/{args.model}.py')\n" +
      "spec.loader.exec_module(u.module_from_spec(spec))",
  ),
  "a call inside eval": project("from nets import b\neval(args.model + '.add(cfg)')", "def add(cfg):\n    cfg.NET.WIDTH = 1\n"),
  "the operator module": project("import operator\noperator.attrgetter('NET')(cfg).WIDTH = 1"),
  "a chain of sections": project("import itertools\nfor section in itertools.chain([cfg.NET]):\n    section.WIDTH = 1"),
  "a merge while new keys are allowed": project(
    "cfg.set_new_allowed(True)\ncfg.merge_from_other_cfg(importlib.import_module('nets.' + args.model).extra)\n" +
      "cfg.set_new_allowed(False)",
    "from yacs.config import CfgNode\nextra = CfgNode({'NET': {'WIDTH': 1}})\n",
  ),
  "a subclass that allows any key": project(
    "class Node(CN):\n    def is_new_allowed(self):\n        return True\ncfg = Node({'NET': {'DEPTH': 1}})",
  ),
  "a list of deprecated keys in a file": {
    ...project("for key in open('old.txt').read().split():\n    cfg.register_deprecated_key(key)"),
    "old.txt": "NET.WIDTH",
  },
};

const STILL_REFUSED = {
  "no module adds keys": project("importlib.import_module(f'nets.{args.model}')", "WIDTH = 1\n"),
  "the module that adds keys lies elsewhere": {
    ...project("importlib.import_module(f'losses.{args.model}')"),
    "losses/b.py": "WEIGHT = 1\n",
  },
  "an unset environment variable names the module": project(
    "hook = os.environ.get('NET_HOOK')\nif hook:\n    importlib.import_module(hook)",
  ),
};

describe("keys from plugins", () => {
  for (const [name, files] of Object.entries(FOLLOWED)) it(`follows ${name}`, () => agreeOnSchema(files));
  for (const [name, files] of Object.entries(DOUBTED))
    it(`raises no alarm after ${name}`, () => agreeOnSchema(files, { cautious: true }));

  for (const [name, files] of Object.entries(STILL_REFUSED)) {
    it(`still refuses an unknown key where ${name}`, async () => {
      const flags = "import argparse\nparser = argparse.ArgumentParser()\nparser.add_argument('--cfg')\n";
      const parse = `${flags}parser.add_argument('--model', default='b')\nargs = parser.parse_args()\n`;
      const { real } = await agreeWithScript({
        ...files,
        "train.py": `${parse}${files["train.py"]}cfg.merge_from_file(args.cfg)\n`,
      });
      assert.match(real.error, /NET\.WIDTH/);
    });
  }
});
