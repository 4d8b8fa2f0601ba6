import { Fragment, type JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Metric, RunMetrics } from "../../runs/metrics/metric";
import { ChartList, ReadingNotes } from "../charts/ChartList";
import { shortNumber } from "../charts/numbers";
import type { Fact, RunView } from "./contract";
import { link } from "./link";

export function SidePane({ run, metrics }: { run: RunView; metrics?: RunMetrics }): JSX.Element {
  const overrides = Object.entries(run.overrides).map(([label, text]) => ({ label, text }));
  const hasMetrics = metrics && (metrics.metrics.length > 0 || metrics.problems.length > 0);
  return (
    <aside class="side" aria-label="Metrics and details">
      {hasMetrics && (
        <Section title="Metrics">
          <Metrics metrics={metrics} />
        </Section>
      )}
      {overrides.length > 0 && (
        <Section title="Overrides">
          <Facts facts={overrides} mono />
        </Section>
      )}
      <Section title="Details">
        <Facts facts={run.facts} />
      </Section>
    </aside>
  );
}

function Section({ title, children }: { title: string; children: JSX.Element }): JSX.Element {
  return (
    <details open>
      <summary>{title}</summary>
      {children}
    </details>
  );
}

function Metrics({ metrics }: { metrics: RunMetrics }): JSX.Element {
  const charts = useMemo(() => {
    const curves = metrics.metrics.filter((metric) => metric.steps.length > 1).sort((a, b) => Number(!a.goal) - Number(!b.goal));
    return curves.map((metric) => ({
      name: metric.name,
      summary: summaryOf(metric),
      curves: [{ label: metric.name, index: 0, metric }],
    }));
  }, [metrics]);
  const singles = metrics.metrics.filter((metric) => metric.steps.length === 1);
  return (
    <>
      <ReadingNotes {...metrics} />
      <ChartList charts={charts} />
      {singles.length > 0 && <Facts facts={singles.map(({ name, last }) => ({ label: name, text: shortNumber(last) }))} />}
    </>
  );
}

function summaryOf({ last, best }: Metric): string {
  return best === undefined ? shortNumber(last) : `${shortNumber(last)} · best ${shortNumber(best)}`;
}

function Facts({ facts, mono }: { facts: Fact[]; mono?: boolean }): JSX.Element {
  return (
    <dl class={mono ? "facts mono" : "facts"}>
      {facts.map(({ label, text, file }, i) => (
        <Fragment key={i}>
          <dt class="muted">{label}</dt>
          <dd>
            {file ? (
              <button type="button" class="link-button" onClick={() => link.call("openFile", { file })}>
                {text}
              </button>
            ) : (
              text
            )}
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}
