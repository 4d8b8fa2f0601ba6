import type { Column, Row } from "../../webviews/compare/contract";

const NUMBER = /^-?\d+(\.\d*)?(e[-+]?\d+)?$/i;

export function toCsv(columns: Column[], rows: Row[]): string {
  const lines = [columns.map(headingOf), ...rows.map((row) => columns.map((column) => valueOf(row, column)))];
  return lines.map((line) => `${line.map(field).join(",")}\r\n`).join("");
}

function headingOf({ id, kind, name }: Column): string {
  if (id === "Duration") return "Duration (s)";
  return kind === "last" || kind === "best" ? `${name} (${kind})` : name;
}

function valueOf({ cells }: Row, { id }: Column): string {
  const cell = cells[id];
  return id === "Duration" && cell?.number !== undefined ? String(cell.number / 1000) : (cell?.text ?? "");
}

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. Some split cells at `;` or a tab. */
function field(text: string): string {
  const inert = /^\s*[-=+@]|^[\t\r]/.test(text) && !NUMBER.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
