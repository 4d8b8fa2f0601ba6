// Short ways to write natives.
import type { Interpreter } from "../interpreter/interpreter";
import { pathText } from "../runtime/convert";
import { lift } from "../runtime/join";
import { type Args, Native, type Value } from "../runtime/values";

/** A function that is never a method. */
export function native(body: (values: Value[], py: Interpreter, args: Args) => Value | undefined): Native {
  return new Native((args, py) => body(args.positional, py, args), "nothing");
}

/** A function of its positional arguments alone. `type` is its result's, for when they are unknown. */
export function pure(compute: (...values: Value[]) => Value | undefined, type?: string): Native {
  return new Native(
    (args) => lift(args.positional, (known) => (args.incomplete ? undefined : compute(...known)), type),
    "nothing",
  );
}

/** A function of strings or paths. */
export function ofPaths(compute: (...paths: string[]) => Value | undefined, type?: string): Native {
  return pure((...values) => {
    const paths = values.map(pathText);
    return paths.length && paths.every((path) => path !== undefined) ? compute(...paths) : undefined;
  }, type);
}
