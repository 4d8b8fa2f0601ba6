import type { Location } from "../base/location";
import type { PyValue } from "../python/data";
import type { Entry, KeyPath } from "./tree";

/** What a fix or a fuller message needs to know. `code` is public and never changes. */
export type ProblemDetail =
  | { code: "unknown-key"; key: KeyPath }
  | { code: "type-mismatch"; key: KeyPath; expected: Entry; actual: PyValue; keyAt?: Location }
  | { code: "renamed-key"; key: KeyPath; to: string }
  | { code: "deprecated-key"; key: KeyPath }
  /** A key that we cannot vouch for, in a section that is open. */
  | { code: "unverified-key"; key: KeyPath }
  | { code: "missing-base"; written: string; tried: string }
  /** A base that we do not read: a URL, or a scheme whose folder is not known. Never an error. */
  | { code: "unresolved-base"; written: string }
  | { code: "no-inheritance" | "base-cycle" | "invalid-base" | "base-conflict" }
  | { code: "yaml-syntax" | "unsafe-tag" | "empty-file" | "not-a-mapping" | "invalid-key" | "invalid-value" }
  | { code: "missing-required" | "section-replaced" | "unfrozen-schema" | "invalid-schema" | "missing-clone" }
  | { code: "json-syntax" | "unsupported-script" | "no-effect" }
  | { code: "config-version" | "python-config" | "invalid-override" | "encoding" | "limit" | "unreadable" };

export type Problem = ProblemDetail & {
  /** "error" only where the real library would raise. */
  severity: "error" | "warning" | "hint";
  message: string;
  /** May lie in a base. For an override, the start of the config. */
  at: Location;
  /** The index of the launch override that caused it. */
  override?: number;
};
