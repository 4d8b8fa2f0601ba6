import type { Loader } from "../loader";
import type { Section } from "../tree";

/** The arguments of one call of `merge`. */
export interface MergeRules {
  /** New keys are refused down to this depth, the top being 1. */
  exclusiveDepth: number;
  keepsExisting: boolean;
}

/** How a script takes `--a.b value`. */
export interface Flags {
  /** "typed" is `to_parser()`, which calls the default's type on the word; "evaluated" is `unknown_args`. */
  words: "typed" | "evaluated";
  /** The file is merged after the flags, and so wins over them. */
  mergedFirst?: boolean;
  /** The parser was made before the file was merged, and its defaults then undo the file. */
  resetTo?: Section;
}

interface ConfigYacsFacts {
  /** Absent where the file is the one that the Config is made from. */
  rules?: MergeRules;
  flags?: Flags;
}

export type ConfigYacsLoader = Loader & ConfigYacsFacts;
