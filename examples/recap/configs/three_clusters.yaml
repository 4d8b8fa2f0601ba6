_BASE_: config://base.yaml
KMEANS:
  CLUSTERS: 3
