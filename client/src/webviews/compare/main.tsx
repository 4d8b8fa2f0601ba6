import "@vscode-elements/elements/dist/vscode-button/index.js";
import "@vscode-elements/elements/dist/vscode-textfield/index.js";
import { type JSX, render } from "preact";
import { useState } from "preact/hooks";
import { ReadingNotes } from "../charts/ChartList";
import "../shared/base.css";
import "./compare.css";
import type { Comparison, Sorting } from "./contract";
import { Curves } from "./Curves";
import { link } from "./link";
import { sortRows } from "./sorting";
import { Table } from "./Table";

const PLOTTED_AT_FIRST = 12;

function ComparePage({ comparison }: { comparison: Comparison }): JSX.Element {
  const [sorting, setSorting] = useState(link.state?.sorting);
  const [filter, setFilter] = useState("");
  const [plotted, setPlotted] = useState(() => new Map(comparison.rows.slice(0, PLOTTED_AT_FIRST).map(({ id }, i) => [id, i])));
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  const isWanted = (name: string): boolean => words.length === 0 || words.some((word) => name.toLowerCase().includes(word));
  const columns = comparison.columns.filter(({ kind, name }) => kind === "run" || isWanted(name));
  const rows = sortRows(comparison.rows, sorting);
  const count = (kind: string): number => comparison.columns.filter((column) => column.kind === kind).length;
  const exportCsv = (): unknown =>
    link.call("exportCsv", { rows: rows.map(({ id }) => id), columns: columns.map(({ id }) => id) });

  function sortBy(next: Sorting): void {
    setSorting(next);
    if (link.state) link.saveState({ ...link.state, sorting: next });
  }

  function toggle(id: string): void {
    const next = new Map(plotted);
    const used = new Set(plotted.values());
    let look = 0;
    while (used.has(look)) look++;
    if (!next.delete(id)) next.set(id, look);
    setPlotted(next);
  }

  if (rows.length === 0)
    return (
      <main>
        <p>These runs have been deleted.</p>
      </main>
    );
  return (
    <main>
      <header>
        <h1>{rows.length === 1 ? "1 run" : `${rows.length} runs`}</h1>
        <span class="muted">{count("key") === 1 ? "1 key differs" : `${count("key") || "No"} keys differ`}</span>
        <vscode-textfield
          label="Filter keys and metrics"
          placeholder="Filter keys and metrics"
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
        <vscode-button secondary onClick={exportCsv}>
          Export CSV
        </vscode-button>
      </header>
      <Table columns={columns} rows={rows} sorting={sorting} plotted={plotted} onSort={sortBy} onToggle={toggle} />
      <ReadingNotes {...comparison} />
      {count("last") === 0 && comparison.progress === 1 && (
        <p class="muted">
          No metrics were found. Print them as <code>loss: 0.25</code>, or set <code>cfgnode.runs.metricPatterns</code>.
        </p>
      )}
      <Curves
        names={columns.filter(({ kind }) => kind === "last").map(({ name }) => name)}
        rows={comparison.rows}
        plotted={plotted}
      />
    </main>
  );
}

link.start(({ comparison, state }) => {
  link.saveState({ ...state, sorting: link.state?.sorting });
  render(<ComparePage comparison={comparison} />, document.getElementById("root") as HTMLElement);
});
