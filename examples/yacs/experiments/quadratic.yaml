TAG: quadratic
MODEL:
  DEGREE: 2
TRAIN:
  LR: 0.5
