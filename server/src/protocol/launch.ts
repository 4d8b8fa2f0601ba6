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
  /** This trial's values of swept environment variables. They win over all others. */
  variables?: Record<string, string>;
  /** The same values from files in the run's folder alone, for when one of `inputs` has changed since. */
  frozen?: PlanCommand;
  /** The files that the values came from. */
  inputs: string[];
  /** What the user set: dotted key or flag to Python repr. */
  overrides: Record<string, string>;
  /** Every effective value: dotted key or flag to Python repr, or null where it cannot be known. */
  values: Record<string, string | null>;
}

/** The values that one field takes in a sweep. All is text, as typed. A range leaves out `stop`, as Python's does. */
export type SweepAxis =
  | { kind: "list"; values: string[] }
  | { kind: "range"; start: string; stop: string; step: string }
  | { kind: "linear" | "log"; start: string; stop: string; count: string };

/** What was typed for one key, constant or argument. */
export interface FieldValue {
  /** A dotted key, a constant's name, a flag, or a positional argument's name. */
  name: string;
  text: string;
  /** Takes the place of `text`. */
  sweep?: SweepAxis;
}

/** What the user chose. Runs and presets store it, so paths in it may also be relative to the workspace folder. */
export interface LaunchSpec {
  script: string;
  /** One for each of the model's `configSlots`; "" leaves that slot to the script. */
  configs: string[];
  /** Several files for a slot, each in trials of its own. */
  configSweeps?: { slot: number; files: string[] }[];
  /** Environment variables with several values. A trial's own spec lists one value for each. */
  variableSweeps?: { name: string; axis: SweepAxis }[];
  subCommand?: string;
  arguments: FieldValue[];
  overrides: FieldValue[];
  /** Words for the script that we pass on unread, written as in a shell. */
  extraArguments?: string;
  /** Takes this many random trials in place of the whole grid. */
  sample?: { count: string; seed: string };
  /** Words before the script, such as `torchrun --nproc_per_node 2`, written as in a shell. */
  launcher?: string;
  /** Absent for the workspace folder. */
  workingFolder?: string;
  /** Starts the script with `python -m`. */
  asModule?: boolean;
}

export interface FieldModel {
  name: string;
  /** Python's name for the type, where it is known. */
  type?: string;
  /** The value in effect, written as it would be typed; absent where there is none or it cannot be known. */
  text?: string;
  /** The value in effect as Python shows it, or the source of one that cannot be known. */
  shown?: string;
  doc?: string;
  choices?: string[];
  /** Likely texts, where others can be typed too. */
  suggestions?: string[];
}

export interface KeyModel extends FieldModel {
  /** The file that gave the value in effect. */
  origin?: string;
}

export interface ArgumentModel extends FieldModel {
  /** A switch takes "True" or "False"; words are split as a shell would. */
  input: "switch" | "value" | "words";
  required: boolean;
  subCommand?: string;
}

/** A file that the script merges and that the command line can name. */
export interface ConfigSlot {
  label: string;
  required: boolean;
  /** The file that the script takes when given none. */
  fallback?: string;
}

/** Paths here are relative to the workspace folder where they lie inside it. */
export interface LaunchModel {
  /** Absent where nothing can be launched; `notes` then says why. */
  script?: string;
  configs: string[];
  /** The library's name; absent for a plain script, whose keys are its constants. */
  library?: string;
  configSlots: ConfigSlot[];
  subCommands: string[];
  arguments: ArgumentModel[];
  keys: KeyModel[];
  notes: string[];
}

export type FieldId =
  | { group: "overrides" | "arguments"; name: string }
  | { group: "configs" | "variableSweeps"; slot: number }
  | { group: "extraArguments" | "sample" | "launcher" | "workingFolder" };

export interface LaunchProblem {
  /** An error stops the launch. */
  severity: "error" | "warning";
  message: string;
  field?: FieldId;
  /** Set for a problem in a file. The line is zero-based. */
  at?: { file: string; line: number };
}

export interface Trial {
  plan: LaunchPlan;
  /** The choices that give this trial alone. */
  spec: LaunchSpec;
}

export interface PlanResult {
  problems: LaunchProblem[];
  /** How many runs the launch would start. */
  count: number;
  /** Empty where there is an error. */
  trials: Trial[];
  launcher: string[];
  /** The name to start with `python -m`, in place of the script's path. */
  module?: string;
}

/** One word of a pasted command, with what is wrong with it. */
export interface PastedWord {
  text: string;
  problem?: string;
}

export interface PastedCommand {
  words: PastedWord[];
  /** Absent where no script was found. */
  spec?: LaunchSpec;
  /** Variables set before the command. */
  environment: Record<string, string>;
}

/** In each request `file` picks the workspace folder. */
export interface LaunchRequests {
  /** `file` is a config, a script or the folder itself; `script` and `configs` are choices already made. */
  "cfgnode/launch/model": { params: { file: string; script?: string; configs?: string[] }; result: LaunchModel };
  /** The scripts that fit `file`, best first. This evaluates every script, so the model leaves it out. */
  "cfgnode/launch/scripts": { params: { file: string }; result: string[] };
  /** The configs that could fill a slot: those bound to it first. */
  "cfgnode/launch/configs": {
    params: { file: string; script: string; slot: number };
    result: { path: string; bound: boolean }[];
  };
  /** Validates every trial. A `preview` returns the first one alone. `tag` sets this sweep's output folders apart from others'. */
  "cfgnode/launch/plan": { params: { file: string; spec: LaunchSpec; tag: string; preview?: boolean }; result: PlanResult };
  /** A README's paths often start at its own folder, so those above the script `near` are tried too. */
  "cfgnode/launch/readCommand": { params: { file: string; text: string; near?: string }; result: PastedCommand };
  /** The text of a config at `target` that loads to the values of `spec`, or why there can be none. */
  "cfgnode/launch/saveAsConfig": {
    params: { file: string; spec: LaunchSpec; target: string };
    result: { text: string } | { refusal: string };
  };
}
