// Requests behind the launch form. Files are absolute paths here, since they end up on a command line.

/** A command-line word, or the path of a file in the run's folder, after an optional prefix such as `--cfg=`. */
export type PlanWord = string | { runFile: string; prefix?: string };

export interface PlanCommand {
  /** What follows the interpreter and launcher: the script and its arguments. */
  words: PlanWord[];
  /** Written into the run's folder before it starts; `name` is relative to that folder. */
  files: { name: string; content: string }[];
}

/** Everything that the analysis knows about one run. It is stored in the run's record. */
export interface LaunchPlan {
  script: string;
  configs: string[];
  dialect: string;
  /** A console script of the interpreter's environment, such as `cascade`, to start in place of Python. */
  program?: string;
  command: PlanCommand;
  /** The same values from files in the run's folder alone, for when one of `inputs` has changed since. */
  frozen?: PlanCommand;
  /** The files that the values came from. */
  inputs: string[];
  /** Dotted key to Python repr. */
  overrides: Record<string, string>;
  /** Every effective value: dotted key to Python repr, or null where it cannot be known. */
  values: Record<string, string | null>;
}
