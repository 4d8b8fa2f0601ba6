filter:
  kind: median
  windows: [9, 15, 31]
