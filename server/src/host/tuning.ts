import { setFlagsFromString } from "node:v8";

/** That of Node 20. Flags come and go between versions, and V8 complains aloud of one that it does not know. */
const MEASURED_V8 = "11.";

const FLAGS = [
  // The interpreter's burst of short-lived objects would grow the young generation by about 30 MB, for good.
  "--semi-space-growth-factor=1",
  // Optimising the recursive evaluator and the parser takes more processor time than most workspaces win back.
  "--no-turbo-inlining",
  "--interrupt-budget=600000",
  "--wasm-tiering-budget=50000000",
  // Our patterns run over whole files from their first use.
  "--no-regexp-tier-up",
];

/** We are one of many processes of an editor, and give up a little throughput for less memory and background work. */
export function tuneRuntime(): void {
  if (process.versions.v8.startsWith(MEASURED_V8)) FLAGS.forEach((flag) => setFlagsFromString(flag));
}
