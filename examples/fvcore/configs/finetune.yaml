# This config is valid, but its run fails: the weights file does not exist.
_BASE_: mlp.yaml
MODEL:
  WEIGHTS: pretrained/weights.json
SOLVER:
  BASE_LR: 0.005
OUTPUT_DIR: output/finetune
