import { randomBytes } from "node:crypto";
import { mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { basename, join } from "node:path";
import { inspect } from "./files";

/** A batch is one submission. Its single run has its id; the trials of a sweep add `-0`, `-1` and so on. */
const RUN_ID = /^(\d{8}-\d{6}-[0-9a-f]{6})(?:-(\d+))?$/;
const QUEUE = ".queue";

export function newBatchId(now = new Date()): string {
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  const stamp = local.toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", "-");
  return `${stamp}-${randomBytes(3).toString("hex")}`;
}

export function batchOf(runFolder: string): { batch: string; position?: string } {
  const [, batch = "", position] = RUN_ID.exec(basename(runFolder)) ?? [];
  return { batch, position };
}

export function queueFolderOf(runFolder: string): string {
  return join(runFolder, "..", QUEUE);
}

/** The folder of a workspace's runs. No part of it may be a link, since a repository could point one anywhere. */
export class RunStore {
  readonly folder: string;
  private readonly levels: string[];

  constructor(root: string) {
    // Resolved, so that windows which reach one workspace by different paths agree on its runs' folders.
    const realRoot = inspect(root) ? realpathSync.native(root) : root;
    this.folder = join(realRoot, ".cfgnode", "runs");
    this.levels = [join(realRoot, ".cfgnode"), this.folder];
  }

  create(): void {
    for (const level of [...this.levels, join(this.folder, QUEUE)]) {
      if (!inspect(level)) mkdirSync(level, { recursive: true });
      if (!inspect(level)?.isDirectory())
        throw new Error(`${level} is a link or a file, and runs are kept only in a real folder`);
    }
    // It ignores itself too, and leaves the rest of .cfgnode/ free to be committed.
    const ignoreFile = join(this.folder, ".gitignore");
    if (!inspect(ignoreFile)) writeFileSync(ignoreFile, "*\n");
  }

  async ids(): Promise<string[]> {
    if (!this.exists()) return [];
    const entries = await readdir(this.folder, { withFileTypes: true }).catch(() => []);
    return entries.filter((entry) => entry.isDirectory() && RUN_ID.test(entry.name)).map((entry) => entry.name);
  }

  /** Undefined unless the id names a real folder directly inside the store. */
  folderOf(id: string): string | undefined {
    const folder = join(this.folder, id);
    return RUN_ID.test(id) && this.exists() && inspect(folder)?.isDirectory() ? folder : undefined;
  }

  existingQueueFolder(): string | undefined {
    const folder = join(this.folder, QUEUE);
    return this.exists() && inspect(folder)?.isDirectory() ? folder : undefined;
  }

  private exists(): boolean {
    return this.levels.every((level) => inspect(level)?.isDirectory());
  }
}
