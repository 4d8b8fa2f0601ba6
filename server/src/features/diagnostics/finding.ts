import type { TextEdit } from "vscode-languageserver";
import type { Location } from "../../base/location";
import type { Problem } from "../../dialects/problem";

/** Public, and listed in docs/diagnostics.md: a code is never renamed or reused. */
export type FindingCode =
  | Problem["code"]
  | "base-error"
  | "bad-binding"
  | "missing-module"
  | "duplicate-key"
  | "literal-as-string"
  | "escape-in-path"
  | "surprising-number"
  | "redundant-override"
  | "undefined-key"
  | "accidental-key"
  | "missing-comma"
  | "stray-comma"
  | "not-a-config"
  | "internal-error";

export interface Fix {
  title: string;
  edits: TextEdit[];
  /** Set where the edits are to another file than the finding's. */
  file?: string;
  /** It can only mean what the user meant, so "Fix all" applies it unasked. */
  safe?: boolean;
  /** The likeliest of several, though it needs the user's eye. */
  preferred?: boolean;
  /** It removes the key, which can be offered for all findings of a code at once. */
  removes?: boolean;
}

export interface Finding {
  code: FindingCode;
  severity: Problem["severity"];
  message: string;
  at: Location;
  related?: { message: string; at: Location }[];
  /** Worked out only when asked for. */
  fixes?: () => Fix[];
}

/** A list of the one fix, or none where the edit cannot be made. */
export function fixWith(title: string, edit: TextEdit | undefined, traits: Omit<Fix, "title" | "edits"> = {}): Fix[] {
  return edit ? [{ title, edits: [edit], ...traits }] : [];
}
