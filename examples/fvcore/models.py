"""Binary classifiers of points in the plane, trained one point at a time."""

import math
import random

from fvcore.common.config import CfgNode
from fvcore.common.registry import Registry

MODEL_REGISTRY = Registry("MODEL")


def random_weights(inputs: int) -> list[float]:
    """One weight for each input, then a bias."""
    return [random.gauss(0, 1) for _ in range(inputs + 1)]


def weighted_sum(weights: list[float], inputs: list[float]) -> float:
    return sum(weight * value for weight, value in zip(weights, [*inputs, 1.0]))


def descend(weights: list[float], inputs: list[float], step: float) -> None:
    for index, value in enumerate([*inputs, 1.0]):
        weights[index] -= step * value


@MODEL_REGISTRY.register()
class Linear:
    """Logistic regression. No line separates two rings, so it stays near chance."""

    def __init__(self, cfg: CfgNode) -> None:
        self.weights = [random_weights(2)]

    def features(self, point: list[float]) -> list[float]:
        return point

    def predict(self, point: list[float]) -> float:
        return 0.5 + 0.5 * math.tanh(weighted_sum(self.weights[0], self.features(point)) / 2)

    def update(self, point: list[float], step: float) -> None:
        descend(self.weights[0], point, step)


@MODEL_REGISTRY.register()
class MLP(Linear):
    """Logistic regression on one hidden layer of tanh units."""

    def __init__(self, cfg: CfgNode) -> None:
        units = cfg.MODEL.HIDDEN_UNITS
        self.weights = [random_weights(units), *(random_weights(2) for _ in range(units))]

    def features(self, point: list[float]) -> list[float]:
        return [math.tanh(weighted_sum(unit, point)) for unit in self.weights[1:]]

    def update(self, point: list[float], step: float) -> None:
        hidden = self.features(point)
        for unit, value, weight in zip(self.weights[1:], hidden, self.weights[0]):
            descend(unit, point, step * weight * (1 - value**2))
        descend(self.weights[0], hidden, step)


def build_model(cfg: CfgNode) -> Linear:
    return MODEL_REGISTRY.get(cfg.MODEL.NAME)(cfg)
