import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import type { Metric } from "../../runs/metrics/metric";
import { shortNumber } from "./numbers";
import { strokeOf } from "./palette";

export interface Curve {
  label: string;
  /** Picks the colour and dash. */
  index: number;
  metric: Metric;
}

const LINEAR = 1;
const LOGARITHMIC = 3;

/** A canvas cannot use CSS variables, so they are read at each drawing. */
const themed = (variable: string) => (): string => getComputedStyle(document.body).getPropertyValue(variable);

export function dataOf(curves: Curve[]): uPlot.AlignedData {
  return uPlot.join(curves.map(({ metric }) => [metric.steps, metric.values]));
}

/** Draws curves into an element, following its size and the theme. `onCursor` gets an index into the data. */
export function createPlot(
  element: HTMLElement,
  curves: Curve[],
  logarithmic: boolean,
  onCursor: (index?: number) => void,
): uPlot {
  const size = (): { width: number; height: number } => ({ width: element.clientWidth, height: element.clientHeight });
  const axis: uPlot.Axis = {
    stroke: themed("--vscode-descriptionForeground"),
    font: `11px ${themed("--vscode-font-family")()}`,
    grid: { stroke: "rgba(128, 128, 128, 0.2)", width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => (tick === null ? "" : shortNumber(tick))),
  };
  const series = curves.map(({ index }): uPlot.Series => {
    const { variable, dash } = strokeOf(index);
    const stroke = themed(variable);
    const points = { size: 4, space: 24, fill: stroke };
    return { stroke, width: 1.5, dash: dash.map((length) => length * devicePixelRatio), points };
  });
  const resizing = new ResizeObserver(() => plot.setSize(size()));
  const theming = new MutationObserver(() => plot.redraw(false));
  const options: uPlot.Options = {
    ...size(),
    padding: [8, 14, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false } },
    scales: { x: { time: false }, y: { distr: logarithmic ? LOGARITHMIC : LINEAR } },
    axes: [
      { ...axis, size: 22 },
      { ...axis, size: 48, space: 24 },
    ],
    series: [{}, ...series],
    hooks: {
      setCursor: [({ cursor }) => onCursor(cursor.idx ?? undefined)],
      destroy: [() => [resizing, theming].forEach((observer) => observer.disconnect())],
    },
  };
  const plot = new uPlot(options, dataOf(curves), element);
  resizing.observe(element);
  theming.observe(document.documentElement, { attributeFilter: ["style"] });
  return plot;
}
