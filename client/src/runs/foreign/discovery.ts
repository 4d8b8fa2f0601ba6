import { opendir } from "node:fs/promises";
import { join } from "node:path";

export const CASCADE_FOLDER = ".cascade";

const DEEPEST = 3;
const MOST_FOLDERS = 500;
/** A folder with more entries holds data, and nobody starts a run from inside it. */
const MOST_ENTRIES = 500;
const SKIPPED = /^(\.|node_modules$|__pycache__$|site-packages$)/;

async function subfolders(folder: string): Promise<string[]> {
  const names: string[] = [];
  let seen = 0;
  try {
    for await (const entry of await opendir(folder, { bufferSize: 128 })) {
      if (entry.name === "pyvenv.cfg") return [];
      if (entry.isDirectory()) names.push(entry.name);
      if (++seen > MOST_ENTRIES) return names.filter((name) => name === CASCADE_FOLDER);
    }
  } catch {
    // A folder that cannot be read has no runs to show.
  }
  return names;
}

/** The folders near the top of a workspace that `cascade run` has been started from. Links are not followed. */
export async function findCascadeWorkingFolders(root: string): Promise<string[]> {
  const found: string[] = [];
  const queue = [{ folder: root, depth: 0 }];
  for (const { folder, depth } of queue) {
    const names = await subfolders(folder);
    if (names.includes(CASCADE_FOLDER)) found.push(folder);
    const deeper = depth < DEEPEST ? names.filter((name) => !SKIPPED.test(name)) : [];
    queue.push(...deeper.slice(0, MOST_FOLDERS - queue.length).map((name) => ({ folder: join(folder, name), depth: depth + 1 })));
  }
  return found;
}
