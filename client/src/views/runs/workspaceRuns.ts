import * as vscode from "vscode";
import { RunManager } from "../../runs/manager";
import type { QueueLimits } from "../../runs/request";
import type { Run } from "../../runs/run";
import { showWarning } from "./messages";
import type { LocatedRun } from "./service";

interface Folder {
  manager: RunManager;
  watcher?: vscode.Disposable;
  runs: Map<string, LocatedRun>;
}

/** The runs of every open folder, kept current. */
export class WorkspaceRuns implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly folders = new Map<string, Folder>();
  private readonly subscriptions: vscode.Disposable[];

  constructor(private readonly supervisor: string) {
    this.subscriptions = [
      this.changed,
      vscode.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        removed.forEach((folder) => this.close(folder.uri.fsPath));
        this.open(added);
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (!change.affectsConfiguration("cfgnode.runs") || !vscode.workspace.isTrusted) return;
        this.folders.forEach(({ manager }) => manager.applyLimits());
      }),
    ];
    this.open(vscode.workspace.workspaceFolders ?? []);
  }

  manager(root: string): RunManager {
    const known = this.folders.get(root);
    if (known) return known.manager;
    const manager = new RunManager({ root, supervisor: this.supervisor, limits: () => limitsOf(root) });
    const folder: Folder = { manager, runs: new Map() };
    this.folders.set(root, folder);
    folder.watcher = manager.watch((runs, notices) => {
      folder.runs = new Map(runs.map((run) => [run.id, { root, run }]));
      notices.forEach((notice) => void showWarning(notice));
      this.changed.fire();
    });
    return manager;
  }

  /** Folder by folder, the newest first. */
  all(): LocatedRun[] {
    return [...this.folders.values()].flatMap((folder) => [...folder.runs.values()]);
  }

  /** Looks on disk for a run too new to have been listed. */
  find(root: string, id: string): Run | undefined {
    const manager = this.manager(root);
    return this.folders.get(root)?.runs.get(id)?.run ?? manager.get(id);
  }

  dispose(): void {
    this.folders.forEach((folder) => folder.watcher?.dispose());
    this.subscriptions.forEach((subscription) => subscription.dispose());
  }

  private open(folders: readonly vscode.WorkspaceFolder[]): void {
    for (const { uri } of folders) if (uri.scheme === "file") this.manager(uri.fsPath);
  }

  private close(root: string): void {
    this.folders.get(root)?.watcher?.dispose();
    this.folders.delete(root);
    this.changed.fire();
  }
}

export function runSettings(root: string): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("cfgnode.runs", vscode.Uri.file(root));
}

function limitsOf(root: string): QueueLimits {
  const settings = runSettings(root);
  return { maxParallel: settings.get("maxParallel", 0), gpuSlots: settings.get<(string | number)[]>("gpuSlots", []).map(String) };
}
