import type { InlayHint } from "vscode-languageserver";
import type { Position, Range } from "../base/location";
import { entryAt, type Layer } from "../dialects/tree";
import type { Analysis } from "../project/project";
import { sameValue } from "../python/equality";
import type { SourceEntry } from "../python/source";
import { isBaseKey, ownKeys } from "./configKeys";
import { placeLabel, valueLabel } from "./labels";
import { code, link } from "./markdown";

const HINT_LIMIT = 40;
const TOOLTIP_LIMIT = 400;

/** After each value, the one that it replaces. A line that changes nothing is shown faded instead. */
export function inlayHints(analysis: Analysis, range: Range): InlayHint[] {
  return ownKeys(analysis).flatMap(({ path, entry, dropped }) => {
    const leaf = entryAt(analysis.resolution.root, path);
    if (dropped || leaf?.kind !== "leaf" || isBaseKey(analysis, path)) return [];
    const own = leaf.history.findLast(({ role }) => role === "file");
    const replaced = leaf.history.findLast(({ role }) => role === "default" || role === "base");
    const position = hintPosition(entry);
    if (!own || !replaced || sameValue(own.value, replaced.value)) return [];
    if (position.line < range.start.line || position.line > range.end.line) return [];
    const tooltip = { kind: "markdown", value: describe(replaced) } as const;
    return [{ position, label: `was ${valueLabel(replaced.value, HINT_LIMIT)}`, paddingLeft: true, tooltip }];
  });
}

/** A block of lines has its hint after the key's colon, where it cannot be taken for the last item's. */
function hintPosition({ keyAt, value }: SourceEntry): Position {
  const isBlock = value.written?.style === "block" || value.written?.style === "literal";
  return isBlock ? { line: keyAt.range.end.line, character: keyAt.range.end.character + 1 } : value.at.range.end;
}

function describe({ value, keyAt }: Layer): string {
  return `Replaces ${code(valueLabel(value, TOOLTIP_LIMIT))}${keyAt ? ` from ${link(placeLabel(keyAt), keyAt)}` : ""}`;
}
