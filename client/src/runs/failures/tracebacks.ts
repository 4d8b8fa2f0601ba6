// Finds Python's tracebacks in a log. Indentation is only a hint, because Cascade strips it from every line.
import type { Frame, RaisedException } from "./failure";

const HEADER = /(?:Original |Exception Group )?Traceback \(most recent call last\):$/;
const FRAME = /^\s*File "(.+)", line (\d+)(?:, in (.+))?$/;
const EXCEPTION = /^([A-Za-z_][\w.<>]*)(?:: ?(.*))?$/;
const CHAIN = /^(The above exception was the direct cause|During handling of the above exception)/;
const MARKERS = /^\s*[~^]+\s*$/;
const RANK = /^\[(?:rank|default)\d+\]: ?/;
const GROUP_MARGIN = /^\s+[|+](?: |$)/;
const GROUP_RULE = /^\s*\+[-+]{8,}|^\s*\+-\+-/;
const ENDS_MESSAGE =
  /^(?:"""|\[cfgnode\] |Process \S+:$|Exception (?:ignored|in thread)|slurmstepd|srun: |\[?[\dEWI][\d:/ -]{7})/;
const MAX_MESSAGE_LINES = 12;
const MAX_MESSAGE_LENGTH = 4000;

export interface Traceback extends RaisedException {
  /** The indexes of its first and last line. */
  first: number;
  last: number;
  /** The nearest line above it that has text. */
  preamble: string;
  /** Printed by one rank of a distributed run. */
  ranked: boolean;
  /** The exception that led to it, by Python's chaining. */
  cause?: Traceback;
  /** Printed as part of another exception's message or group. */
  within?: Traceback;
}

interface Line {
  index: number;
  text: string;
}

/** In the order in which they begin. */
export function findTracebacks(lines: string[]): Traceback[] {
  // Ranks write at the same time, so each one's lines are read apart from the rest.
  const streams = new Map<string, Line[]>();
  lines.forEach((line, index) => {
    const rank = RANK.exec(line)?.[0] ?? "";
    const stream = streams.get(rank.trim()) ?? [];
    streams.set(rank.trim(), stream);
    stream.push({ index, text: line.slice(rank.length).replace(GROUP_MARGIN, "").trimEnd() });
  });
  return [...streams].flatMap(([rank, stream]) => readStream(stream, rank !== "")).sort((a, b) => a.first - b.first);
}

function readStream(lines: Line[], ranked: boolean): Traceback[] {
  const found: Traceback[] = [];
  let preamble = "";
  for (let i = 0; i < lines.length; i++) {
    const { text } = lines[i];
    const hasHeader = HEADER.test(text);
    // A syntax error in the main script has frames but no header.
    const read = hasHeader ? readTraceback(lines, i + 1, lines.length) : FRAME.test(text) && readTraceback(lines, i, i + 4);
    if (read && (hasHeader || /(Syntax|Indentation|Tab)Error$/.test(read.exception.type))) {
      const traceback: Traceback = {
        ...read.exception,
        first: lines[i].index,
        last: lines[read.end - 1].index,
        preamble,
        ranked,
      };
      if (CHAIN.test(preamble)) traceback.cause = found.at(-1);
      if (text.startsWith("Original") || /^-- Process \d+ terminated|^\s*\+-\+-+ 1 /.test(preamble))
        traceback.within = found.at(-1);
      found.push(traceback);
      preamble = "";
    } else if (text.trim()) preamble = text;
    if (read) i = read.end - 1;
  }
  return found;
}

function readTraceback(lines: Line[], start: number, limit: number): { exception: RaisedException; end: number } | undefined {
  const frames: Frame[] = [];
  const isIndented = /^\s/.test(lines[start]?.text ?? "");
  let strangers = 0;
  for (let i = start; i < Math.min(limit, lines.length) && !HEADER.test(lines[i].text) && strangers < 30; i++) {
    const { text } = lines[i];
    const frame = FRAME.exec(text);
    const latest = frames.at(-1);
    const exception = EXCEPTION.exec(text);
    const followsFrame = latest && i > start && FRAME.test(lines[i - 1].text);
    if (frame) {
      frames.push({ file: frame[1], line: Number(frame[2]), scope: frame[3] });
      strangers = 0;
    } else if (followsFrame && (isIndented ? /^\s/.test(text) : !isExceptionName(exception?.[1]))) latest.source = text.trim();
    else if (latest && exception && (isExceptionName(exception[1]) || isClassName(exception[1]))) {
      const rest = messageLines(lines, i + 1);
      const message = [exception[2] ?? "", ...rest].join("\n").trim().slice(0, MAX_MESSAGE_LENGTH);
      return { exception: { type: exception[1], message, frames }, end: i + 1 + rest.length };
    } else if (!MARKERS.test(text)) strangers++;
  }
  return undefined;
}

function isExceptionName(name = ""): boolean {
  return /(Error|Exception|Interrupt|Exit|Warning)$|\.error$/.test(name);
}

function isClassName(name: string): boolean {
  return /(^|\.)_?[A-Z]\w*[a-z]\w*$/.test(name);
}

function messageLines(lines: Line[], start: number): string[] {
  const texts = lines.slice(start, start + MAX_MESSAGE_LINES).map((line) => line.text);
  const end = texts.findIndex((text) => !text || [HEADER, FRAME, ENDS_MESSAGE, GROUP_RULE].some((pattern) => pattern.test(text)));
  return end < 0 ? texts : texts.slice(0, end);
}
