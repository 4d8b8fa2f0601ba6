// The usual reasons for which a run fails, in words that say what to do.
import type { RunStatus } from "../run";
import type { Cause, RaisedException } from "./failure";

/** What the libraries raise, and how we say it. The first group is the key. */
const CONFIG_ERRORS: [RegExp, (key: string) => string][] = [
  [/Non-existent (?:config )?key: ([^\s'"]+)/, (key) => `The config sets ${key}, which is not a key that the script knows.`],
  [/Type mismatch .* for config key: (\S+)/s, (key) => `The value of ${key} has the wrong type.`],
  [/Key (\S+) was renamed to/, (key) => `The config key ${key} has been renamed.`],
  [/Key (\S+) with value .* is not a valid type/s, (key) => `The value of ${key} has a type that a config cannot hold.`],
  [/Key `(.+)` is missing in the original config/, (key) => `The script's config has no field ${key}.`],
  [/Key .* at (?:cfg\.)?([\w.]+).* is required, but was not provided/, (key) => `The config key ${key} is required.`],
  [/ expected, but found .* at (?:cfg\.)?([\w.]+)/s, (key) => `The value of ${key} has the wrong type.`],
];

const SIGNALS: Record<string, string> = {
  SIGKILL: "The system does that when it runs out of memory.",
  SIGSEGV: "Native code crashed, often in an extension built for another version of its library.",
  SIGBUS: "Data-loader workers get that when shared memory (/dev/shm) is full.",
  SIGABRT: "Native code gave up; the log's last lines may say why.",
  SIGILL: "A library was built for another kind of processor.",
};

/** Shells and launchers report a child's signal as 128 plus its number. */
const SIGNAL_OF_CODE: Record<number, string> = { 132: "SIGILL", 134: "SIGABRT", 137: "SIGKILL", 139: "SIGSEGV", 143: "SIGTERM" };

export function causeInException({ type, message }: RaisedException, interpreter?: string): Cause | undefined {
  for (const [pattern, describe] of CONFIG_ERRORS) {
    const key = pattern.exec(message)?.[1];
    if (key) return { kind: "config", key, message: describe(key) };
  }
  const module = type === "ModuleNotFoundError" && /No module named '([^']+)'/.exec(message)?.[1];
  if (module) return missingModule(module, interpreter);
  if (message.startsWith("cannot import name 'Config' from 'yacs'")) {
    const advice = "The script needs the single-file yacs, not the package of that name. Put its yacs.py beside the script.";
    return { kind: "missing-module", message: advice };
  }
  if (/(CUDA|HIP|MPS backend)( error:)? out of memory|CUBLAS_STATUS_ALLOC_FAILED/.test(message)) {
    return { kind: "gpu-memory", message: "The GPU ran out of memory. Lower the batch size, or give the run a GPU to itself." };
  }
  if (/(^|[._a-z])(?<!OutOf)MemoryError$/.test(type))
    return { kind: "memory", message: "The run asked for more memory than there is." };
  const signal = /(?:terminated with signal|Signal \d+ \(|died with <Signals\.) ?(SIG[A-Z]+)/.exec(message)?.[1];
  return signal ? killedBy(signal, "A process of the run") : undefined;
}

/** What the executor or the system did to the run. It outranks whatever the run printed. */
export function causeInStatus({ state, cause, reason, signal, exitCode }: RunStatus): Cause | undefined {
  if (reason && (cause || state === "lost")) return { kind: "system", message: reason };
  const name = signal ?? SIGNAL_OF_CODE[exitCode ?? 0];
  return name ? killedBy(name, "The run") : undefined;
}

/** For a run that ended with no exception. */
export function causeInLastLines(lines: string[], { exitCode, reason }: RunStatus, interpreter?: string): Cause {
  const last = lines
    .findLast((line) => line.trim() && !line.startsWith("[cfgnode] "))
    ?.trim()
    .slice(0, 300);
  const complaint = exitCode === 2 && /^\S+(?: \w+)?: error: (.+)/.exec(last ?? "")?.[1];
  if (complaint) return { kind: "arguments", message: `The script refused its arguments: ${complaint}` };
  // `python -m` prints no traceback.
  const module = /(?:\(ModuleNotFoundError|python[\w.]*): No module named '?([\w.]+)/.exec(last ?? "")?.[1];
  if (module) return missingModule(module, interpreter);
  const ending = exitCode === undefined ? (reason ?? "The run failed.") : `The run exited with code ${exitCode}.`;
  return { kind: "exit", message: last ? `${ending} Its last line was: ${last}` : `${ending} It printed nothing.` };
}

function missingModule(module: string, interpreter = "the run's interpreter"): Cause {
  const message = `The module ${module} was not found by ${interpreter}. Install it there, or choose another interpreter.`;
  return { kind: "missing-module", message };
}

function killedBy(signal: string, who: string): Cause {
  return {
    kind: "signal",
    message: `${who} was ended by ${signal}. ${SIGNALS[signal] ?? "Something outside the editor sent it."}`,
  };
}
