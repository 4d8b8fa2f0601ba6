import { startOfFile } from "../../base/location";
import type { Finding } from "./finding";
import type { Subject } from "./subject";

/** A `# cfgnode:` comment or the `bindings` setting names a script that cannot load this file. */
export function badBinding({ binding, text, file }: Subject): Finding[] {
  if (!binding.complaint) return [];
  const lines = text.split(/\r?\n/);
  const line = lines.findIndex((content) => /^\s*#\s*cfgnode:(?!\s*ignore\b(?![\w./-]*\.py))/.test(content));
  const range = { start: { line, character: lines[line]?.indexOf("#") }, end: { line, character: lines[line]?.trimEnd().length } };
  return [{ code: "bad-binding", severity: "warning", message: binding.complaint, at: line < 0 ? startOfFile(file) : { file, range } }];
}
