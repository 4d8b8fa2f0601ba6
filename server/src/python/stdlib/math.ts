import { asNumber, floatPower } from "../interpreter/operators";
import type { Native, Slot, Value } from "../runtime/values";
import { pure } from "./natives";

function ofFloats(compute: (...numbers: number[]) => Value | undefined, type = "float"): Native {
  return pure((...values) => {
    const result = values.every((value) => asNumber(value) !== undefined) ? compute(...values.map(Number)) : undefined;
    return typeof result === "number" && !Number.isFinite(result) ? undefined : result;
  }, type);
}

const toInt = (round: (value: number) => number): Native =>
  ofFloats((value) => (Number.isFinite(value) ? BigInt(round(value)) : undefined), "int");

export function mathModule(): Record<string, Slot> {
  const plain = ["sqrt", "exp", "log2", "log10", "sin", "cos", "tan"] as const;
  return {
    ...Object.fromEntries(plain.map((name) => [name, ofFloats(Math[name])])),
    pi: Math.PI,
    e: Math.E,
    inf: Infinity,
    nan: NaN,
    pow: ofFloats(floatPower),
    log: ofFloats((value, base) => (base === undefined ? Math.log(value) : Math.log(value) / Math.log(base))),
    radians: ofFloats((degrees) => degrees * (Math.PI / 180)),
    floor: toInt(Math.floor),
    ceil: toInt(Math.ceil),
  };
}

/** numpy's constants are plain floats, and often stand in defaults. */
export function numpyModule(): Record<string, Slot> {
  return { pi: Math.PI, e: Math.E, inf: Infinity, nan: NaN };
}
