import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type uPlot from "uplot";
import "./charts.css";
import { shortNumber } from "./numbers";
import { Swatch } from "./palette";
import { type Curve, createPlot, dataOf } from "./plot";

interface ChartProps {
  name: string;
  curves: Curve[];
  /** Shown beside the name. */
  summary?: string;
}

/** One metric, of one run or of several. Dragging zooms in, and a double click out. */
export function Chart({ name, curves, summary }: ChartProps): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | undefined>(undefined);
  const [wantsLog, setWantsLog] = useState(false);
  const [cursor, setCursor] = useState<number | undefined>(undefined);
  const canBeLog = curves.every(({ metric }) => metric.values.every((value) => value === null || value > 0));
  const logarithmic = wantsLog && canBeLog;
  const axis = [...new Set(curves.map(({ metric }) => metric.axis))].join(" or ");

  useEffect(() => {
    if (element.current) plot.current = createPlot(element.current, curves, logarithmic, setCursor);
    return () => plot.current?.destroy();
  }, [curves.map((curve) => curve.index).join(), logarithmic]);

  useEffect(() => {
    if (!plot.current) return;
    const {
      data: [steps],
      scales: { x },
    } = plot.current;
    const isZoomed = steps.length > 1 && ((x.min ?? -Infinity) > steps[0] || (x.max ?? Infinity) < steps[steps.length - 1]);
    plot.current.setData(dataOf(curves), !isZoomed);
    if (isZoomed) plot.current.redraw();
  }, [curves]);

  const description = curves.map(({ label, metric }) => `${label} ends at ${shortNumber(metric.last)}`).join(", ");
  return (
    <figure class="chart">
      <figcaption>
        <strong title={name}>{name}</strong>
        <span class="muted">{summary ?? `by ${axis}`}</span>
        {canBeLog && (
          <button
            type="button"
            class="icon-button"
            aria-label={`Logarithmic scale for ${name}`}
            aria-pressed={logarithmic}
            onClick={() => setWantsLog(!wantsLog)}
          >
            log
          </button>
        )}
      </figcaption>
      <div class="plot" ref={element} role="img" aria-label={`${name} by ${axis}: ${description}`} />
      {plot.current && cursor !== undefined && <Readout data={plot.current.data} at={cursor} axis={axis} curves={curves} />}
    </figure>
  );
}

function Readout({
  data,
  at,
  axis,
  curves,
}: {
  data: uPlot.AlignedData;
  at: number;
  axis: string;
  curves: Curve[];
}): JSX.Element {
  const values = curves.map((_, i) => data[i + 1]?.[at]);
  return (
    <div class={at > data[0].length / 2 ? "readout left" : "readout"}>
      <div class="muted">{`${axis} ${data[0][at]}`}</div>
      {curves.map(
        ({ label, index }, i) =>
          typeof values[i] === "number" && (
            <div key={index}>
              <Swatch index={index} /> {label} <strong>{shortNumber(values[i])}</strong>
            </div>
          ),
      )}
    </div>
  );
}
