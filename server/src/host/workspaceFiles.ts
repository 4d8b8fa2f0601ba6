import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import type { EntryKind, FileSystem, FileText } from "../base/fileSystem";

function kindOnDisk(path: string): EntryKind | undefined {
  try {
    return kindOf(statSync(path, { throwIfNoEntry: false }));
  } catch {
    return undefined;
  }
}

/** Pipes and devices have no kind: reading one could block for ever. */
function kindOf(entry: Pick<Dirent, "isFile" | "isDirectory"> | undefined): EntryKind | undefined {
  return entry?.isFile() ? "file" : entry?.isDirectory() ? "directory" : undefined;
}

function listOnDisk(folder: string): [string, EntryKind | undefined][] {
  try {
    return readdirSync(folder, { withFileTypes: true }).map((entry) => [
      entry.name,
      entry.isSymbolicLink() ? kindOnDisk(join(folder, entry.name)) : kindOf(entry),
    ]);
  } catch {
    return [];
  }
}

function readOnDisk(path: string): FileText | undefined {
  if (kindOnDisk(path) !== "file") return undefined;
  try {
    return { text: readFileSync(path, "utf8") };
  } catch (error) {
    return { text: "", refusal: { code: "unreadable", certain: true, message: `The file cannot be read: ${(error as Error).message}` } };
  }
}

/** Open buffers over the disk. The disk is read once, until `forget` says that it changed. */
export class WorkspaceFiles implements FileSystem {
  private readonly buffers = new Map<string, FileText>();
  private readonly texts = new Map<string, FileText | undefined>();
  private readonly listings = new Map<string, Map<string, EntryKind>>();

  read(path: string): FileText | undefined {
    const buffer = this.buffers.get(path);
    if (buffer) return buffer;
    if (!this.texts.has(path)) this.texts.set(path, readOnDisk(path));
    return this.texts.get(path);
  }

  list(folder: string): ReadonlyMap<string, EntryKind> {
    let listing = this.listings.get(folder);
    if (!listing) {
      const entries = listOnDisk(folder).filter((entry): entry is [string, EntryKind] => entry[1] !== undefined);
      listing = new Map(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
      this.listings.set(folder, listing);
    }
    return listing;
  }

  kind(path: string): EntryKind | undefined {
    if (this.buffers.has(path)) return "file";
    return this.listings.get(dirname(path))?.get(basename(path)) ?? kindOnDisk(path);
  }

  realPath(path: string): string {
    try {
      return realpathSync.native(path);
    } catch {
      return path;
    }
  }

  /** Undefined closes the buffer. */
  setBuffer(path: string, text: string | undefined): void {
    if (text === undefined) this.buffers.delete(path);
    else this.buffers.set(path, { text });
  }

  /** `path` may be a file or a whole folder. */
  forget(path: string): void {
    if (this.listings.has(path)) {
      for (const cache of [this.texts, this.listings]) {
        for (const known of cache.keys()) if (known.startsWith(path + sep)) cache.delete(known);
      }
    }
    this.texts.delete(path);
    for (let folder = path; folder !== dirname(folder); folder = dirname(folder)) this.listings.delete(folder);
  }
}
