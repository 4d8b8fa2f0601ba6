import type { Settings } from "../base/settings";

export interface FolderSettings {
  analysis: Settings;
  inlayHints: boolean;
  codeLens: boolean;
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Record<string, unknown>) : {};
}

const isText = (value: unknown): value is string => typeof value === "string" && value !== "";
const textList = (value: unknown): string[] => (Array.isArray(value) ? value.filter(isText) : []);

function textMap(value: unknown): Record<string, string> {
  return Object.fromEntries(Object.entries(fieldsOf(value)).filter((entry): entry is [string, string] => isText(entry[1])));
}

function readInheritance(value: unknown): Settings["inheritance"] {
  const { key, merge } = fieldsOf(value);
  return isText(key) ? { key, merge: merge === "deep" || merge === "file-by-file" ? merge : undefined } : undefined;
}

/** Reads the `cfgnode` section. People type it, so whatever has the wrong shape counts as unset. */
export function readSettings(section: unknown, interpreter: unknown): FolderSettings {
  const fields = fieldsOf(section);
  return {
    analysis: {
      bindings: textMap(fields.bindings),
      extraPaths: textList(fields.extraPaths),
      interpreter: isText(interpreter) ? interpreter : undefined,
      pathSchemes: textMap(fields.pathSchemes),
      inheritance: readInheritance(fields.inheritance),
      ignoredWarnings: textList(fields.ignoredWarnings),
      exclude: textList(fields.exclude),
    },
    inlayHints: fields.inlayHints !== false,
    codeLens: fields.codeLens !== false,
  };
}
