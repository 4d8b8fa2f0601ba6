from optimisers import Optimiser
from pycs import CL, CN

schema = CN()
schema.NAME = CL(None, str, desc="Names the run. Left unset, it comes from the config's path.")

schema.PROBLEM = CN(desc="The parabola to minimise.")
schema.PROBLEM.TARGET = CL(None, float, required=True, desc="Where its minimum lies.")
schema.PROBLEM.START = 0.0

schema.TRAIN = CN()
schema.TRAIN.OPTIMISER = Optimiser
schema.TRAIN.RATE = CL(0.1, desc="The step size.")
schema.TRAIN.STEPS = 40
schema.TRAIN.LOG_EVERY = CL(None, int, desc="Left unset, there are ten lines.")


def fill_log_period(cfg: CN) -> None:
    if cfg.TRAIN.LOG_EVERY is None:
        cfg.TRAIN.LOG_EVERY = max(1, cfg.TRAIN.STEPS // 10)


def check_rate(cfg: CN) -> None:
    assert cfg.TRAIN.RATE > 0, "TRAIN.RATE must be positive"


schema.add_transform(fill_log_period)
schema.add_validator(check_rate)
