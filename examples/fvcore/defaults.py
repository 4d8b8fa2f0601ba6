"""Every key that a config may set, with its default."""

from fvcore.common.config import CfgNode as CN

_C = CN()
# Seeds the data and the first weights.
_C.SEED = 0
# Where the trained weights are written.
_C.OUTPUT_DIR = "output"

_C.DATA = CN()
# How many points to train on.
_C.DATA.TRAIN_SIZE = 256
# How many points the accuracy is measured on.
_C.DATA.TEST_SIZE = 128
# Radius of the inner and of the outer ring, one for each class.
_C.DATA.RADII = (0.5, 1.0)
# Standard deviation of the noise on each point.
_C.DATA.NOISE = 0.1

_C.MODEL = CN()
# A class in MODEL_REGISTRY.
_C.MODEL.NAME = "Linear"
# Width of the hidden layer. Linear has none.
_C.MODEL.HIDDEN_UNITS = 8
# A weights file to start from; empty for random weights.
_C.MODEL.WEIGHTS = ""

_C.SOLVER = CN()
# Learning rate before any decay.
_C.SOLVER.BASE_LR = 0.001
# Passes over the training points.
_C.SOLVER.EPOCHS = 10
# Epochs after which the learning rate is multiplied by GAMMA.
_C.SOLVER.STEPS = ()
# Factor of each learning rate decay.
_C.SOLVER.GAMMA = 0.1
# Visit the points in a new order in each epoch.
_C.SOLVER.SHUFFLE = True
# Seconds to wait after each epoch, to make a run long enough to watch.
_C.SOLVER.PAUSE = 0.0


def get_cfg() -> CN:
    return _C.clone()
