// Code that cannot be followed to its end. Each script is really run: we may say "unknown" or "open", but nothing wrong.
import { agreeOnSchema } from "./realScript";

const CASES = {
  "exec of a statement": `
    --- train.py
    cfg = CN({"A": 1})
    for name in "BC":
        exec(f"cfg.{name} = 1")
    --- configs/exp.yaml
    {A: 2, B: 2}`,
  "a loop that may stop early": `
    --- train.py
    import os
    cfg = CN({"LAST": 0, "AFTER": 0, "NONE": 0})
    for size in (1, 2, 3):
        chosen = cfg.LAST = size
        if os.getpid():
            break
    else:
        cfg.NONE = 1
    cfg.CHOSEN = chosen
    def search():
        for size in (1, 2):
            if os.getpid():
                return
        cfg.AFTER = 1
    search()`,
  "a section chosen by an unknown name": `
    --- train.py
    import random
    cfg = CN({"A": {"X": 1}, "B": {"X": 1}})
    cfg[random.choice("A")].X = 2
    getattr(cfg, random.choice("B")).NEW = 1
    --- configs/exp.yaml
    B: {NEW: 2}`,
  "a registry filled by __init_subclass__": `
    --- train.py
    class Part:
        known = []
        def __init_subclass__(cls):
            Part.known.append(cls)
    class Head(Part):
        def add_config(cfg):
            cfg.HEAD = 1
    cfg = CN({"A": 1})
    for part in Part.known:
        part.add_config(cfg)
    --- configs/exp.yaml
    {A: 2, HEAD: 2}`,
  "a registry filled by a metaclass": `
    --- train.py
    PARTS = {}
    class Meta(type):
        def __init__(cls, name, bases, members):
            PARTS[name] = cls
    class Head(metaclass=Meta):
        def add_config(cfg):
            cfg.HEAD = 1
    cfg = CN({"A": 1})
    for part in PARTS.values():
        part.add_config(cfg)
    --- configs/exp.yaml
    {A: 2, HEAD: 2}`,
  "flags with unknown names that become keys": `
    --- train.py
    import random
    extra = argparse.ArgumentParser()
    extra.add_argument("--" + random.choice("b"), default=1)
    cfg = CN({"a": 1})
    cfg.update(vars(extra.parse_known_args()[0]))
    --- configs/exp.yaml
    {a: 2, b: 2}`,
  "attributes with unknown names that become keys": `
    --- train.py
    import random
    class Options:
        pass
    options = Options()
    setattr(options, random.choice("b"), 1)
    cfg = CN({"a": 1, "has": hasattr(options, "b"), **vars(options)})
    --- configs/exp.yaml
    {a: 2, b: 2}`,
  "conversions and assertions that fail": `
    --- train.py
    cfg = CN({"A": 1, "B": 1})
    try:
        int("many")
    except ValueError:
        cfg.A = 2
    try:
        assert cfg.B == 0
    except AssertionError:
        cfg.B = 2`,
  "objects with their own truth and equality": `
    --- train.py
    class Empty:
        def __len__(self):
            return 0
        def __eq__(self, other):
            return True
    cfg = CN({"A": 1 if Empty() else 2, "B": Empty() == 1})`,
  "a global that is set in a branch that may not run": `
    --- train.py
    import os
    SIZE = 1
    def grow():
        global SIZE
        SIZE = 2
    if not os.getpid():
        grow()
    cfg = CN({"SIZE": SIZE})`,
  "a list that a library changes in place": `
    --- train.py
    import heapq
    sizes = [3, 1]
    heapq.heapify(sizes)
    cfg = CN({"SIZES": sizes})`,
  "more alternatives than are followed": `
    --- train.py
    import random
    def adder(name):
        return lambda node: setattr(node, name, 1)
    add = adder("Z")
    for name in "ABCDEFGHIJ":
        if random.choice("J") == name:
            add = adder(name)
    cfg = CN({"KNOWN": 1})
    add(cfg)
    --- configs/exp.yaml
    {KNOWN: 2, J: 2}`,
  "an exit inside nested unknown conditions": `
    --- train.py
    import os
    cfg = CN({"A": 1})
    def tune():
        if os.getpid():
            if os.getppid():
                return
        cfg.A = 2
    tune()
    def pick():
        try:
            return os.getpid() and 1
        except OSError:
            pass
        return 2
    cfg.B = pick()`,
  "a try that may fail before it returns": `
    --- train.py
    import os
    def size():
        try:
            os.stat("absent")
            return 1
        except OSError:
            return 2
    cfg = CN({"A": size(), "B": 0})
    try:
        os.stat("absent")
        cfg.B = level = 1
    except OSError:
        pass`,
  "keys from locals()": `
    --- train.py
    def defaults(a=1, b=2):
        return CN(locals())
    cfg = defaults()
    cfg.c = 1
    --- configs/exp.yaml
    {a: 2, c: 2}`,
  "exec of a file": `
    --- train.py
    cfg = CN({"A": 1})
    with open("more.py") as source:
        exec(source.read())
    --- more.py
    cfg.B = 1
    --- configs/exp.yaml
    {A: 2, B: 2}`,
  "yacs with its type check replaced": `
    --- train.py
    import yacs.config
    yacs.config._check_and_coerce_cfg_value_type = lambda new, old, key, full_key: new
    cfg = CN({"LR": 0.1})
    --- configs/exp.yaml
    LR: 1`,
};

describe("doubts, against the script itself", () => {
  for (const [name, fixture] of Object.entries(CASES)) it(name, () => agreeOnSchema(fixture, { cautious: true }));

  for (const model of ["a", "c"]) {
    it(`a section that a flag picks: ${model}`, () =>
      agreeOnSchema(
        `
        --- train.py
        cfg = CN({"KNOWN": 1})
        if args.model == "a":
            cfg.NET = CN({"a": 1})
        elif args.model == "b":
            cfg.NET = CN({"b": 1})
        if args.model == "c":
            cfg.NET = CN({"c": 1})
        --- configs/exp.yaml
        {KNOWN: 2, NET: {${model}: 2}}`,
        { cautious: true, args: ["--model", model, "--cfg", "configs/exp.yaml"] },
      ));
  }
});
