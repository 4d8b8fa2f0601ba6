from schema import schema

cfg = schema.init_cfg()
cfg.PROBLEM.TARGET = 3.0
cfg.TRAIN.RATE = 0.05
