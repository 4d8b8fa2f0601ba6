// Where in the source a key is written or read.
import type { Location } from "../../../base/location";
import type { PyValue } from "../../../python/data";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import type { Site } from "../../../python/runtime/values";
import type { Syntax } from "../../../python/syntax";
import type { KeyPath, Layer } from "../../tree";
import { describeSite, type SiteFacts } from "../sites";

export interface Place extends SiteFacts {
  /** The value as it was given, where that says more than the interpreter's does. */
  data?: PyValue;
  /** Where the value comes from another config: what the files of that one did to it. */
  layers?: readonly Layer[];
}

export function statementAt(py: Interpreter): Location {
  return py.locate(py.frame.statement);
}

export function placeOf(py: Interpreter, site?: Site): Place {
  return describeSite(site ?? { keyAt: statementAt(py), valueAt: statementAt(py) });
}

function findKey(code: Syntax, name: string): Syntax | undefined {
  if (!code.text.includes(name)) return undefined;
  const key = code.field("attribute") ?? code.field("subscript");
  const inner = code.children.map((child) => findKey(child, name)).find(Boolean);
  return inner ?? (key?.text.replace(/^(["'])(.*)\1$/, "$2") === name ? key : undefined);
}

/** The `.name` or `["name"]` in the statement that is running. */
export function keyReadAt(py: Interpreter, name: string): Location {
  const { statement } = py.frame;
  return py.locate((statement && findKey(statement, name)) ?? statement);
}

/** The place of each name in `cfg.A.B`, given that of the last. A section that is not spelled there gets that one too. */
export function placesOfPath(py: Interpreter, key: KeyPath, last: Location): Location[] {
  const { line, character } = last.range.start;
  let before = last.file === py.frame.module.file ? py.frame.module.lines[line].slice(0, character) : "";
  const sections = key
    .slice(0, -1)
    .reverse()
    .map((name): Location => {
      const start = before.lastIndexOf(name);
      if (start < 0) return last;
      before = before.slice(0, start);
      return { file: last.file, range: { start: { line, character: start }, end: { line, character: start + name.length } } };
    });
  return [...sections.reverse(), last];
}
