import { COLOUR_CODE, CONTROL } from "./escapes";
import { type LogLine, type LogPage, type Span, textOf } from "./page";
import { Pen } from "./pen";

/** No terminal is larger, and the limits keep stray codes from making a huge page. */
const MAX_ROWS_MOVED = 100;
const MAX_COLUMNS_MOVED = 500;
const MAX_REDRAWN_SPANS = 200;

interface Row extends LogLine {
  width: number;
}

/** As much of a terminal as progress bars and coloured logs need. Nothing scrolls away and nothing wraps. */
export class Screen {
  private readonly rows: Row[] = [];
  private readonly pen = new Pen();
  private row = 0;
  private column = 0;
  private position: number;
  /** Rows above the first, which belong to earlier output but which the cursor went up to. */
  private borrowed = 0;
  /** Rows that cursor codes, not newlines, have added below. */
  private skipped = 0;

  /** `before` is the output just ahead of `start`, from which only the colour carries over. */
  constructor(
    private readonly start: number,
    before?: Buffer,
  ) {
    this.position = start;
    this.rows.push({ offset: start, width: 0 });
    for (const code of before?.toString("latin1").matchAll(COLOUR_CODE) ?? []) this.pen.select(code[1]);
  }

  /** Takes all the output at once. */
  feed(bytes: Buffer): this {
    let taken = 0;
    // In Latin-1, an index into the text is an index into the bytes.
    for (const control of bytes.toString("latin1").matchAll(CONTROL)) {
      if (control.index > taken) this.write(bytes.toString("utf8", taken, control.index));
      taken = control.index + control[0].length;
      this.position = this.start + taken;
      if (control[2]) this.command(control[2], control[1]);
      else this.character(control[0]);
    }
    if (taken < bytes.length) this.write(bytes.toString("utf8", taken));
    this.position = this.start + bytes.length;
    return this;
  }

  page(open: boolean): LogPage {
    const lines = this.rows.map(({ offset, spans }) => ({ offset, spans }));
    return { start: this.start, end: this.position, lines, top: 0 - this.borrowed, cursor: this.row - this.borrowed, open };
  }

  private character(character: string): void {
    if (character === "\n") this.moveDown(1);
    if (character === "\n" || character === "\r") this.column = 0;
    if (character === "\b") this.column = Math.max(0, this.column - 1);
  }

  private command(command: string, parameters: string): void {
    const count = Number.parseInt(parameters) || 1;
    if (command === "m") this.pen.select(parameters);
    if (command === "A" || command === "F") this.moveUp(Math.min(count, MAX_ROWS_MOVED));
    if (command === "B" || command === "E") this.jumpDown(count);
    if (command === "E" || command === "F") this.column = 0;
    if (command === "C") this.column = Math.max(this.column, Math.min(this.column + count, MAX_COLUMNS_MOVED));
    if (command === "D") this.column = Math.max(0, this.column - count);
    if (command === "G") this.column = Math.min(count, MAX_COLUMNS_MOVED) - 1;
    if (command === "K") this.eraseInRow(Number(parameters));
    // Clearing the whole screen is ignored: a log keeps its history.
    if (command === "J" && Number(parameters) === 0) this.eraseBelow();
  }

  private moveUp(count: number): void {
    const missing = Math.min(count - this.row, this.start === 0 ? 0 : MAX_ROWS_MOVED - this.borrowed);
    for (let i = 0; i < missing; i++) this.rows.unshift({ offset: this.start - ++this.borrowed, width: 0 });
    this.row = Math.max(0, this.row - count);
  }

  private jumpDown(count: number): void {
    const below = this.rows.length - 1 - this.row;
    const allowed = Math.min(count, below + MAX_ROWS_MOVED - this.skipped);
    this.skipped += Math.max(0, allowed - below);
    this.moveDown(allowed);
  }

  private moveDown(count: number): void {
    this.row += count;
    while (this.rows.length <= this.row) {
      // Offsets identify lines, so they must differ even where one code makes several.
      this.rows.push({ offset: Math.max(this.position, this.rows[this.rows.length - 1].offset + 1), width: 0 });
    }
  }

  private write(text: string): void {
    const row = this.rows[this.row];
    const span = this.pen.style ? { text, style: this.pen.style } : { text };
    row.spans ??= [];
    if (this.column < row.width) simplify(row);
    if (this.column > row.width) row.spans.push({ text: " ".repeat(this.column - row.width) });
    if (this.column >= row.width) row.spans.push(span);
    else row.spans = [...slice(row.spans, 0, this.column), span, ...slice(row.spans, this.column + text.length, row.width)];
    this.column += text.length;
    row.width = Math.max(row.width, this.column);
  }

  private eraseInRow(mode: number): void {
    const row = this.rows[this.row];
    const column = Math.min(this.column, row.width);
    simplify(row);
    if (mode === 1) row.spans = [{ text: " ".repeat(column) }, ...slice(row.spans, column, row.width)];
    else this.truncate(row, mode === 0 ? column : 0);
  }

  private eraseBelow(): void {
    this.eraseInRow(0);
    for (const row of this.rows.slice(this.row + 1)) this.truncate(row, 0);
  }

  private truncate(row: Row, width: number): void {
    row.spans = slice(row.spans, 0, width);
    row.width = width;
  }
}

/** Each redrawing of a row goes through all its spans, so a row with very many gives up its colours. */
function simplify(row: Row): void {
  if (row.spans && row.spans.length > MAX_REDRAWN_SPANS) row.spans = [{ text: textOf(row) }];
}

function slice(spans: Span[] = [], from: number, to: number): Span[] {
  const parts: Span[] = [];
  let column = 0;
  for (const span of spans) {
    const text = span.text.slice(Math.max(0, from - column), Math.max(0, to - column));
    if (text) parts.push({ ...span, text });
    column += span.text.length;
  }
  return parts;
}
