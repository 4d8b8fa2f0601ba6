seed: 0

signal:
  length: 400
  noise: 0.3

filter:
  # mean or median
  kind: mean
  windows: [3, 5]
  centred: true
