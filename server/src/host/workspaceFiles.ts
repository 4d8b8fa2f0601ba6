import { basename, dirname, join, sep } from "node:path";
import type { EntryKind, FileSystem, FileText } from "../base/fileSystem";
import { LIMITS } from "../base/limits";
import { kindOnDisk, listOnDisk, readOnDisk, realPathOnDisk, tooLarge } from "./disk";

/** Open buffers over the disk. The disk is read once, until `forget` says that it changed. */
export class WorkspaceFiles implements FileSystem {
  private readonly buffers = new Map<string, FileText>();
  private readonly texts = new Map<string, FileText | undefined>();
  private readonly listings = new Map<string, Map<string, EntryKind>>();
  private readonly resolved = new Map<string, string>();
  private readonly links = new Set<string>();
  /** Folders with something cached in or under them. */
  private readonly folders = new Set<string>();

  read(path: string): FileText | undefined {
    const buffer = this.buffers.get(path);
    if (!buffer) return this.readSaved(path);
    // An editor saves a file in the encoding it has, so the disk's fault is the buffer's too.
    const refusal = this.readSaved(path)?.refusal;
    const inherited = refusal?.code === "encoding" ? refusal : undefined;
    if (buffer.refusal === inherited || buffer.refusal?.code === "limit") return buffer;
    const updated = { text: buffer.text, refusal: inherited };
    this.buffers.set(path, updated);
    return updated;
  }

  private readSaved(path: string): FileText | undefined {
    if (!this.texts.has(path)) this.remember(this.texts, path, readOnDisk(path));
    return this.texts.get(path);
  }

  private remember<T>(cache: Map<string, T>, path: string, value: T): void {
    cache.set(path, value);
    for (let folder = dirname(path); !this.folders.has(folder); folder = dirname(folder)) this.folders.add(folder);
  }

  list(folder: string): ReadonlyMap<string, EntryKind> {
    return this.sample(folder, Infinity).entries;
  }

  sample(folder: string, limit: number): { entries: ReadonlyMap<string, EntryKind>; complete: boolean } {
    const known = this.listings.get(folder);
    if (known && known.size <= limit) return { entries: known, complete: true };
    const found = listOnDisk(folder, limit);
    for (const link of found.links) this.links.add(link);
    if (found.complete) this.remember(this.listings, folder, found.entries);
    return found;
  }

  kind(path: string): EntryKind | undefined {
    if (this.buffers.has(path)) return "file";
    return this.listings.get(dirname(path))?.get(basename(path)) ?? kindOnDisk(path);
  }

  realPath(path: string): string {
    let real = this.resolved.get(path);
    if (real === undefined) this.resolved.set(path, (real = this.findRealPath(path)));
    return real;
  }

  /** An entry that its folder's listing shows to be no link costs no system call. */
  private findRealPath(path: string): string {
    const [folder, name] = [dirname(path), basename(path)];
    const isPlain = this.listings.get(folder)?.has(name) && !this.links.has(path);
    return isPlain ? join(this.realPath(folder), name) : realPathOnDisk(path);
  }

  /** Undefined closes the buffer. */
  setBuffer(path: string, text: string | undefined): void {
    if (text === undefined) this.buffers.delete(path);
    else if (text.length > LIMITS.fileBytes) this.buffers.set(path, tooLarge());
    else this.buffers.set(path, { text: text.replace(/^\ufeff/, "") });
  }

  /** `path` may be a file or a whole folder. */
  forget(path: string): void {
    this.resolved.clear();
    if (this.folders.has(path)) {
      for (const cache of [this.texts, this.listings]) {
        for (const known of cache.keys()) if (known.startsWith(path + sep)) cache.delete(known);
      }
    }
    this.texts.delete(path);
    for (let folder = path; folder !== dirname(folder); folder = dirname(folder)) this.listings.delete(folder);
  }
}
