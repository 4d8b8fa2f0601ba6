"""Fits a polynomial by gradient descent."""

import argparse
from functools import reduce

from config import get_cfg_defaults
from yacs.config import CfgNode


def polynomial(coefficients: list[float], x: float) -> float:
    return sum(coefficient * x**power for power, coefficient in enumerate(coefficients))


def fit(cfg: CfgNode) -> None:
    xs = [2 * index / (cfg.DATA.POINTS - 1) - 1 for index in range(cfg.DATA.POINTS)]
    weights = [0.0] * (cfg.MODEL.DEGREE + 1)
    for step in range(1, cfg.TRAIN.STEPS + 1):
        errors = [polynomial(weights, x) - polynomial(cfg.DATA.COEFFICIENTS, x) for x in xs]
        for power in range(len(weights)):
            weights[power] -= cfg.TRAIN.LR * sum(error * x**power for error, x in zip(errors, xs)) / len(xs)
        if step % cfg.TRAIN.LOG_EVERY == 0:
            print(f"[{cfg.TAG}] step={step} loss={sum(error**2 for error in errors) / len(xs):.6f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cfg", required=True, metavar="FILE", help="the experiment's config")
    parser.add_argument("--opts", nargs="+", default=[], help="KEY VALUE pairs that override the config")
    args = parser.parse_args()

    cfg = get_cfg_defaults()
    cfg.merge_from_file(args.cfg)
    cfg.merge_from_list(args.opts)
    cfg.freeze()

    for key in args.opts[::2]:
        print(f"Override {key} is {reduce(getattr, key.split('.'), cfg)!r}")
    fit(cfg)


if __name__ == "__main__":
    main()
