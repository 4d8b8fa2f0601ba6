import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Draft } from "../../webviews/form/contract";
import { objectOf, readDraft, withoutSecrets } from "./draft";

export const PRESETS_FILE = ".vscode/cfgnode-presets.json";

interface Stored {
  version: 1;
  presets: Record<string, unknown>;
}

/** Throws for a file that it cannot read, so that saving never overwrites one. */
function readStored(root: string): Stored {
  const file = join(root, PRESETS_FILE);
  if (!existsSync(file)) return { version: 1, presets: {} };
  let json: Record<string, unknown>;
  try {
    json = objectOf(JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, "")));
  } catch (error) {
    throw new Error(`${PRESETS_FILE} cannot be read: ${(error as Error).message}`, { cause: error });
  }
  if (Number(json.version) > 1)
    throw new Error(`${PRESETS_FILE} was written by a newer CfgNode. Update the extension to use it.`);
  const hasPresets = json.presets === objectOf(json.presets) && !Array.isArray(json.presets);
  if (json.version !== 1 || !hasPresets) throw new Error(`${PRESETS_FILE} must hold "version": 1 and an object of "presets".`);
  return { ...json, version: 1, presets: objectOf(json.presets) };
}

export function readPresets(root: string): Map<string, Draft> {
  const entries = Object.entries(readStored(root).presets).flatMap(([name, stored]) => {
    const draft = readDraft({ ...objectOf(stored), version: 1 });
    return draft ? [[name, draft] as const] : [];
  });
  return new Map(entries);
}

/** Saves a preset, or deletes it where `draft` is undefined. The others stay as they are written. */
export function writePreset(root: string, name: string, draft: Draft | undefined): void {
  const stored = readStored(root);
  const preset = draft && { ...readDraft(withoutSecrets(draft)), version: undefined };
  const file = join(root, PRESETS_FILE);
  const unfinished = `${file}.${process.pid}.tmp`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(unfinished, `${JSON.stringify({ ...stored, presets: { ...stored.presets, [name]: preset } }, null, 2)}\n`);
  renameSync(unfinished, file);
}
