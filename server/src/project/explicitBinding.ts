// A binding that the user chose, by a comment or by the setting.
import { dirname, resolve } from "node:path";
import picomatch from "picomatch";
import type { Settings } from "../base/settings";
import type { Layout } from "./layout";

export interface Choice {
  by: "comment" | "setting";
  written: string;
  /** Absent where there is no such file. */
  script?: string;
}

const COMMENT = /^[ \t]*#[ \t]*cfgnode:[ \t]*(?!ignore(?:-file)?(?:\[|\s|$))(\S.*?)[ \t]*\r?$/m;

export function explicitChoice(config: string, layout: Layout, settings: Settings): Choice | undefined {
  const { root, files } = layout;
  const existing = (written: string, folders: string[]): string | undefined =>
    folders.map((folder) => resolve(folder, written)).find((path) => files.kind(path) === "file");
  const commented = COMMENT.exec(files.read(config)?.text ?? "")?.[1];
  if (commented) return { by: "comment", written: commented, script: existing(commented, [root, dirname(config)]) };
  const label = layout.label(config);
  const matching = Object.entries(settings.bindings).filter(
    ([glob]) => glob === label || (glob && picomatch.isMatch(label, glob, { dot: true })),
  );
  // The longest pattern is the most specific.
  const written = matching.sort(([a], [b]) => b.length - a.length)[0]?.[1];
  return written ? { by: "setting", written, script: existing(written, [root]) } : undefined;
}
