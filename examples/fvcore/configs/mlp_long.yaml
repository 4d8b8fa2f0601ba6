_BASE_: mlp.yaml
SOLVER:
  BASE_LR: 0.05
  EPOCHS: 40
  STEPS: (25, 35)
OUTPUT_DIR: output/mlp_long
