export type EntryKind = "file" | "directory";

export interface FileText {
  text: string;
  /** Why Python would refuse these bytes, or why we did not read them. `text` is then our best reading. */
  refusal?: Refusal;
}

export interface Refusal {
  code: "encoding" | "limit" | "unreadable";
  message: string;
  /** False where Python might still read the file. */
  certain: boolean;
  /** The first character at fault, as an offset in `text`. */
  offset?: number;
}

/** The core's only view of the world: open buffers over the disk. Paths are absolute; no method throws. */
export interface FileSystem {
  /** Undefined where there is no such file. Returns the same object until the file changes. */
  read(path: string): FileText | undefined;
  /** Names in sorted order, links followed. Empty where there is no such folder. */
  list(folder: string): ReadonlyMap<string, EntryKind>;
  /** Like `list`, but stops after `limit` entries, so that a folder of data is not listed whole. */
  sample(folder: string, limit: number): { entries: ReadonlyMap<string, EntryKind>; complete: boolean };
  kind(path: string): EntryKind | undefined;
  realPath(path: string): string;
}
