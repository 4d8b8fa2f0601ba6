import argparse
import math
import os
import random
import statistics

from yacs import Config


def load_config() -> Config:
    parser = argparse.ArgumentParser(description="Smooth a noisy sine.")
    parser.add_argument("--config", help="a YAML file with changes to the defaults")
    args, flags = parser.parse_known_args()
    cfg = Config(os.path.join(os.path.dirname(os.path.abspath(__file__)), "configs", "default.yaml"))
    if args.config:
        cfg.merge(args.config)
    cfg.merge(cfg.to_parser().parse_args(flags))
    return cfg


def main() -> None:
    cfg = load_config()
    print(f"Config is {cfg}")
    random.seed(cfg.seed)
    clean = [math.sin(index / 20) for index in range(cfg.signal.length)]
    noisy = [value + random.gauss(0, cfg.signal.noise) for value in clean]
    average = {"mean": statistics.fmean, "median": statistics.median}[cfg.filter.kind]
    for window in cfg.filter.windows:
        ahead = window // 2 if cfg.filter.centred else 0
        smooth = [average(noisy[max(0, end - window) : end]) for end in range(ahead + 1, ahead + 1 + len(noisy))]
        error = statistics.fmean((found - wanted) ** 2 for found, wanted in zip(smooth, clean))
        print(f"window: {window}  error: {error:.5f}")


if __name__ == "__main__":
    main()
