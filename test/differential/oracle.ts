import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ensurePython } from "../hosts/python.mjs";

export interface LoadCase {
  /** "base-list" is yacs with a hand-written loop over a `BASE` list. */
  library: "yacs" | "fvcore" | "recap" | "base-list";
  /** An absolute path. */
  file: string;
  /** Python that fills or rebinds `_C`; `CN` is the library's node class. recap has none. */
  defaults?: string;
  /** Files to merge first. */
  earlier?: string[];
  /** Words for `merge_from_list`. */
  overrides?: string[];
  /** fvcore's `allow_unsafe`. */
  unsafe?: boolean;
  /** recap's translators: scheme to folder. */
  schemes?: Record<string, string>;
}

/** `error` is the exception's class name. */
type Answer<T> = Partial<T> & { error?: string; message?: string };

/** Puts one of the questions in oracle.py for each case. Each call starts Python once, so pass all cases together. */
export function askPython(question: string, cases: unknown[]): Answer<{ repr: string }>[] {
  const output = execFileSync(ensurePython(), ["-B", "-X", "utf8", join(__dirname, "oracle.py")], {
    input: JSON.stringify({ question, cases }),
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return JSON.parse(output);
}

/** What the real library makes of each file: the repr of every leaf by dotted key, or its exception. */
export function loadWithLibrary(cases: LoadCase[]): Answer<{ values: Record<string, string> }>[] {
  return askPython("load", cases);
}
