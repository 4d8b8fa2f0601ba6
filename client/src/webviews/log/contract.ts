import type { FailureSummary } from "../../runs/failures/failure";
import type { LogPage } from "../../runs/logs/page";
import type { RunMetrics } from "../../runs/metrics/metric";
import type { RunState } from "../../runs/run";

export interface Fact {
  label: string;
  text: string;
  file?: string;
}

export interface RunView {
  root: string;
  id: string;
  title: string;
  state: RunState;
  icon: string;
  status: string;
  active: boolean;
  note: string;
  overrides: Record<string, string>;
  facts: Fact[];
}

export type RunAction = "stop" | "rerun" | "editAndRerun" | "copyCommand";

export interface PanelState {
  root: string;
  id: string;
  /** A kept panel stays on its run when another is opened. */
  kept: boolean;
}

export type LogContract = {
  events:
    | { type: "run"; run: RunView; kept: boolean }
    | { type: "deleted" }
    | { type: "problem"; message: string }
    /** Output is not pushed: the page asks for what it has room and time to show. */
    | { type: "size"; size: number }
    | { type: "failure"; failure?: FailureSummary }
    | { type: "metrics"; metrics: RunMetrics };
  calls: {
    lastPage: { params: null; result: LogPage };
    pageBefore: { params: number; result: LogPage };
    pageAfter: { params: number; result: LogPage };
    pageAt: { params: number; result: LogPage };
    /** Each of these two cancels its last call. */
    find: { params: { query: string; from: number; direction: "forward" | "backward" }; result: number | undefined };
    count: { params: string; result: number };
    openFile: { params: { file: string; line?: number }; result: void };
    openKey: { params: string; result: void };
    act: { params: RunAction; result: void };
    keep: { params: boolean; result: void };
  };
};
