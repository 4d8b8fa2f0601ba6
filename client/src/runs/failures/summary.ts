import { resolve } from "node:path";
import { readBytes, sizeOf } from "../logs/bytes";
import { shownLines, textOf } from "../logs/page";
import { Screen } from "../logs/screen";
import type { Run } from "../run";
import { inRealScript } from "./cascade";
import { causeInException, causeInLastLines, causeInStatus } from "./causes";
import type { FailureSummary, RaisedException } from "./failure";
import { fatalChain } from "./root";
import { findTracebacks } from "./tracebacks";

const TAIL_BYTES = 256 * 1024;
const MAX_TRACEBACKS = 200;
const MAX_EXCEPTIONS = 8;

/** Why a failed run failed, from its status and the end of its log. */
export async function summariseFailure(
  run: Pick<Run, "logFile" | "cwd" | "status">,
  interpreter?: string,
): Promise<FailureSummary> {
  const size = await sizeOf(run.logFile);
  const start = Math.max(0, size - TAIL_BYTES);
  const lines = shownLines(new Screen(start).feed(await readBytes(run.logFile, start, size)).page(true)).map(textOf);
  const chain = fatalChain(findTracebacks(lines).slice(-MAX_TRACEBACKS), lines.length).slice(0, MAX_EXCEPTIONS);
  const exceptions = await Promise.all(chain.map((exception) => locateFrames(exception, run.cwd)));
  const cause =
    causeInStatus(run.status) ?? exceptions.map((exception) => causeInException(exception, interpreter)).find(Boolean);
  return { cause: cause ?? (exceptions.length === 0 ? causeInLastLines(lines, run.status, interpreter) : undefined), exceptions };
}

async function locateFrames({ type, message, frames }: RaisedException, cwd: string): Promise<RaisedException> {
  const absolute = frames.map((frame) => (frame.file.startsWith("<") ? frame : { ...frame, file: resolve(cwd, frame.file) }));
  return { type, message, frames: await inRealScript(absolute) };
}
