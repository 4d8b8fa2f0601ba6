import { type JSX, render } from "preact";
import { useEffect, useReducer, useState } from "preact/hooks";
import type { FailureSummary } from "../../runs/failures/failure";
import type { RunMetrics } from "../../runs/metrics/metric";
import "../shared/base.css";
import { Icon, IconButton } from "../shared/icons";
import type { LogContract, RunView } from "./contract";
import { Failure } from "./Failure";
import { link } from "./link";
import "./log.css";
import { LogView } from "./LogView";
import { SidePane } from "./SidePane";

interface Shown {
  run?: RunView;
  kept?: boolean;
  deleted?: boolean;
  problem?: string;
  size?: number;
  failure?: FailureSummary;
  metrics?: RunMetrics;
}

function reduce(shown: Shown, event: LogContract["events"]): Shown {
  if (event.type === "deleted") return { deleted: true };
  if (event.type === "problem") return { ...shown, problem: event.message };
  if (event.type === "failure") return { ...shown, failure: event.failure };
  if (event.type === "size") return { ...shown, size: event.size, problem: undefined };
  const isAnotherRun = event.type === "run" && (event.run.id !== shown.run?.id || event.run.root !== shown.run.root);
  return { ...(isAnotherRun ? {} : shown), ...event };
}

function RunPage(): JSX.Element | null {
  const [{ run, kept = false, deleted, problem, size, failure, metrics }, dispatch] = useReducer(reduce, {});
  const [showsSide, setShowsSide] = useState(true);
  useEffect(() => link.start(dispatch), []);
  useEffect(() => run && link.saveState({ root: run.root, id: run.id, kept }), [run?.root, run?.id, kept]);

  if (!run) return deleted || problem ? <p class="note">{problem ?? "This run has been deleted."}</p> : null;
  return (
    <main class="run" key={`${run.root} ${run.id}`}>
      <header>
        <span class={`state-${run.state}`}>
          <Icon name={run.icon} />
        </span>
        <h1>{run.title}</h1>
        <span class="status muted">{run.status}</span>
        {run.active && <IconButton icon="debug-stop" label="Stop" onClick={() => link.call("act", "stop")} />}
        <IconButton icon="debug-restart" label="Rerun" onClick={() => link.call("act", "rerun")} />
        <IconButton icon="edit" label="Edit and Rerun" onClick={() => link.call("act", "editAndRerun")} />
        <IconButton icon="copy" label="Copy Command" onClick={() => link.call("act", "copyCommand")} />
        <IconButton icon="pin" label="Keep This Run Open" pressed={kept} onClick={() => link.call("keep", !kept)} />
        <IconButton icon="graph-line" label="Metrics and Details" pressed={showsSide} onClick={() => setShowsSide(!showsSide)} />
      </header>
      {run.note && <p class="note">{run.note}</p>}
      {problem && (
        <p class="note problem" role="alert">
          {problem}
        </p>
      )}
      {failure && <Failure failure={failure} root={run.root} />}
      <div class="panes">
        {size !== undefined && (
          <LogView
            size={size}
            placeholder={run.active ? "No output yet." : "The run left no output."}
            onProblem={(message) => dispatch({ type: "problem", message })}
          />
        )}
        {showsSide && <SidePane run={run} metrics={metrics} />}
      </div>
    </main>
  );
}

render(<RunPage />, document.getElementById("root") as HTMLElement);
