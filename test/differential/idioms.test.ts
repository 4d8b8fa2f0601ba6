// Idioms of research code that are easy to get wrong. Each script is really run, and must end with the values that we predict.
import { agreeOnSchema } from "./realScript";

const CASES = {
  "dataclasses that feed the defaults": `
    --- train.py
    import dataclasses
    from dataclasses import asdict, dataclass, field, fields, replace
    @dataclass
    class Base:
        name: str = "base"
    @dataclass(frozen=False)
    class Optim(Base):
        lr: float = 0.1
        steps: list = field(default_factory=lambda: [1, 2])
        decay: float = field(default=0.5, repr=False)
        def __post_init__(self):
            self.lr *= 2
    cfg = CN()
    cfg.LR = Optim("sgd", 0.25).lr
    cfg.OPTIM = CN(asdict(Optim("adam", decay=0.0)))
    cfg.OTHER = CN(vars(Optim()))
    --- configs/exp.yaml
    OPTIM: {steps: [3]}`,
  "writes through __dict__": `
    --- train.py
    class Options:
        depth = 1
        def __init__(self, **values):
            self.__dict__.update(values)
            vars(self)["width"] = 8
    options = Options(depth=2)
    cfg = CN(vars(options))
    cfg.DEPTH = getattr(options, "depth", 0)
    cfg.EXTRA, cfg.MORE = CN(), CN()
    cfg.EXTRA.__dict__[CN.NEW_ALLOWED] = True
    cfg.MORE.__dict__["__new_allowed__"] = True
    --- configs/exp.yaml
    EXTRA: {A: 1}
    MORE: {B: 1}`,
  "context managers": `
    --- train.py
    import contextlib
    @contextlib.contextmanager
    def editing(node):
        node.defrost()
        node.set_new_allowed(True)
        try:
            yield node
        finally:
            node.set_new_allowed(False)
    def build():
        with editing(CN()) as first, editing(CN()) as second:
            first.A = second
            second.B = 1
            return first
    cfg = build()
    with editing(cfg) as node:
        node.C = 2
        node.merge_from_file(args.cfg)
    --- configs/exp.yaml
    A: {B: 2, NEW: 3}`,
  "a subclass whose __init__ allows new keys at every depth": `
    --- train.py
    class Loose(CN):
        def __init__(self, init_dict=None, key_list=None, new_allowed=True):
            super().__init__(init_dict, key_list, new_allowed)
    cfg = Loose({"A": {"B": {"C": 1}}})
    --- configs/exp.yaml
    A: {B: {C: 2, NEW: 1}}`,
  "a subclass with its own __setattr__ and merge_from_file": `
    --- train.py
    class Node(CN):
        def __setattr__(self, name, value):
            super().__setattr__(name, Node(value) if type(value) is dict else value)
        def merge_from_file(self, path):
            self.SOURCE = "file"
            super().merge_from_file(path)
    cfg = Node()
    cfg.A = {"B": 1}
    cfg.A.C = 2
    --- configs/exp.yaml
    A: {C: 3}`,
  "a parser that is given no words": `
    --- train.py
    defaults = argparse.ArgumentParser()
    defaults.add_argument("--lr", type=float, default="1")
    defaults.add_argument("--fast", action="store_true")
    cfg = CN(vars(defaults.parse_args([])))
    cfg.AGAIN = defaults.parse_known_args(args=[])[0].lr`,
  "a key that is added if reading it fails": `
    --- train.py
    cfg = CN({"A": 1})
    try:
        cfg.B
    except AttributeError:
        cfg.B = 2
    --- configs/exp.yaml
    B: 3`,
  "a helper that is given unknown data, and sets keys of a global": `
    --- train.py
    import os
    _C = cfg = CN({"A": 1})
    def note(process):
        _C.B = 2
    note(os.getpid())
    --- configs/exp.yaml
    B: 3`,
  "a registry kept in a class": `
    --- train.py
    import heads
    from base import Heads
    cfg = CN()
    for head in Heads.table.values():
        head.add_config(cfg)
    --- base.py
    class Heads:
        table = {}
        @classmethod
        def register(cls, head):
            cls.table[head.__name__] = head
            return head
    --- heads.py
    from base import Heads
    @Heads.register
    class Mask:
        @classmethod
        def add_config(cls, cfg):
            cfg.MASK = 1
    --- configs/exp.yaml
    MASK: 2`,
  "cached makers, and reduce": `
    --- train.py
    import functools
    @functools.lru_cache(maxsize=None)
    def shared():
        return CN({"A": {"B": {}}})
    @functools.cache
    def section(name):
        return CN()
    class Holder:
        @functools.cached_property
        def node(self):
            return CN()
    holder = Holder()
    holder.node.D = section("x").E = 1
    shared().HELD, shared().X, shared().Y = holder.node, section("x"), section("y")
    cfg = shared()
    functools.reduce(getattr, "A.B".split("."), cfg).C = 1`,
  "class attributes that are set from outside": `
    --- train.py
    class Sizes:
        A = 0
    for name in "AB":
        setattr(Sizes, name, name.lower())
    setattr(Sizes, "C", Sizes.A * 2)
    setattr(Sizes, "A", 1)
    cfg = CN({"A": Sizes.A, "B": Sizes().B, "C": Sizes.C})`,
  "imports with a fallback, and a chain of stars": `
    --- train.py
    try:
        from .lab.config import *
    except ImportError:
        from lab.config import *
    cfg = get_cfg()
    --- lab/config/__init__.py
    from .api import *
    --- lab/config/api.py
    import copy
    from .defaults import _C
    from .extra import *
    def get_cfg():
        cfg = copy.deepcopy(_C)
        Extra.add_config(cfg)
        return cfg
    --- lab/config/extra.py
    class Extra:
        KEYS = dict(B=2)
        @classmethod
        def add_config(cls, cfg):
            cfg.defrost()
            cfg.update(cls.KEYS, C=3)
    --- lab/config/defaults.py
    from yacs.config import CfgNode
    _C = CfgNode({"A": 1})
    _C.freeze()
    --- configs/exp.yaml
    {A: 0, B: 0}`,
  "a class that keeps one instance": `
    --- train.py
    class Settings:
        instance = None
        def __new__(cls):
            if cls.instance is None:
                cls.instance = super().__new__(cls)
                cls.instance.node = CN({"A": 1})
            return cls.instance
    Settings().node.B = 2
    cfg = Settings().node
    --- configs/exp.yaml
    {A: 0, B: 0}`,
  "an except clause for a wider class of error": `
    --- train.py
    cfg = CN({"A": 1})
    try:
        try:
            raise KeyError("x")
        finally:
            cfg.B = 1
    except LookupError:
        cfg.C = 1
    --- configs/exp.yaml
    {A: 0, B: 0, C: 0}`,
  "a config that an object gathers in its methods": `
    --- train.py
    from types import SimpleNamespace
    class Builder:
        def __init__(self, **sections):
            self._cfg = CN(sections)
        def __setitem__(self, key, value):
            node = self._cfg
            *parents, last = key.split(".")
            for name in parents:
                node = node.setdefault(name, CN())
            node[last] = value
        def __getattr__(self, name):
            return getattr(self._cfg, name)
    builder = Builder(A=vars(SimpleNamespace(X=1)))
    builder["B.C.D"] = 2
    builder.A.Y = 3
    cfg = builder.clone()`,
  "duck typing": `
    --- train.py
    def convert(value):
        return CN({k: convert(v) for k, v in value.items()}) if hasattr(value, "items") else value
    cfg = convert({"A": {"B": [1], "C": "x", "D": (1,)}})
    cfg.SIZED = [hasattr(value, "__len__") for value in ("a", [], {}, 1)]`,
  "a star import that replaces a name": `
    --- train.py
    from first import *
    DEPTH, KEPT = 1, 1
    from second import *
    cfg = CN({"DEPTH": DEPTH, "WIDTH": WIDTH, "KEPT": KEPT})
    --- first.py
    WIDTH = 1
    --- second.py
    __all__ = ["DEPTH", "WIDTH"]
    DEPTH = 2
    WIDTH = 2
    KEPT = 2`,
  "sys.path that is replaced, or sliced into": `
    --- train.py
    import sys
    sys.path = ["z/one"] + sys.path
    sys.path[:0] = ["z/two"]
    import first, second
    cfg = CN({"A": first.A, "B": second.B})
    --- a/first.py
    A = 0
    --- a/second.py
    B = 0
    --- z/one/first.py
    A = 1
    --- z/two/second.py
    B = 2`,
};

describe("idioms, against the script itself", () => {
  for (const [name, fixture] of Object.entries(CASES)) it(name, () => agreeOnSchema(fixture));
});
