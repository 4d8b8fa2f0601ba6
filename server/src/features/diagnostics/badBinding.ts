import { LineIndex } from "../../base/lines";
import { type Location, startOfFile } from "../../base/location";
import type { Finding } from "./finding";
import type { Subject } from "./subject";

/** A `# cfgnode:` comment or the `bindings` setting names a script that cannot load this file. */
export function badBinding({ binding, text, file }: Subject): Finding[] {
  if (!binding.complaint) return [];
  return [
    { code: "bad-binding", severity: "warning", message: binding.complaint, at: commentIn(file, text) ?? startOfFile(file) },
  ];
}

function commentIn(file: string, text: string): Location | undefined {
  const match = /#[ \t]*cfgnode:.*\.py\b/.exec(text);
  return match ? { file, range: new LineIndex(text).range(match.index, match.index + match[0].length) } : undefined;
}
