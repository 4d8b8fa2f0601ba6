import type { Location } from "../base/location";

export interface YamlProblem {
  code: "yaml-syntax" | "unsafe-tag" | "invalid-key" | "invalid-value" | "encoding" | "limit" | "unreadable";
  /** A warning where it is we who refuse, and Python may well read the file. */
  severity: "error" | "warning";
  message: string;
  at: Location;
  /** For "unsafe-tag": the tag in full, as a constructor would be registered for it. */
  refusedTag?: string;
}

/** Text that PyYAML cannot parse, from `start` to `end`. */
export class YamlSyntaxError extends Error {
  constructor(
    message: string,
    readonly start: number,
    readonly end = start + 1,
  ) {
    super(message);
  }
}
