import type { Command, TextEdit } from "vscode-languageserver";
import type { Range } from "../../base/location";
import type { Section } from "../../dialects/tree";
import type { Analysis, Project } from "../../project/project";
import type { ConfigIndex } from "../configIndex";
import type { Cursor } from "./cursor";

/** What the editor lends to completion. */
export interface CompletionHost {
  snippets: boolean;
  /** Opens the list again, for the value after a key or the next part of a path. */
  suggestAgain?: Command;
  /** Selects a range, for an item whose text goes elsewhere than the cursor. */
  select?(range: Range): Command;
  index(): Promise<ConfigIndex>;
}

export interface CompletionContext {
  project: Project;
  analysis: Analysis;
  cursor: Cursor;
  /** What holds where the file itself says nothing. */
  inherited: Section;
  host: CompletionHost;
}

export function replaceWord({ document, start, end }: Cursor, newText: string): TextEdit {
  return { range: { start: document.positionAt(start), end: document.positionAt(end) }, newText };
}

/** Keeps a list in the order it was made in. */
export function rank(group: number, index: number): string {
  return `${group}${String(index).padStart(4, "0")}`;
}

/** Adds the space that YAML needs, where the cursor touches the colon or the dash. */
export function replaceValue(cursor: Cursor, valueText: string): TextEdit {
  const touches = /[:-]/.test(cursor.document.getText().charAt(cursor.start - 1));
  return replaceWord(cursor, (touches ? " " : "") + valueText);
}
