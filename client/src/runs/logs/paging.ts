// Reads a log a page at a time from any place, at a cost that does not depend on the log's size.
import { readBytes, sizeOf } from "./bytes";
import { type LogPage, joinPages, textOf } from "./page";
import { Screen } from "./screen";

const PAGE_BYTES = 64 * 1024;
const PAGE_LINES = 400;
/** How far a page looks back for the colour in force. */
const MARGIN = 4 * 1024;
/** Redrawn bars fill pages with next to no lines. One request joins such pages, up to a limit. */
const FEW_LINES = 20;
const MAX_JOINED = 32;
const NEWLINE = 0x0a;
const RETURN = 0x0d;

export async function lastPage(file: string): Promise<LogPage> {
  const size = await sizeOf(file);
  return render(file, await startBefore(file, size), size, true);
}

/** The page that ends at `end`, the start of another. */
export async function pageBefore(file: string, end: number): Promise<LogPage> {
  let page = await render(file, await startBefore(file, end), end, false);
  for (let i = 0; i < MAX_JOINED && isSparse(page) && page.start > 0; i++) {
    page = joinPages(await render(file, await startBefore(file, page.start), page.start, false), page);
  }
  return page;
}

/** The page that begins at `start`: the end of a closed page, or the start of an open one that has grown. */
export async function pageAfter(file: string, start: number): Promise<LogPage> {
  const size = await sizeOf(file);
  let page = await renderFrom(file, start, size);
  for (let i = 0; i < MAX_JOINED && isSparse(page) && !page.open; i++) {
    const next = await renderFrom(file, page.end, size);
    // An open page is read again at each change, so it is kept small.
    if (next.open) break;
    page = joinPages(page, next);
  }
  return page;
}

function isSparse({ lines }: LogPage): boolean {
  return lines.length < FEW_LINES && lines.map(textOf).join("").length < PAGE_BYTES / 4;
}

async function renderFrom(file: string, start: number, size: number): Promise<LogPage> {
  const bytes = await readBytes(file, start, Math.min(size, start + PAGE_BYTES));
  const end = start + firstPageLength(bytes);
  return render(file, start, end, bytes.length === 0 || end >= size);
}

async function render(file: string, start: number, end: number, open: boolean): Promise<LogPage> {
  const from = Math.max(0, start - MARGIN);
  const bytes = await readBytes(file, from, end);
  const [before, own] = [bytes.subarray(0, start - from), bytes.subarray(start - from)];
  const page = new Screen(start, before).feed(own).page(open);
  // Where one endless line had to be cut, its next part goes on a row of its own.
  const continuesLine = start > 0 && before.at(-1) !== NEWLINE && own[0] !== RETURN;
  return continuesLine ? { ...page, top: page.top + 1, cursor: page.cursor + 1 } : page;
}

function firstPageLength(bytes: Buffer): number {
  let length = 0;
  for (let lines = 0; lines < PAGE_LINES; lines++) {
    const newline = bytes.indexOf(NEWLINE, length);
    if (newline < 0) break;
    length = newline + 1;
    if (lines === PAGE_LINES - 1) return length;
  }
  if (bytes.length < PAGE_BYTES) return bytes.length;
  if (length > 0) return length;
  const lastReturn = bytes.lastIndexOf(RETURN, -2);
  return lastReturn > 0 ? lastReturn : characterStart(bytes, bytes.length - 4);
}

async function startBefore(file: string, end: number): Promise<number> {
  const from = Math.max(0, end - PAGE_BYTES);
  const bytes = await readBytes(file, from, end);
  let start = bytes.length;
  for (let lines = 0; lines < PAGE_LINES; lines++) {
    const newline = start < 2 ? -1 : bytes.lastIndexOf(NEWLINE, start - 2);
    if (newline < 0 && from === 0) return 0;
    if (newline < 0) break;
    start = newline + 1;
  }
  if (start < bytes.length) return from + start;
  const firstReturn = bytes.subarray(0, -2).indexOf(RETURN);
  return from + (firstReturn >= 0 ? firstReturn : characterStart(bytes, 0));
}

/** The first place from `index` that does not split a UTF-8 character. */
function characterStart(bytes: Buffer, index: number): number {
  let start = index;
  while (start < index + 3 && (bytes[start] & 0xc0) === 0x80) start++;
  return start;
}

/** A page that shows the byte at `offset`, with at most one line ahead of it. */
export async function pageAt(file: string, offset: number): Promise<LogPage> {
  const from = Math.max(0, offset - PAGE_BYTES / 2);
  const bytes = await readBytes(file, from, offset);
  const newline = bytes.lastIndexOf(NEWLINE);
  if (newline >= 0 || from === 0) return pageAfter(file, from + newline + 1);
  const lastReturn = bytes.lastIndexOf(RETURN);
  return pageAfter(file, from + (lastReturn >= 0 ? lastReturn : characterStart(bytes, 0)));
}
