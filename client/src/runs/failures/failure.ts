export interface Frame {
  /** Absolute, unless it is no file at all, such as `<string>`. */
  file: string;
  /** From one. */
  line: number;
  /** The function's name. */
  scope?: string;
  source?: string;
}

export interface RaisedException {
  type: string;
  message: string;
  /** The outermost first, as Python prints them. */
  frames: Frame[];
}

export interface Cause {
  kind: "config" | "missing-module" | "gpu-memory" | "memory" | "signal" | "arguments" | "system" | "exit";
  /** A sentence or two for the user. */
  message: string;
  /** The dotted config key at fault. */
  key?: string;
}

/** Has a cause, an exception, or both. */
export interface FailureSummary {
  cause?: Cause;
  /** The root exception, then those that it led to. */
  exceptions: RaisedException[];
}

/** One line that says what went wrong. */
export function headline({ cause, exceptions: [root] }: FailureSummary): string {
  if (cause) return cause.message;
  return root.message ? `${root.type}: ${root.message.trim().split("\n")[0]}` : root.type;
}
