"""Clusters points on a line with k-means."""

import argparse
import random
from pathlib import Path
from statistics import fmean

from recap import URI, CfgNode
from recap.path_manager import register_translator

HERE = Path(__file__).resolve().parent
register_translator("config", HERE / "configs")
register_translator("data", HERE / "data")


def cluster(cfg: CfgNode) -> None:
    random.seed(cfg.SEED)
    points = [float(word) for word in URI(cfg.DATASET.PATH).read_text().split()]
    centres = random.sample(points, cfg.KMEANS.CLUSTERS)
    for phase in cfg.KMEANS.PHASES:
        for _ in range(phase.ROUNDS):
            nearest = [min(centres, key=lambda centre: abs(centre - point)) for point in points]
            print(f"inertia: {fmean((point - centre) ** 2 for point, centre in zip(points, nearest)):.4f}", flush=True)
            for index, centre in enumerate(centres):
                members = [point for point, own in zip(points, nearest) if own == centre]
                centres[index] += phase.RATE * (fmean(members or [centre]) - centre)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--config", default="config://three_clusters.yaml", help="a path or a config:// URI")
    args = parser.parse_args()

    cfg = CfgNode.load_yaml_with_base(args.config)
    for key, value in cfg.params_dict().items():
        print(f"{key} is {value!r}")
    cluster(cfg)


if __name__ == "__main__":
    main()
