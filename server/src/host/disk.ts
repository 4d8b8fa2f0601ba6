import { type Dirent, type Stats, opendirSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import type { EntryKind, FileText } from "../base/fileSystem";
import { LIMITS } from "../base/limits";
import { decodeFile } from "./decode";

interface Listed {
  entries: Map<string, EntryKind>;
  /** The paths of the entries that are links. */
  links: string[];
  complete: boolean;
}

export function realPathOnDisk(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function kindOnDisk(path: string): EntryKind | undefined {
  return kindOf(statOf(path));
}

/** Pipes and devices have no kind: reading one could block for ever. */
function kindOf(entry: Pick<Dirent, "isFile" | "isDirectory"> | undefined): EntryKind | undefined {
  return entry?.isFile() ? "file" : entry?.isDirectory() ? "directory" : undefined;
}

function firstEntries(folder: string, count: number): Dirent[] {
  const directory = opendirSync(folder, { bufferSize: 128 });
  try {
    const entries: Dirent[] = [];
    for (let entry; entries.length < count && (entry = directory.readSync());) entries.push(entry);
    return entries;
  } finally {
    directory.closeSync();
  }
}

/** At most `limit` of a folder's entries, sorted. */
export function listOnDisk(folder: string, limit = Infinity): Listed {
  const entries = new Map<string, EntryKind>();
  const links: string[] = [];
  try {
    const found = limit === Infinity ? readdirSync(folder, { withFileTypes: true }) : firstEntries(folder, limit + 1);
    for (const entry of found.slice(0, limit).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const kind = entry.isSymbolicLink() ? kindOnDisk(join(folder, entry.name)) : kindOf(entry);
      if (entry.isSymbolicLink()) links.push(join(folder, entry.name));
      if (kind) entries.set(entry.name, kind);
    }
    return { entries, links, complete: found.length <= limit };
  } catch {
    return { entries, links, complete: true };
  }
}

export function tooLarge(): FileText {
  const message = `The file is larger than ${LIMITS.fileBytes / 2 ** 20} MB, so it is not read.`;
  return { text: "", refusal: { code: "limit", message, certain: false } };
}

export function readOnDisk(path: string): FileText | undefined {
  const stats = statOf(path);
  if (!stats?.isFile()) return undefined;
  try {
    return stats.size > LIMITS.fileBytes ? tooLarge() : decodeFile(readFileSync(path), path);
  } catch (error) {
    return {
      text: "",
      refusal: { code: "unreadable", certain: true, message: `The file cannot be read: ${(error as Error).message}` },
    };
  }
}
