/** JSON has no NaN or infinity, and a diverged loss is worth showing, so those travel as text. */
export type MetricValue = number | "nan" | "inf" | "-inf";

export interface Metric {
  name: string;
  /** What `steps` counts: the log's own counter such as `iter` or `epoch`, or else `report`. */
  axis: string;
  /** Strictly increasing. A long series is thinned out. */
  steps: number[];
  /** Null where the value was not finite. */
  values: (number | null)[];
  last: MetricValue;
  /** Over every value, not only those kept. Absent where the name does not tell which way is better. */
  best?: number;
  goal?: "min" | "max";
}

export interface RunMetrics {
  metrics: Metric[];
  /** The share of the run's output that has been read, from 0 to 1. */
  progress: number;
  problems: string[];
}

/** The numbers of one line of output. */
export interface Report {
  step?: { axis: string; value: number };
  values: Map<string, number>;
}
