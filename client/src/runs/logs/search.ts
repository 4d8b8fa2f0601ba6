// Searches a whole log in blocks, for text as it is shown: in any case, across colour codes, and not since overwritten.
import { readBytes, sizeOf } from "./bytes";
import { CURSOR_UP } from "./escapes";

const BLOCK_BYTES = 1024 * 1024;
/** Blocks overlap, so that a match on a border is seen whole. */
const OVERLAP = 16 * 1024;
const MAX_QUERY_LENGTH = 500;

/** The offset of the nearest matching line's match after or before `from`, going round the log's end. */
export async function findInLog(
  file: string,
  query: string,
  from: number,
  direction: "forward" | "backward",
  signal?: AbortSignal,
): Promise<number | undefined> {
  const pattern = patternFor(query);
  const blocks = Math.ceil((await sizeOf(file)) / BLOCK_BYTES);
  const first = Math.max(0, Math.min(blocks - 1, Math.floor(from / BLOCK_BYTES)));
  const sign = direction === "forward" ? 1 : -1;
  // The first block comes up again at the end, for its part on the other side of `from`.
  for (let i = 0; blocks > 0 && i <= blocks && !signal?.aborted; i++) {
    const matches = await matchesInBlock(file, pattern, (first + sign * i + blocks) % blocks);
    const ahead = i === 0 ? matches.filter((offset) => sign * (offset - from) > 0) : matches;
    if (ahead.length > 0) return direction === "forward" ? ahead[0] : ahead.at(-1);
  }
  return undefined;
}

export async function countMatchingLines(file: string, query: string, signal?: AbortSignal): Promise<number> {
  const pattern = patternFor(query);
  const size = await sizeOf(file);
  let count = 0;
  for (let block = 0; block * BLOCK_BYTES < size && !signal?.aborted; block++) {
    count += (await matchesInBlock(file, pattern, block)).length;
  }
  return count;
}

/** Matches the query's UTF-8 bytes in text read as Latin-1, where an index is a byte offset. */
function patternFor(query: string): RegExp {
  const bytes = (text: string): string => Buffer.from(text).toString("hex").replace(/../g, "\\x$&");
  const characters = [...query.slice(0, MAX_QUERY_LENGTH)].map((character) => {
    const cases = new Set([character, character.toLowerCase(), character.toUpperCase()]);
    return `(?:${[...cases].map(bytes).join("|")})`;
  });
  // Takes the rest of the line too, so that each line matches once.
  return new RegExp(`${characters.join("(?:\\x1b\\[[\\d;]*m)*")}[^\\r\\n]*`, "g");
}

async function matchesInBlock(file: string, pattern: RegExp, block: number): Promise<number[]> {
  const start = block * BLOCK_BYTES;
  const from = Math.max(0, start - OVERLAP);
  const text = (await readBytes(file, from, start + BLOCK_BYTES + OVERLAP)).toString("latin1");
  const offsets: number[] = [];
  for (const match of text.matchAll(pattern)) {
    const offset = from + match.index;
    if (offset >= start + BLOCK_BYTES) break;
    if (offset >= start && match[0] && !isOverwritten(text, match)) offsets.push(offset);
  }
  return offsets;
}

function isOverwritten(text: string, match: RegExpExecArray): boolean {
  const end = match.index + match[0].length;
  return (text[end] === "\r" && /^\r+[^\r\n]/.test(text.slice(end, end + 4))) || CURSOR_UP.test(match[0]);
}
