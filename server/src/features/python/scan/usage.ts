// What a Python file does with the objects that may be configs. It says nothing of schemas, so it lasts as long as the text.
import type { Range } from "../../../base/location";

/** One name in `cfg.A["B"]`. The range leaves out any quotes. */
export interface Step {
  name: string;
  range: Range;
}

export type Origin =
  /** `callee` is the name that calls use: the class's, for `__init__`. `index` does not count `self`. */
  | { kind: "parameter"; callee: string; index: number }
  | { kind: "import"; module: string; name: string }
  /** The result of a call, or an attribute of `self`. */
  | { kind: "value" }
  /** A string such as "A.B". `isOverride`: it stands where the library takes a key. */
  | { kind: "string"; isOverride: boolean }
  | { kind: "other" };

/** An object whose source we do not follow further, with all that the file does with it under any alias. */
export interface Holder {
  name: string;
  /** What its name, its annotation or the call that made it suggests. */
  look: "config" | "unknown" | "foreign";
  origin: Origin;
  chains: Chain[];
}

/** What an expression stands for. */
export interface Reference {
  holder: Holder;
  path: readonly string[];
  /** The end of `path` that is written here. What comes before it was given to an alias. */
  steps: readonly Step[];
}

export type Use =
  | { kind: "read" | "call" }
  | { kind: "write"; slip?: CommaSlip }
  | { kind: "argument"; callee: string; slot: number | string }
  /** As in `TABLE.get(value)` or `TABLE[value]`. */
  | { kind: "lookup"; table: Reference }
  /** Followed by a name that is only known at run time, or unpacked. */
  | { kind: "computed"; range: Range };

/** `("a")`, whose range is that of `"a"`, or `1,`, whose range is that of the comma. */
export interface CommaSlip {
  kind: "missing" | "stray";
  range: Range;
}

export interface Chain extends Reference {
  use: Use;
  /** An exception raised here is caught, or the code has asked what type it deals with. */
  guarded: boolean;
}

export function extend({ holder, path, steps }: Reference, step: Step): Reference {
  return { holder, path: [...path, step.name], steps: [...steps, step] };
}

/** Where `path[index]` is written, if it is written in this chain. */
export function stepAt({ path, steps }: Reference, index: number): Step | undefined {
  return steps[index - path.length + steps.length];
}
