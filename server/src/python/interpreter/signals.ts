// What unwinds an evaluation. They are not Errors, since a stack trace would only cost time.
import type { Location } from "../../base/location";
import type { Value } from "../runtime/values";

export class Raised {
  constructor(
    readonly exception: Value,
    readonly at: Location,
  ) {}
}

export class OutOfSteps {}

/** Nothing that is left to run can bear on a config. */
export class Finished {}

/** Deep nesting overflows the JavaScript stack, which we treat like any other exhausted budget. */
export function isExhaustion(signal: unknown): boolean {
  return signal instanceof OutOfSteps || signal instanceof RangeError;
}
