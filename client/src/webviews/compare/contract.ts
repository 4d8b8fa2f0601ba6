import type { Metric, RunMetrics } from "../../runs/metrics/metric";
import type { RunState } from "../../runs/run";

export interface Column {
  id: string;
  kind: "run" | "key" | "last" | "best";
  /** The heading: a dotted key, a metric's name, or a word such as "Status". */
  name: string;
  goal?: Metric["goal"];
}

/** A number sorts as one. `text` is exact; the page may round a metric. */
export interface Cell {
  text: string;
  number?: number;
}

export interface Row {
  /** The run's folder, which is unique across workspace folders. */
  id: string;
  title: string;
  state: RunState;
  icon: string;
  /** By column id. A run without that key or metric has no cell. */
  cells: Record<string, Cell | undefined>;
}

export interface Comparison extends Omit<RunMetrics, "metrics"> {
  columns: Column[];
  rows: Row[];
}

export interface CompareState {
  runs: { root: string; id: string }[];
}

/** What VS Code keeps for the page across a reload. */
export interface PageState extends CompareState {
  sorting?: Sorting;
}

export interface Sorting {
  column: string;
  descending: boolean;
}

export type CompareContract = {
  events: { type: "comparison"; comparison: Comparison; state: CompareState };
  calls: {
    /** The metrics of these rows, in their order. */
    curves: { params: string[]; result: Metric[][] };
    showLog: { params: string; result: void };
    /** Takes the ids of rows and columns as the table shows them. */
    exportCsv: { params: { rows: string[]; columns: string[] }; result: void };
  };
};
