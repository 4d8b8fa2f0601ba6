import type { Location } from "../../base/location";
import type { Syntax } from "../syntax";
import type { Args, ImportOrigin, Slot, Unknown, Value } from "../runtime/values";
import type { Interpreter } from "./interpreter";

export type NativeModules = Record<string, (py: Interpreter) => Record<string, Slot>>;

/** Teaches the interpreter a library. A hook returns undefined to leave the matter alone. */
export interface Model {
  /** By dotted name. These are used whether or not the package is installed. */
  modules?: NativeModules;
  /** For a library's class or function that was copied into the project. */
  replaceClass?(definition: Syntax, py: Interpreter): Value | undefined;
  replaceFunction?(name: string, py: Interpreter): Value | undefined;
  /** For a name imported from a package that is not there. */
  standIn?(name: string, origin: ImportOrigin, py: Interpreter): Value | undefined;
  /** Code that we cannot follow was called. */
  unknownCall?(callee: Unknown, args: Args, py: Interpreter): Value | undefined;
  /** Some code was not evaluated, for this reason, and may have done anything. */
  codeSkipped?(reason: string, at: Location, missingModule?: string): void;
}
