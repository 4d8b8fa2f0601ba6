import type { Traceback } from "./tracebacks";

/** A traceback followed by more output than this was caught and logged, and did not end the run. */
const MAX_LINES_AFTER = 100;
/** These only report that another process failed, or are what its peers raise once it has gone. */
const REPORTS_ANOTHER = [
  /(ChildFailed|RunFailed|CalledProcess|EOF|BrokenPipe|ConnectionReset|DistNetwork|DistBackend)Error$/,
  /(ProcessExitedException|BrokenProcessPool|SignalException)$/,
];
const PEER_IS_GONE = /Connection (reset|closed) by peer|NCCL communicator was aborted|DataLoader worker .* exited unexpectedly/;

/** The exception that ended the run and those behind it, the root first. Empty where no exception ended it. */
export function fatalChain(tracebacks: Traceback[], lineCount: number): Traceback[] {
  const candidates = tracebacks.filter((one) => !/^Exception ignored|^--- Logging error/.test(chainOf(one)[0].preamble));
  const causes = new Set(candidates.map((one) => one.cause));
  const finals = candidates.filter((one) => !causes.has(one));
  const ends = finals.filter((one) => !chainOf(one)[0].within && !isLaterMember(one));
  const last = ends.at(-1);
  if (!last || lineCount - (candidates.at(-1) ?? last).last > MAX_LINES_AFTER) return [];
  const chain = unfold(last, finals);
  const others = ends.slice(0, -1).map((end) => unfold(end, finals));
  const worker = others.find((other) => isFromWorker(other) && !isConsequence(other[0]));
  const culprit = worker ?? (isConsequence(chain[0]) ? others.findLast((other) => !isConsequence(other[0])) : undefined);
  if (!culprit) return chain;
  // Workers tend to fail alike, and the same exception twice says nothing new.
  return isFromWorker(chain) ? culprit : [...culprit, ...chain];
}

function chainOf(traceback: Traceback): Traceback[] {
  const chain = [traceback];
  while (chain[0].cause) chain.unshift(chain[0].cause);
  return chain;
}

/** A chain, with what each exception quotes from another process ahead of it. */
function unfold(end: Traceback, finals: Traceback[]): Traceback[] {
  return chainOf(end).flatMap((traceback) => {
    const inner = finals.find((other) => chainOf(other)[0].within === traceback);
    return inner ? [...unfold(inner, finals), traceback] : [traceback];
  });
}

function isLaterMember(traceback: Traceback): boolean {
  return /^\s*\+-+ \d+ -+$/.test(chainOf(traceback)[0].preamble);
}

function isFromWorker(chain: Traceback[]): boolean {
  return chain.some(({ preamble, ranked }) => ranked || /^Process \S+:$/.test(preamble));
}

function isConsequence({ type, message }: Traceback): boolean {
  return REPORTS_ANOTHER.some((pattern) => pattern.test(type)) || PEER_IS_GONE.test(message);
}
