/** Zero-based, in UTF-16 code units, as in LSP. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

/** `file` is an absolute path, never a URI. */
export interface Location {
  file: string;
  range: Range;
}

export function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

/** The end counts as inside, because a cursor there still touches the text. */
export function rangeContains(range: Range, position: Position): boolean {
  return comparePositions(range.start, position) <= 0 && comparePositions(position, range.end) <= 0;
}

export function startOfFile(file: string): Location {
  const start = { line: 0, character: 0 };
  return { file, range: { start, end: start } };
}
