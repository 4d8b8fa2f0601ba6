// Reading and writing the small files of a run folder, which may have come with a repository or been cut short.
import { createHash, randomBytes } from "node:crypto";
import {
  closeSync,
  lstatSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { errorCode } from "../errors";

export const RECORD = "run.json";
export const LAUNCH = "launch.json";
export const PROVENANCE = "provenance.json";
export const DIFF = "uncommitted.diff";
export const LOG = "output.log";
export const START = "started.json";
export const EXIT = "exit.json";
/** Space set aside for the exit status, so that a full disk cannot lose it. */
export const EXIT_RESERVE = ".exit";
export const STOP = "stop";
export const SLURM_JOB = "slurm.json";
export const SLURM_SCRIPT = "job.sh";
/** The plan's frozen files. They are copied up into the run's folder only where they are needed. */
export const FROZEN = ".frozen";

export const OWN_FILES = [
  RECORD,
  LAUNCH,
  PROVENANCE,
  DIFF,
  LOG,
  START,
  EXIT,
  EXIT_RESERVE,
  STOP,
  SLURM_JOB,
  SLURM_SCRIPT,
  FROZEN,
];

const LARGEST_READ = 32 * 1024 * 1024;

/** Describes the path itself, not what it links to. */
export function inspect(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Undefined for anything but a readable regular file of a sane size. */
export function readText(path: string): string | undefined {
  const stats = inspect(path);
  if (!stats?.isFile() || stats.size > LARGEST_READ) return undefined;
  try {
    return readFileSync(path, "utf8");
  } catch {
    return undefined;
  }
}

export function readJson(path: string): unknown {
  const text = readText(path);
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The last few kilobytes of a log. */
export function readTail(path: string): string {
  const stats = inspect(path);
  if (!stats?.isFile()) return "";
  const buffer = Buffer.alloc(Math.min(stats.size, 16 * 1024));
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    return buffer.toString("utf8", 0, readSync(descriptor, buffer, 0, buffer.length, stats.size - buffer.length));
  } catch {
    return "";
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Windows refuses to replace a file for as long as another process is reading it. */
function replace(from: string, to: string, triesLeft = process.platform === "win32" ? 50 : 0): void {
  try {
    renameSync(from, to);
  } catch (error) {
    if (triesLeft === 0 || !["EPERM", "EBUSY", "EACCES"].includes(errorCode(error) ?? "")) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    replace(from, to, triesLeft - 1);
  }
}

/** Readers see the old content or the new, never a part. A link at `path` is replaced, not followed. */
export function writeJson(path: string, value: unknown): void {
  const temporary = `${path}.${randomBytes(4).toString("hex")}.tmp`;
  try {
    writeFileSync(temporary, `${JSON.stringify(value, undefined, 2)}\n`, { flag: "wx" });
    replace(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

export function sha256(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Null where the file is missing or cannot be read. A very large file is known by its size and time. */
export function hashFile(path: string): string | null {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return null;
    return sha256(stats.size > LARGEST_READ ? `${stats.size} ${stats.mtimeMs}` : readFileSync(path));
  } catch {
    return null;
  }
}

export function changedFiles(hashes: Record<string, string | null>): string[] {
  return Object.keys(hashes).filter((path) => hashFile(path) !== hashes[path]);
}
