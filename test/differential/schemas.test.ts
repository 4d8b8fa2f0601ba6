// The ways that projects build their schemas. Each script is really run, and must end with the values that we predict.
import { agreeOnSchema } from "./realScript";

const CASES = {
  "aliases, subclasses and dict initialisers": `
    --- train.py
    import yacs.config as yc
    class Node(yc.CfgNode):
        def __init__(self, *args, **kwargs):
            super().__init__(*args, **kwargs)
        def section(self, name, **values):
            self[name] = Node(values)
            return self[name]
    cfg = Node({"A": {"B": 1, "C": [1, (2,)]}})
    cfg.section("D", E=0.5).F = "x"
    cfg.G = Node(dict(H=None), new_allowed=True)
    --- configs/exp.yaml
    A: {B: 2}
    G: {NEW: 1}`,
  "loops, getattr, setattr, comprehensions and f-strings": `
    --- train.py
    cfg = CN()
    for index, name in enumerate(["a", "b"], 1):
        setattr(cfg, f"STAGE{index}", CN())
        stage = getattr(cfg, "STAGE%d" % index)
        stage.WIDTHS = [2 ** (i + index) for i in range(4) if i != 2]
        stage["NAME"] = "{}-{n:03d}".format(name.upper(), n=index)
    cfg.update({key: value for key, value in zip("XY", (1.5, True))})
    count = 0
    while count < 3:
        count += 1
    cfg.COUNT, cfg.PAIR = count, tuple(sorted({3: 0, 1: 0}))
    del cfg["X"]`,
  "computed defaults": `
    --- train.py
    import math, os
    from pathlib import Path
    cfg = CN()
    cfg.NUMBERS = [7 // -2, -7 % 3, 7 / 2, 10 ** -4, 1e-4 * 3, 2 ** 70, round(2.5), round(0.126, 2), math.log(1000.0 / 16), math.ceil(2.1)]
    cfg.ROOT = os.path.join(os.path.dirname(os.path.abspath(__file__)), "..", "data")
    cfg.OUT = str(Path(__file__).resolve().parent / "out" / "./x.tar.gz")
    cfg.STEM = Path("a/b.tar.gz").stem, os.path.splitext(".hidden")[1], "a.b.c".rsplit(".", 1), "abcdef"[-2:0:-2]
    cfg.DATA = os.getenv("CFGNODE_UNSET", "datasets")
    cfg.UNSET = os.getenv("CFGNODE_UNSET"), (os.environ.get("CFGNODE_UNSET") or "data") + "/x"
    cfg.WORKERS = int(os.environ.get("CFGNODE_UNSET", 4)) if len(cfg) > 2 else None
    cfg.TEXT = "a\\tb" r"\\n" f'{{{1 + 1}}}\\'' """c"""`,
  "functions across modules, star and relative imports": `
    --- train.py
    from pkg import *
    cfg = get_cfg()
    add_head(cfg, width=8)
    --- pkg/__init__.py
    from .config import *
    from .head.extra import add as add_head
    --- pkg/config.py
    from yacs.config import CfgNode
    __all__ = ["get_cfg"]
    _C = CfgNode()
    _C.NET = CfgNode()
    WIDTH = 2
    def get_cfg():
        return _C.clone()
    --- pkg/head/extra.py
    from .. import config
    def add(c, *, width=config.WIDTH, depth=config.WIDTH):
        head = c.NET.HEAD = type(c)()
        head.WIDTH, head.DEPTH = width, depth
    --- configs/exp.yaml
    NET: {HEAD: {DEPTH: 3}}`,
  "a singleton that another package changes on import": `
    --- train.py
    import plugin
    from core import cfg
    --- core.py
    from yacs.config import CfgNode
    cfg = CfgNode()
    cfg.SEED = 0
    --- plugin/__init__.py
    from . import unrelated
    --- plugin/unrelated.py
    from . import keys
    --- plugin/keys.py
    from core import cfg
    cfg.EXTRA = 1`,
  "a registry of functions, filled through an __all__ that lists a folder": `
    --- train.py
    import addons
    from registry import HOOKS
    cfg = CN()
    for hook in HOOKS.values():
        hook(cfg)
    --- registry.py
    HOOKS = {}
    def register(name, hook=None):
        if hook is None:
            return lambda later: register(name, later)
        HOOKS[name] = hook
        return hook
    --- addons/__init__.py
    from .keys import *
    --- addons/keys/__init__.py
    import glob, os
    __all__ = [os.path.basename(f)[:-3] for f in glob.glob(os.path.dirname(__file__) + "/*.py") if "_" not in os.path.basename(f)]
    --- addons/keys/called.py
    from registry import register
    def add(cfg):
        cfg.called = 1
    register("called", add)
    --- addons/keys/decorated.py
    from registry import register
    @register("decorated")
    def add(node):
        node.decorated = 2
    --- addons/keys/left_out.py
    from registry import register
    @register("left out")
    def add(cfg):
        cfg.left_out = 3`,
  "a registry of classes whose attributes become keys": `
    --- train.py
    import nets
    from base import NETS
    cfg = CN()
    for name in NETS:
        cfg[name] = CN(NETS[name].defaults)
    --- base.py
    class Registry(dict):
        def __init__(self, title):
            self.title = title
        def register(self, cls):
            self[cls.__name__] = cls
            return cls
    NETS = Registry("nets")
    --- nets/__init__.py
    import importlib, pkgutil
    for _, name, _ in pkgutil.iter_modules(__path__):
        importlib.import_module("." + name, __name__)
    --- nets/small.py
    from base import NETS
    @NETS.register
    class Small:
        defaults = dict(depth=2)
    --- configs/exp.yaml
    Small: {depth: 3}`,
  "a module found by name, from a function that raises when it finds none": `
    --- train.py
    import importlib.util
    def load(name, places):
        for place in places:
            if importlib.util.find_spec(place):
                return getattr(importlib.import_module(place), name)
        raise ValueError(name)
    cfg = load("defaults", ["settings/base".replace("/", ".")])()
    cfg.merge_from_list(["RATE", "0.5"])
    --- settings/base.py
    from yacs.config import CfgNode
    def defaults():
        return CfgNode({"RATE": 0.1})`,
  "an import hook that maps a package to another folder": `
    --- train.py
    from lib.extras.video import add_video
    cfg = CN()
    add_video(cfg)
    --- lib/__init__.py
    --- lib/extras/__init__.py
    import importlib.util, sys
    from pathlib import Path
    class Finder:
        def find_spec(self, name, path, target=None):
            if name.startswith("lib.extras."):
                return importlib.util.spec_from_file_location(name, Path(__file__).parents[2] / "Extras" / (name.split(".")[-1] + "_keys.py"))
    sys.meta_path.append(Finder())
    --- Extras/video_keys.py
    def add_video(cfg):
        cfg.FRAMES = 8`,
  "conditionals and try/except": `
    --- train.py
    cfg = CN()
    try:
        from first import RATE
    except ImportError:
        from second import RATE
    try:
        raise KeyError("x")
    except ValueError:
        cfg.WRONG = 1
    except (TypeError, KeyError):
        cfg.RIGHT = RATE
    finally:
        cfg.LAST = "LAST" not in cfg and isinstance(RATE, float)
    if args.opts:
        cfg.RIGHT = 9.0
    --- first.py
    RATE = 0.25`,
  "defaults that are read from a YAML file": `
    --- train.py
    with open("defaults.yaml") as file:
        cfg = CN.load_cfg(file)
    --- defaults.yaml
    OPT: {LR: 0.1, STEPS: [1, 2]}
    --- configs/exp.yaml
    OPT: {LR: 0.2}`,
  "one section under two names": `
    --- train.py
    cfg = CN({"TRAIN": {"SIZE": 1, "CROP": 1}})
    cfg.TEST = cfg.TRAIN
    cfg.COPY = cfg.TRAIN.clone()
    cfg = cfg.clone()
    --- configs/exp.yaml
    TRAIN: {SIZE: 2, CROP: 2}
    TEST: {CROP: 3}`,
  "deprecated keys": `
    --- train.py
    cfg = CN({"A": 1})
    cfg.register_deprecated_key("OLD")
    --- configs/exp.yaml
    {A: 2, OLD: 1}`,
};

describe("schemas, against the script itself", () => {
  for (const [name, fixture] of Object.entries(CASES)) it(name, () => agreeOnSchema(fixture));

  it("a package found through a sys.path edit in another module", () =>
    agreeOnSchema(
      `
      --- tools/train.py
      import _paths
      from config import cfg
      --- tools/_paths.py
      import os.path as osp, sys
      def add(path):
          if path not in sys.path:
              sys.path.insert(0, path)
      add(osp.join(osp.dirname(__file__), "..", "lib"))
      --- lib/config.py
      from yacs.config import CfgNode
      cfg = CfgNode({"RIGHT": 1})
      --- other/config.py
      from yacs.config import CfgNode
      cfg = CfgNode({"WRONG": 1})`,
      { script: "tools/train.py" },
    ));

  it("a package on PYTHONPATH, and a variable that is set", () =>
    agreeOnSchema(
      `
      --- train.py
      from framework import cfg
      --- .elsewhere/framework.py
      import os
      from yacs.config import CfgNode
      cfg = CfgNode({"ROOT": os.getenv("CFGNODE_DATA", "none")})`,
      { env: (root) => ({ PYTHONPATH: `${root}/.elsewhere`, CFGNODE_DATA: "/data" }) },
    ));
});
