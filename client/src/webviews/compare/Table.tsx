import type { JSX } from "preact";
import { shortNumber } from "../charts/numbers";
import { Swatch } from "../charts/palette";
import { Icon } from "../shared/icons";
import type { Column, Row, Sorting } from "./contract";
import { link } from "./link";

interface TableProps {
  columns: Column[];
  rows: Row[];
  sorting?: Sorting;
  /** The plotted rows: id to the curve's look. */
  plotted: Map<string, number>;
  onSort(sorting: Sorting): void;
  onToggle(id: string): void;
}

export function Table({ columns, rows, sorting, plotted, onSort, onToggle }: TableProps): JSX.Element {
  const values = columns.slice(1).map((column) => ({ column, leader: leaderOf(column, rows) }));
  return (
    <div class="table" tabIndex={0} role="region" aria-label="Runs">
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <Heading key={column.id} column={column} sorting={sorting} onSort={onSort} />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.id}>
              <RunHeading row={row} look={plotted.get(row.id)} onToggle={onToggle} />
              {values.map(({ column, leader }) => (
                <Value key={column.id} row={row} column={column} leader={leader} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Heading({ column, sorting, onSort }: Pick<TableProps, "sorting" | "onSort"> & { column: Column }): JSX.Element {
  const { id, kind, name, goal } = column;
  const isSorted = sorting?.column === id;
  // A metric's first click puts the best run on top.
  const next = { column: id, descending: isSorted ? !sorting.descending : goal === "max" };
  const cut = kind === "key" ? name.lastIndexOf(".") + 1 : 0;
  return (
    <th scope="col" class={kind} aria-sort={isSorted ? (sorting.descending ? "descending" : "ascending") : undefined}>
      <button type="button" title={`Sort by ${name}`} onClick={() => onSort(next)}>
        <small class="muted">{kind === "last" || kind === "best" ? `${kind} ` : name.slice(0, cut)}</small>
        <span>
          {name.slice(cut)}
          {isSorted && <Icon name={sorting.descending ? "arrow-down" : "arrow-up"} />}
        </span>
      </button>
    </th>
  );
}

function RunHeading({ row, look, onToggle }: Pick<TableProps, "onToggle"> & { row: Row; look?: number }): JSX.Element {
  return (
    <th scope="row">
      <div>
        <input type="checkbox" aria-label={`Plot ${row.title}`} checked={look !== undefined} onChange={() => onToggle(row.id)} />
        {look === undefined ? <span class="swatch" /> : <Swatch index={look} />}
        <button type="button" class="link-button" title="Show Log" onClick={() => link.call("showLog", row.id)}>
          {row.title}
        </button>
      </div>
    </th>
  );
}

function Value({ row, column, leader }: { row: Row; column: Column; leader?: number }): JSX.Element {
  const cell = row.cells[column.id];
  if (!cell)
    return (
      <td class={`${column.kind} muted`} aria-label="none">
        –
      </td>
    );
  if (column.id === "Status")
    return (
      <td class={`state-${row.state}`}>
        <Icon name={row.icon} /> {cell.text}
      </td>
    );
  const isMetric = column.kind === "last" || column.kind === "best";
  const text = isMetric && cell.number !== undefined ? shortNumber(cell.number) : cell.text;
  return (
    <td class={column.kind} title={cell.text}>
      {leader !== undefined && cell.number === leader ? <strong>{text}</strong> : text}
    </td>
  );
}

/** The best value in a column, unless all rows share it. */
function leaderOf({ id, goal }: Column, rows: Row[]): number | undefined {
  const numbers = rows.flatMap((row) => row.cells[id]?.number ?? []);
  return goal && new Set(numbers).size > 1 ? Math[goal](...numbers) : undefined;
}
