import type * as vscode from "vscode";
import type { RunManager } from "../../runs/manager";
import type { RerunOptions } from "../../runs/request";
import type { Run } from "../../runs/run";

/** A run, with the folder whose `.cfgnode/runs` holds it. */
export interface LocatedRun {
  root: string;
  run: Run;
}

export type EnvironmentSource = (root: string) => Promise<RerunOptions>;

/** What the rest of the extension may ask of the Runs view. A `root` is a workspace folder's path, or a lone file's folder. */
export interface RunsService {
  /** From then on, the view shows that folder's runs. */
  manager(root: string): RunManager;
  showLog(root: string, runId: string, column?: vscode.ViewColumn): void;
  /** Shows a sweep's group in the tree. */
  revealSweep(root: string, sweepId: string): Promise<void>;
  /** The run that a command's argument means. With no argument it takes the selected run, or asks. */
  pick(argument: unknown): Promise<LocatedRun | undefined>;
  /** Names where reruns get their secrets, and foreign runs their interpreter. */
  useEnvironments(source: EnvironmentSource): void;
}
