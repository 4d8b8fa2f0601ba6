"""Trains a small network to tell two rings of points apart."""

import argparse
import json
import math
import os
import random
import time
from pathlib import Path

from defaults import get_cfg
from fvcore.common.config import CfgNode
from models import Linear, build_model

Points = list[tuple[list[float], int]]


def make_rings(cfg: CfgNode, size: int) -> Points:
    points = []
    for index in range(size):
        label = index % 2
        angle = random.uniform(0, math.tau)
        radius = random.gauss(cfg.DATA.RADII[label], cfg.DATA.NOISE)
        points.append(([radius * math.cos(angle), radius * math.sin(angle)], label))
    return points


def train_epoch(model: Linear, points: Points, learning_rate: float) -> float:
    loss = 0.0
    for point, label in points:
        error = model.predict(point) - label
        loss -= math.log(max(1 - abs(error), 1e-12))
        model.update(point, learning_rate * error)
    return loss / len(points)


def evaluate(model: Linear, points: Points) -> float:
    return sum(round(model.predict(point)) == label for point, label in points) / len(points)


def load_weights(model: Linear, path: str) -> None:
    with open(path) as file:
        model.weights = json.load(file)


def train(cfg: CfgNode, eval_only: bool) -> None:
    random.seed(cfg.SEED)
    train_points = make_rings(cfg, cfg.DATA.TRAIN_SIZE)
    test_points = make_rings(cfg, cfg.DATA.TEST_SIZE)
    model = build_model(cfg)
    if cfg.MODEL.WEIGHTS:
        load_weights(model, cfg.MODEL.WEIGHTS)
    if eval_only:
        print(f"accuracy: {evaluate(model, test_points):.4f}")
        return

    for epoch in range(1, cfg.SOLVER.EPOCHS + 1):
        decays = sum(epoch > step for step in cfg.SOLVER.STEPS)
        if cfg.SOLVER.SHUFFLE:
            random.shuffle(train_points)
        loss = train_epoch(model, train_points, cfg.SOLVER.BASE_LR * cfg.SOLVER.GAMMA**decays)
        print(f"epoch: {epoch}  loss: {loss:.4f}  accuracy: {evaluate(model, test_points):.4f}", flush=True)
        time.sleep(cfg.SOLVER.PAUSE)

    output = Path(cfg.OUTPUT_DIR)
    output.mkdir(parents=True, exist_ok=True)
    (output / "weights.json").write_text(json.dumps(model.weights))
    print(f"Saved {output / 'weights.json'}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--config-file", required=True, metavar="FILE", help="the config to train with")
    parser.add_argument("--eval-only", action="store_true", help="measure MODEL.WEIGHTS without training")
    parser.add_argument("opts", nargs=argparse.REMAINDER, help="KEY VALUE pairs that override the config")
    args = parser.parse_args()

    cfg = get_cfg()
    cfg.merge_from_file(args.config_file)
    cfg.merge_from_list(args.opts)
    cfg.freeze()

    for key in args.opts[::2]:
        value = cfg
        for part in key.split("."):
            value = value[part]
        print(f"Override {key} is {value!r}")
    if "CUDA_VISIBLE_DEVICES" in os.environ:
        print(f"Visible devices are {os.environ['CUDA_VISIBLE_DEVICES']!r}")
    train(cfg, args.eval_only)


if __name__ == "__main__":
    main()
