// Small projects that the protocol tests share. A test adds its own files to one: `startEditor([FVCORE, ...])`.

export const DEFAULTS = `from fvcore.common.config import CfgNode as CN

_C = CN()
_C.GPUS = (0,)
# How the network is built.
_C.NET = CN()
_C.NET.CKPT = ""
_C.NET.TAG = "a"
_C.NET.HEAD = CN()
_C.NET.HEAD.DIM = 8
_C.OPT = CN()
# The learning rate at the first step.
_C.OPT.LR = 0.1
_C.OPT.EPOCHS = 10
_C.OPT.AMP = False
_C.DATA = CN()
_C.DATA.SETS = ("a",)
_C.DATA.TAPS = ["res4"]


def get_cfg():
    return _C.clone()
`;

export const TRAIN = `import argparse

from defaults import get_cfg

if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--cfg")
    parser.add_argument("opts", nargs=argparse.REMAINDER)
    args = parser.parse_args()
    cfg = get_cfg()
    cfg.merge_from_file(args.cfg)
    cfg.merge_from_list(args.opts)
    print(cfg.dump())
`;

export const FVCORE = {
  "defaults.py": DEFAULTS,
  "train.py": TRAIN,
  "configs/base.yaml": "NET:\n  TAG: wide\nOPT:\n  LR: 0.02\n",
};

export const YACS = { ...FVCORE, "defaults.py": DEFAULTS.replace("fvcore.common.config", "yacs.config") };

export const RECAP = {
  "train.py": `import sys
from pathlib import Path

from recap import CfgNode
from recap.path_manager import register_translator

register_translator("conf", Path(__file__).parent / "configs")
register_translator("data", Path(__file__).parent / "data")

if __name__ == "__main__":
    cfg = CfgNode.load_yaml_with_base(sys.argv[1])
`,
  "configs/base.yaml": "DATA:\n  PATH: data://points.txt\nOPT:\n  LR: 0.1\n  PHASES:\n    - EPOCHS: 5\n",
  "data/points.txt": "1 2 3\n",
  "data/extra/more.txt": "4\n",
};

export const EXPERIMENT = "configs/exp.yaml";
export const ON_BASE = "_BASE_: base.yaml\n";

/** The files under another folder. */
export function inFolder(folder: string, files: Record<string, string>) {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
}
