import type { Location } from "../base/location";
import type { PyValue } from "./data";

/** One `add_argument` call. */
export interface ScriptArgument {
  dest: string;
  /** Such as ["-c", "--cfg"]; empty for a positional. */
  flags: string[];
  /** argparse's name for it: "store", "store_true", "append", "boolean_optional", ...; "custom" for the script's own. */
  action: string;
  /** "..." is argparse.REMAINDER. */
  nargs?: number | "?" | "*" | "+" | "...";
  /** The converter's name, such as "int". */
  type?: string;
  default?: PyValue;
  choices?: PyValue[];
  required: boolean;
  help?: string;
  /** The sub-command whose parser has it. */
  command?: string;
  at: Location;
}
