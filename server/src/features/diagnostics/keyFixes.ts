import { isDeepStrictEqual } from "node:util";
import type { TextEdit } from "vscode-languageserver";
import type { Location } from "../../base/location";
import type { KeyPath } from "../../dialects/tree";
import { layoutOf, moveKey, removeKey, writtenPath } from "../yamlEdits";
import { type Fix, fixWith } from "./finding";
import type { Subject } from "./subject";

/** The edit that makes the key written at `at` into `to`. A Python config can only have its last name changed. */
export function rekey(subject: Subject, at: Location, from: KeyPath, to: KeyPath): TextEdit | undefined {
  const [oldName, newName] = [from[from.length - 1], to[to.length - 1]];
  const sameSection = isDeepStrictEqual(from.slice(0, -1), to.slice(0, -1));
  if (!subject.isYaml) {
    const written = subject.textIn(at.range);
    const isName = written.replace(/^(["'])(.*)\1$/, "$2") === oldName && /^\w+$/.test(newName);
    return sameSection && isName ? { range: at.range, newText: written.replace(oldName, newName) } : undefined;
  }
  const key = layoutOf(subject.text).keyAt(at.range.start);
  if (!key) return undefined;
  // A key that comes through an alias is written somewhere else than its path says.
  const path = writtenPath(key);
  if (sameSection) return moveKey(subject.text, at.range.start, [...path.slice(0, -1), newName]);
  return isDeepStrictEqual(path, from) ? moveKey(subject.text, at.range.start, to) : undefined;
}

export function removalFix(subject: Subject, at: Location, key: KeyPath, traits: Pick<Fix, "safe" | "preferred"> = {}): Fix[] {
  if (!subject.isYaml) return [];
  return fixWith(`Remove ${key.join(".")}`, removeKey(subject.text, at.range.start), { ...traits, removes: true });
}
