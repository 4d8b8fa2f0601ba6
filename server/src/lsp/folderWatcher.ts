import { existsSync, type FSWatcher, watch } from "node:fs";
import { join } from "node:path";

export type ChangeKind = "changed" | "created" | "deleted";

/** Watches are a scarce resource, shared with the user's other programs. */
const MAX_FOLDERS = 2000;

/** Watches single folders, for what the client does not: files outside the workspace, or all where it has no watcher. */
export class FolderWatcher {
  private readonly watchers = new Map<string, FSWatcher | undefined>();

  constructor(private readonly onChange: (path: string, kind: ChangeKind) => void) {}

  watch(folder: string): void {
    if (this.watchers.has(folder) || this.watchers.size >= MAX_FOLDERS) return;
    try {
      const watcher = watch(folder, { persistent: false }, (event, name) => name && this.report(join(folder, name), event));
      this.watchers.set(
        folder,
        watcher.on("error", () => this.release(folder)),
      );
    } catch {
      // The folder is missing or closed to us. Its parent's watch tells us if it appears.
      this.watchers.set(folder, undefined);
    }
  }

  private report(path: string, event: "rename" | "change"): void {
    if (event === "change") return this.onChange(path, "changed");
    if (this.watchers.has(path)) this.release(path);
    this.onChange(path, existsSync(path) ? "created" : "deleted");
  }

  /** A folder that is made again needs a new watch, which its next use sets. */
  private release(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }
}
