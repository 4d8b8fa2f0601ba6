from optimisers import Momentum

from .base import cfg

cfg = cfg.clone()
cfg.TRAIN.OPTIMISER = Momentum
cfg.TRAIN.RATE = 0.02
cfg.TRAIN.STEPS = 80
