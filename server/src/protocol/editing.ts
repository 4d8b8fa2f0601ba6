// Requests about configs. Files are URIs here.
import type { Diagnostic } from "vscode-languageserver";

export interface FileParams {
  uri: string;
}

export interface LoaderSummary {
  script: string;
  /** The script's path from the workspace root, as a `# cfgnode:` comment takes it. */
  label: string;
  dialect: string;
  /** Such as "all 42 keys fit". */
  fit: string;
}

export interface BindingSummary {
  /** Absent where no schema was found. */
  loader?: LoaderSummary;
  by: "comment" | "setting" | "evidence" | "bases";
}

export interface ConfigSummary {
  uri: string;
  bases: string[];
  errors: number;
  warnings: number;
}

export interface CheckSummary {
  checked: number;
  skipped: number;
  errors: number;
  warnings: number;
  cancelled: boolean;
}

export interface EditingRequests {
  /** Null for a file that is not a config. */
  "cfgnode/binding": { params: FileParams; result: BindingSummary | null };
  /** Every loader that the file could be bound to, best first. */
  "cfgnode/loaders": { params: FileParams; result: LoaderSummary[] };
  /** Markdown. */
  "cfgnode/explain": { params: FileParams; result: string };
  /** YAML that the real library loads to the same values. `origins: false` suits a diff. */
  "cfgnode/effectiveConfig": { params: FileParams & { changedOnly?: boolean; origins?: boolean }; result: string | null };
  /** The text of a new config at `target` that inherits from `uri`, or why there can be none. */
  "cfgnode/childConfig": { params: FileParams & { target: string }; result: { text: string } | { refusal: string } };
  "cfgnode/configs": { params: Record<string, never>; result: ConfigSummary[] };
  /** Publishes diagnostics for every config. Reports work-done progress and can be cancelled. */
  "cfgnode/checkAll": { params: { workDoneToken?: string }; result: CheckSummary };
  /** Where a dotted key is set in a config's chain, or where it is defined. */
  "cfgnode/locateKey": { params: FileParams & { key: string }; result: { uri: string; range: Diagnostic["range"] } | null };
}

/** Sent, coalesced and without parameters, when earlier answers may be out of date. */
export const ANALYSIS_CHANGED = "cfgnode/analysisChanged";

/**
 * What only the client knows. It is sent as `initializationOptions`, and again, whole, with `CLIENT_STATE_CHANGED`.
 * Everything else comes from the `cfgnode` configuration section.
 */
export interface ClientState {
  /** The Python whose site-packages are searched. The server never runs it. */
  interpreter?: string;
  /** Workspace folder URI to interpreter; it wins over `interpreter`. */
  interpreters?: Record<string, string>;
  /** yaml-language-server checks the same files, so the syntax errors that it reports are left to it. */
  yamlServerActive?: boolean;
  /** Completion items may then run VS Code's built-in commands. */
  isVsCode?: boolean;
}

export const CLIENT_STATE_CHANGED = "cfgnode/clientStateChanged";

/** The client's commands that code lenses name. The first argument of each is the config's URI. */
export const LENS_COMMANDS = {
  launch: "cfgnode.launch",
  effectiveConfig: "cfgnode.showEffectiveConfig",
  /** Further arguments: the lens's position, and the LSP locations to peek at. */
  showLocations: "cfgnode.showLocations",
} as const;
