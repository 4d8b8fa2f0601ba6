import type { Interpreter } from "../../python/interpreter/interpreter";
import { type Args, Native, Unknown, type Value } from "../../python/runtime/values";

/** A method of a modelled class. Its arguments start with `self`, and a body that returns nothing gives None. */
export function nativeMethod<Self>(
  kind: abstract new (...parameters: never[]) => Self,
  body: (self: Self, args: Args, py: Interpreter) => Value | void,
): Native {
  return new Native((args, py) => {
    const [self] = args.positional;
    return self instanceof kind ? (body(self, args, py) ?? null) : new Unknown();
  });
}
