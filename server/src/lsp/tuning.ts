import { setFlagsFromString } from "node:v8";

/** The server is one of many processes of an editor, so it gives up a little throughput for less memory and background work. */
export function tuneRuntime(): void {
  // The interpreter's burst of short-lived objects would grow the young generation by about 30 MB, for good.
  setFlagsFromString("--semi-space-growth-factor=1");
  // Optimising the recursive evaluator with deep inlining takes more processor time than the evaluation itself.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
}
