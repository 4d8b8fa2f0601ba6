# The root base is the schema: its children may change these keys and add none.
SEED: 0
DATASET:
  # One number for each point.
  PATH: data://points.txt
KMEANS:
  # How many centres to place.
  CLUSTERS: 2
  # Each round moves the centres this share of the way to their points' mean.
  PHASES:
    - ROUNDS: 5
      RATE: 0.5
    - ROUNDS: 3
      RATE: 1.0
