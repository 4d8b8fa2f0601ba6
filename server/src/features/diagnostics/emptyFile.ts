import { layoutOf } from "../yamlEdits";
import { type Fix, fixWith } from "./finding";
import type { Subject } from "./subject";

export function emptyFileFixes({ text, isYaml }: Subject): Fix[] {
  if (!isYaml) return [];
  const yaml = layoutOf(text);
  const lead = text === "" || text.endsWith("\n") ? "" : yaml.eol;
  return fixWith("Write an empty config: {}", yaml.edit(text.length, text.length, `${lead}{}${yaml.eol}`));
}
