import type { FileSystem, FileText } from "../../../base/fileSystem";
import { parsePython, release } from "../../../python/syntax";
import { Scanner } from "./scanner";
import { Scope } from "./scope";
import type { Chain, Holder } from "./usage";

const scanned = new WeakMap<FileText, Chain[]>();

export function scanText(text: string): Chain[] {
  const holders: Holder[] = [];
  const root = parsePython(text.replace(/\r(?!\n)/g, "\n"));
  try {
    new Scanner(new Scope(holders)).run(root);
  } finally {
    release(root);
  }
  return holders.flatMap(({ chains }) => chains);
}

/** Every chain of attributes and literal subscripts in a file. Each version of the file is parsed once. */
export function chainsIn(files: FileSystem, file: string): Chain[] {
  const source = files.read(file);
  if (!source) return [];
  if (!scanned.has(source)) scanned.set(source, scanText(source.text));
  return scanned.get(source) ?? [];
}

/** Those of `candidates` whose text has `word` as a whole word. */
export function filesMentioning(files: FileSystem, candidates: readonly string[], word: string): string[] {
  const pattern = new RegExp(String.raw`(?<!\w)${escapeRegExp(word)}(?!\w)`);
  return candidates.filter((file) => {
    const text = files.read(file)?.text ?? "";
    return text.includes(word) && pattern.test(text);
  });
}

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
