/** A colour is CSS: a variable of the terminal theme, or `rgb(...)`. */
export interface TextStyle {
  color?: string;
  background?: string;
  decorations?: string[];
}

export interface Span {
  text: string;
  style?: TextStyle;
}

export interface LogLine {
  /** The byte at which the line begins. Lines have no numbers, since counting them would mean reading the whole log. */
  offset: number;
  /** Absent where the page's output only passed over the line. */
  spans?: Span[];
}

/**
 * What the bytes from `start` to `end` draw on a terminal. Progress bars go back over earlier lines, so a page may
 * overlap the one before it. Rows count from the cursor's row at `start`.
 */
export interface LogPage {
  start: number;
  end: number;
  lines: LogLine[];
  /** The row of the first line. */
  top: number;
  /** The cursor's row at `end`. */
  cursor: number;
  /** It reaches the end of the log, so later output may still change it. */
  open: boolean;
}

export function textOf(line: LogLine): string {
  return line.spans?.map((span) => span.text).join("") ?? "";
}

/** Draws a page over the one that it follows. */
export function joinPages(first: LogPage, second: LogPage): LogPage {
  const at = first.cursor + second.top - first.top;
  const lines = [...second.lines.slice(0, Math.max(0, -at)), ...first.lines];
  second.lines.forEach((line, i) => {
    if (at + i < 0) return;
    const row = Math.max(0, at) + i;
    if (!lines[row]) lines[row] = line;
    else if (line.spans) lines[row] = { offset: lines[row].offset, spans: line.spans };
  });
  return { ...second, start: first.start, lines, top: first.top + Math.min(0, at), cursor: first.cursor + second.cursor };
}

/** Leaves out blank lines that belong to an earlier page, and those from the cursor down, where bars were. */
export function shownLines({ lines, top, cursor }: LogPage): LogLine[] {
  const end = Math.max(cursor - top, lines.findLastIndex((line) => textOf(line).trim()) + 1);
  return lines.slice(0, end).filter((line, i) => line.spans || top + i >= 0);
}
