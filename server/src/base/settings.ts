/** The `cfgnode.*` settings that the analysis reads. Relative paths start at the workspace root. */
export interface Settings {
  /** Config glob to script. */
  bindings: Record<string, string>;
  /** Folders to search for modules, after the script's own. */
  extraPaths: string[];
  /** An interpreter whose site-packages are searched. It is never run. */
  interpreter?: string;
  /** `scheme` to folder, for recap's `scheme://` paths. */
  pathSchemes: Record<string, string>;
  /** For inheritance written by hand that is not recognised from the code. */
  inheritance?: { key: string; merge?: "deep" | "file-by-file" };
  /** Codes of warnings and hints not to report. */
  ignoredWarnings: string[];
  /** Globs of files and folders to leave alone. */
  exclude: string[];
}

export const DEFAULT_SETTINGS: Settings = { bindings: {}, extraPaths: [], pathSchemes: {}, ignoredWarnings: [], exclude: [] };

export type Environment = Readonly<Record<string, string | undefined>>;
