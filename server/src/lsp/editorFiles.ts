import { dirname } from "node:path";
import type { FileText } from "../base/fileSystem";
import { WorkspaceFiles } from "../host/workspaceFiles";

/** Files that stay in use while they change: a file reached through a link sees the edits made under its other names. */
export class EditorFiles extends WorkspaceFiles {
  private readonly realPaths = new Map<string, string>();
  private readonly namesByRealPath = new Map<string, Set<string>>();
  private readonly openTexts = new Map<string, string>();
  private readonly usedFolders = new Set<string>();

  /** `onUse` hears of each folder whose content an answer may rest on. */
  constructor(private readonly onUse: (folder: string) => void) {
    super();
  }

  override read(path: string): FileText | undefined {
    if (!this.realPaths.has(path)) {
      const openText = this.openTexts.get(this.register(path));
      if (openText !== undefined) super.setBuffer(path, openText);
    }
    return super.read(path);
  }

  override sample(folder: string, limit: number): ReturnType<WorkspaceFiles["sample"]> {
    this.use(folder);
    return super.sample(folder, limit);
  }

  override setBuffer(path: string, text: string | undefined): void {
    const realPath = this.realPaths.get(path) ?? this.register(path);
    if (text === undefined) this.openTexts.delete(realPath);
    else this.openTexts.set(realPath, text);
    for (const name of this.namesOf(path)) super.setBuffer(name, text);
  }

  /** `path`, and the other paths by which the same file has been read. */
  namesOf(path: string): string[] {
    return [...new Set([path, ...(this.namesByRealPath.get(this.realPaths.get(path) ?? path) ?? [])])];
  }

  isOpen(path: string): boolean {
    return this.openTexts.has(this.realPaths.get(path) ?? path);
  }

  /** Whether an answer may rest on this file or folder. */
  hasBeenUsed(path: string): boolean {
    return this.realPaths.has(path) || this.usedFolders.has(path);
  }

  /** A link may point elsewhere after a change on disk. An open file keeps its identity until it is closed. */
  override forget(path: string): void {
    super.forget(path);
    const realPath = this.realPaths.get(path);
    if (realPath === undefined || this.openTexts.has(realPath)) return;
    this.realPaths.delete(path);
    this.namesByRealPath.get(realPath)?.delete(path);
  }

  private use(folder: string): void {
    this.usedFolders.add(folder);
    this.onUse(folder);
  }

  private register(path: string): string {
    const realPath = this.realPath(path);
    this.realPaths.set(path, realPath);
    this.namesByRealPath.set(realPath, (this.namesByRealPath.get(realPath) ?? new Set<string>()).add(path));
    this.use(dirname(path));
    this.use(dirname(realPath));
    return realPath;
  }
}
