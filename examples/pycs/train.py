import argparse

from schema import schema


def main() -> None:
    parser = argparse.ArgumentParser(description="Minimise a parabola.")
    parser.add_argument("--config", required=True, help="a Python, YAML or JSON config")
    cfg = schema.load_or_static(parser.parse_args().config)
    print(f"Run {cfg.NAME} uses {cfg.TRAIN.OPTIMISER.__name__} at rate {cfg.TRAIN.RATE} for {cfg.TRAIN.STEPS} steps")

    optimiser = cfg.TRAIN.OPTIMISER(cfg.TRAIN.RATE)
    point = cfg.PROBLEM.START
    for step in range(1, cfg.TRAIN.STEPS + 1):
        point = optimiser.step(point, 2 * (point - cfg.PROBLEM.TARGET))
        if step % cfg.TRAIN.LOG_EVERY == 0:
            print(f"step: {step}  loss: {(point - cfg.PROBLEM.TARGET) ** 2:.6f}")


if __name__ == "__main__":
    main()
