// Finds the function that would have defined a key, had the script called it. This only words a message.
import type { FileSystem } from "../base/fileSystem";
import { LineIndex } from "../base/lines";
import type { Location } from "../base/location";
import type { KeyPath } from "../dialects/tree";

export function findDefiningFunction(
  key: KeyPath,
  sources: readonly string[],
  files: FileSystem,
): { name: string; at: Location } | undefined {
  if (!key.every((name) => /^\w+$/.test(name))) return undefined;
  const dotted = `.${key.join(".")}`;
  const assignment = new RegExp(String.raw`^[ \t]+(\w+)${dotted.replaceAll(".", "\\.")}[ \t]*=(?!=)`, "gm");
  for (const file of sources) {
    const text = files.read(file)?.text ?? "";
    for (const match of text.includes(dotted) ? text.matchAll(assignment) : []) {
      const start = text.lastIndexOf("\ndef ", match.index) + 1;
      const [, name, parameter] = /^def (\w+)\(\s*(\w+)/.exec(text.slice(start, match.index)) ?? [];
      if (parameter !== match[1] || /^(?:class|if|for) /m.test(text.slice(start, match.index))) continue;
      const lines = new LineIndex(text);
      return { name, at: { file, range: { start: lines.position(start + 4), end: lines.position(start + 4 + name.length) } } };
    }
  }
  return undefined;
}
