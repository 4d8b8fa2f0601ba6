import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { ChartList } from "../charts/ChartList";
import type { Curve } from "../charts/plot";
import type { Row } from "./contract";
import { link } from "./link";

interface CurvesProps {
  /** The metrics to draw, in order. */
  names: string[];
  rows: Row[];
  plotted: Map<string, number>;
}

export function Curves({ names, rows, plotted }: CurvesProps): JSX.Element {
  const [curves, setCurves] = useState<Curve[]>([]);
  useEffect(() => {
    let isCurrent = true;
    const chosen = rows.filter(({ id }) => plotted.has(id));
    void link
      .call(
        "curves",
        chosen.map(({ id }) => id),
      )
      .then((metrics) => {
        if (!isCurrent) return;
        setCurves(
          chosen.flatMap(({ id, title }, i) =>
            metrics[i].map((metric) => ({ label: title, index: plotted.get(id) ?? 0, metric })),
          ),
        );
      });
    return () => void (isCurrent = false);
  }, [rows, plotted]);

  const charts = names.map((name) => ({ name, curves: curves.filter(({ metric }) => metric.name === name) }));
  return <ChartList charts={charts.filter((chart) => chart.curves.some(({ metric }) => metric.steps.length > 1))} />;
}
