import type { ComponentProps, JSX } from "preact";
import { useState } from "preact/hooks";
import type { RunMetrics } from "../../runs/metrics/metric";
import { Chart } from "./Chart";

const CHARTS_AT_ONCE = 12;

export function ChartList({ charts }: { charts: ComponentProps<typeof Chart>[] }): JSX.Element {
  const [limit, setLimit] = useState(CHARTS_AT_ONCE);
  return (
    <>
      <div class="charts">
        {charts.slice(0, limit).map((chart) => (
          <Chart key={chart.name} {...chart} />
        ))}
      </div>
      {charts.length > limit && (
        <button type="button" class="link-button" onClick={() => setLimit(limit + CHARTS_AT_ONCE)}>
          Show more charts ({charts.length - limit} left)
        </button>
      )}
    </>
  );
}

export function ReadingNotes({ progress, problems }: Omit<RunMetrics, "metrics">): JSX.Element {
  return (
    <>
      {progress < 1 && <p class="muted">So far from {Math.floor(progress * 100)}% of the output.</p>}
      {problems.map((problem) => (
        <p key={problem} class="problem">
          {problem}
        </p>
      ))}
    </>
  );
}
