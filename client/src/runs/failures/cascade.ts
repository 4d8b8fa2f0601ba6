// `cascade run` runs a copy of the script that `ast.unparse` wrote: two more lines, no comments, one line a statement.
import { diffArrays } from "diff";
import { basename, dirname, resolve } from "node:path";
import { readBytes, sizeOf } from "../logs/bytes";
import type { Frame } from "./failure";

const COPY = "cascade_run_script.py";
const HEADER = /^__file__ = (['"])(.*)\1\r?\n.*\n/;
const HEADER_LINES = 2;
const MAX_SCRIPT_BYTES = 1024 * 1024;
const DIFF_LIMIT_MS = 500;
const STRING = String.raw`[A-Za-z]{0,2}(?:"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*')`;
const TOKEN = new RegExp(String.raw`#.*|${STRING}|\d[\w.]*|([\p{L}_][\p{L}\p{N}_]*)|\n`, "gu");

interface Word {
  text: string;
  line: number;
}

/** Points the frames in Cascade's copy at the real script. One that cannot be placed there stays in the copy. */
export async function inRealScript(frames: Frame[]): Promise<Frame[]> {
  const copies = new Set(frames.map(({ file }) => file).filter((file) => basename(file) === COPY));
  const maps = new Map(await Promise.all([...copies].map(async (copy) => [copy, await mapCopy(copy)] as const)));
  return frames.map((frame) => {
    const map = maps.get(frame.file);
    const line = map?.lines.get(frame.line - HEADER_LINES);
    return map && line ? { ...frame, file: map.script, line } : frame;
  });
}

async function mapCopy(copy: string): Promise<{ script: string; lines: Map<number, number> } | undefined> {
  const text = await readScript(copy);
  const header = HEADER.exec(text);
  if (!header) return undefined;
  // The copy is in CWD/.cascade/ID/, and names the script as the command line did.
  const script = resolve(dirname(copy), "../..", header[2].replace(/\\([\\'"])/g, "$1"));
  return { script, lines: alignLines(wordsOf(text.slice(header[0].length)), wordsOf(await readScript(script))) };
}

async function readScript(file: string): Promise<string> {
  return (await readBytes(file, 0, Math.min(await sizeOf(file), MAX_SCRIPT_BYTES))).toString();
}

/** Names and keywords keep their order in the copy, while layout, quotes, brackets and config values change. */
function wordsOf(source: string): Word[] {
  const words: Word[] = [];
  let line = 1;
  for (const [token, name] of source.matchAll(TOKEN)) {
    if (name) words.push({ text: name, line });
    else line += token.split("\n").length - 1;
  }
  return words;
}

function alignLines(copy: Word[], real: Word[]): Map<number, number> {
  const texts = (words: Word[]): string[] => words.map((word) => word.text);
  const lines = new Map<number, number>();
  let [inCopy, inReal] = [0, 0];
  for (const { added, removed, count } of diffArrays(texts(copy), texts(real), { timeout: DIFF_LIMIT_MS }) ?? []) {
    for (let i = 0; i < count && !added && !removed; i++) {
      if (!lines.has(copy[inCopy + i].line)) lines.set(copy[inCopy + i].line, real[inReal + i].line);
    }
    if (!added) inCopy += count;
    if (!removed) inReal += count;
  }
  return lines;
}
