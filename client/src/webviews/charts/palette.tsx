import type { JSX } from "preact";

const COLORS = ["charts-blue", "charts-yellow", "charts-green", "charts-red", "charts-purple", "terminal-ansiCyan"];
const DASHES = [[], [6, 3], [2, 3], [8, 3, 2, 3]];

/** The look of the nth curve: a theme colour's variable, and a dash once the colours run out. */
export function strokeOf(index: number): { variable: string; dash: number[] } {
  return {
    variable: `--vscode-${COLORS[index % COLORS.length]}`,
    dash: DASHES[Math.floor(index / COLORS.length) % DASHES.length],
  };
}

export function Swatch({ index }: { index: number }): JSX.Element {
  const { variable, dash } = strokeOf(index);
  return (
    <svg class="swatch" width="18" height="8" aria-hidden="true">
      <line
        x1="0"
        x2="18"
        y1="4"
        y2="4"
        stroke-width="3"
        stroke-dasharray={dash.join(" ")}
        style={{ stroke: `var(${variable})` }}
      />
    </svg>
  );
}
