class Optimiser:
    """Moves a point against the gradient."""

    def __init__(self, rate: float) -> None:
        self.rate = rate

    def step(self, point: float, gradient: float) -> float:
        return point - self.rate * gradient


class Momentum(Optimiser):
    velocity = 0.0

    def step(self, point: float, gradient: float) -> float:
        self.velocity = 0.8 * self.velocity + gradient
        return super().step(point, self.velocity)


class SignDescent(Optimiser):
    def step(self, point: float, gradient: float) -> float:
        return super().step(point, (gradient > 0) - (gradient < 0))
