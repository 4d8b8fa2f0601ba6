"""The defaults, in the style of the yacs README."""

from yacs.config import CfgNode as CN

_C = CN()
_C.TAG = "default"  # names the experiment in the log

_C.DATA = CN()
_C.DATA.COEFFICIENTS = [1.0, -2.0, 0.5]  # of the true polynomial, constant first
_C.DATA.POINTS = 50  # evenly spaced between -1 and 1

_C.MODEL = CN()
_C.MODEL.DEGREE = 1  # of the fitted polynomial

_C.TRAIN = CN()
_C.TRAIN.LR = 0.1  # step size of gradient descent
_C.TRAIN.STEPS = 200
_C.TRAIN.LOG_EVERY = 20  # steps between log lines


def get_cfg_defaults() -> CN:
    return _C.clone()
