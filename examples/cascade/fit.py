import math
import os

from cascade.base import Config
from cascade.lines import ModelLine
from cascade.models import BasicModel


class FitConfig(Config):
    # The step size.
    rate = 0.3
    epochs = 20
    slope = 2.0  # of the line to find
    note = "baseline"


def fit(cfg: FitConfig) -> float:
    points = [(x / 10, cfg.slope * x / 10) for x in range(-20, 21)]
    weight = 0.0
    for epoch in range(1, cfg.epochs + 1):
        weight -= cfg.rate * sum(2 * (weight * x - y) * x for x, y in points) / len(points)
        loss = sum((weight * x - y) ** 2 for x, y in points) / len(points)
        print(f"epoch: {epoch}  loss: {loss:.6f}")
        if not math.isfinite(loss) or loss > 1e6:
            raise ArithmeticError(f"The fit diverged at rate {cfg.rate}")
    return weight


if __name__ == "__main__":
    cfg = FitConfig()
    print(f"Running with {cfg}")
    model = BasicModel(weight=fit(cfg))
    model.add_config()
    model.add_log()
    ModelLine(os.path.join(os.path.dirname(__file__), "output"), model_cls=BasicModel).save(model)
