import type { Cell, Row, Sorting } from "./contract";

const collator = new Intl.Collator(undefined, { numeric: true });

/** In either direction numbers come first, then text such as `nan`, then rows without a value. */
export function sortRows(rows: Row[], sorting: Sorting | undefined): Row[] {
  if (!sorting) return rows;
  const rank = (cell?: Cell): number => (cell?.number !== undefined ? 0 : cell?.text ? 1 : 2);
  return rows.toSorted((first, second) => {
    const [a, b] = [first.cells[sorting.column], second.cells[sorting.column]];
    const order =
      a?.number !== undefined && b?.number !== undefined ? a.number - b.number : collator.compare(a?.text ?? "", b?.text ?? "");
    return rank(a) - rank(b) || (sorting.descending ? -order : order);
  });
}
