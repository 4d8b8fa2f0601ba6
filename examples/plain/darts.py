"""Estimates pi from the share of random darts that land inside a circle."""

import argparse
import math
import multiprocessing
import random

from geometry import is_inside

ROUNDS = 5  # How many times the estimate is refined.
DARTS = 20_000  # Thrown by each worker in each round.
WORKERS = 2  # How many processes throw at once.
RADIUS = 1.0  # Of the circle. Above 1 it no longer fits on the board, and the estimate goes wrong.


def throw(seed: str) -> float:
    generator = random.Random(seed)
    hits = sum(is_inside(generator.random(), generator.random(), RADIUS) for _ in range(DARTS))
    return 4 * hits / DARTS / RADIUS**2


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="where the random numbers start")
    parser.add_argument("--start-method", choices=["spawn", "fork"], default="spawn", help="how the workers are started")
    args = parser.parse_args()
    print(f"ROUNDS is {ROUNDS}, DARTS is {DARTS}, WORKERS is {WORKERS}, RADIUS is {RADIUS}, --seed is {args.seed}")

    estimates: list[float] = []
    with multiprocessing.get_context(args.start_method).Pool(WORKERS) as pool:
        for step in range(1, ROUNDS + 1):
            estimates += pool.map(throw, [f"{args.seed} {step} {worker}" for worker in range(WORKERS)])
            estimate = sum(estimates) / len(estimates)
            print(f"step: {step}  estimate: {estimate:.5f}  error: {abs(estimate - math.pi):.5f}", flush=True)


if __name__ == "__main__":
    main()
