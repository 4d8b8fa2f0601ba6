// The interpreter's values. None, bool, int, float and str are null, boolean, bigint, number and string.
import type { Location } from "../../base/location";
import type { Interpreter } from "../interpreter/interpreter";
import type { ParsedModule } from "../modules/parsedModules";
import type { Syntax } from "../syntax";
import type { Trace } from "./traces";

export type Value = null | boolean | bigint | number | string | PyObject;

/** Where a key was given its value: in Python source, or in a data file that the code read. */
export type Site = { module: ParsedModule; key: Syntax; value: Syntax } | { keyAt: Location; valueAt: Location };

export interface Args {
  positional: Value[];
  named: Map<string, Value>;
  /** An unknown `*args` or `**kwargs` may hold more. */
  incomplete?: boolean;
  sites?: Map<string, Site>;
  /** For a generator: what to run in place of its first `yield`. */
  onYield?: (value: Value) => void;
}

let lastSerial = 0;

/** Objects with a higher serial than this are made from now on. */
export function currentSerial(): number {
  return lastSerial;
}

/** A hook that is absent, or returns undefined, means "cannot tell". */
export abstract class PyObject {
  readonly serial = ++lastSerial;
  abstract readonly typeName: string | undefined;
  attribute?(name: string, py: Interpreter): Value | undefined;
  setAttribute?(name: string, value: Value, py: Interpreter, site?: Site): void;
  call?(args: Args, py: Interpreter): Value;
  item?(key: Value, py: Interpreter): Value | undefined;
  setItem?(key: Value, value: Value, py: Interpreter, site?: Site): void;
}

export interface ImportOrigin {
  module: string;
  /** False for a package that we choose not to read, such as torch. */
  missing: boolean;
  at: Location;
}

export interface UnknownFacts {
  type?: string;
  traces?: readonly Trace[];
  /** What it is when the script's flags keep their defaults. */
  assumed?: Value;
  origin?: ImportOrigin;
  /** For `receiver.name`, or the name it was imported under. */
  name?: string;
  receiver?: Value;
}

export class Unknown extends PyObject {
  readonly typeName: string | undefined;

  constructor(readonly facts: UnknownFacts = {}) {
    super();
    this.typeName = facts.type;
  }
}

/** One of several values, where branches disagree about something worth following. */
export class Either extends PyObject {
  readonly typeName = undefined;

  constructor(readonly options: readonly Value[]) {
    super();
  }
}

export class Sequence extends PyObject {
  /** Set where `items` may lack some elements, or hold some that are not there. */
  vague?: Unknown;

  constructor(
    readonly typeName: "list" | "tuple" | "set",
    public items: Value[],
  ) {
    super();
  }
}

/** A `pathlib.Path`. */
export class PathValue extends PyObject {
  readonly typeName = "PosixPath";

  constructor(readonly path: string) {
    super();
  }
}

type NativeBody = (args: Args, py: Interpreter) => Value | undefined;

/** A function written in TypeScript. Found on a class, it gets the instance (or, as "class", the class) first. */
export class Native extends PyObject {
  readonly typeName = "function";

  constructor(
    readonly body: NativeBody,
    readonly binds: "instance" | "class" | "nothing" = "instance",
  ) {
    super();
  }
}

/** Work put off until its result is needed. It sits only in namespaces: reading one forces it. */
export class Lazy {
  private result?: Value;
  private running = false;

  constructor(private readonly compute: () => Value | undefined) {}

  /** A failure is not remembered, because a circular import may supply the name later. */
  force(): Value {
    if (this.result === undefined && !this.running) {
      this.running = true;
      try {
        this.result = this.compute();
      } finally {
        this.running = false;
      }
    }
    return this.result === undefined ? new Unknown() : this.result;
  }
}

export type Slot = Value | Lazy;

export function force(slot: Slot): Value;
export function force(slot: Slot | undefined): Value | undefined;
export function force(slot: Slot | undefined): Value | undefined {
  return slot instanceof Lazy ? slot.force() : slot;
}

export const list = (items: Value[]): Sequence => new Sequence("list", items);
export const tuple = (items: Value[]): Sequence => new Sequence("tuple", items);
export const positional = (...values: Value[]): Args => ({ positional: values, named: new Map() });

export function isUnsure(value: Value | undefined): value is Unknown | Either {
  return value instanceof Unknown || value instanceof Either;
}

export function optionsOf(value: Value): readonly Value[] {
  return value instanceof Either ? value.options : [value];
}

export function allArguments(args: Args): Value[] {
  return [...args.positional, ...args.named.values()];
}

/** An argument given by position or by name. */
export function argument(args: Args, index: number, name: string): Value | undefined {
  return index < args.positional.length ? args.positional[index] : args.named.get(name);
}

/** Where a named argument is written, if that is known. */
export function sitesOf(args: Args, name: string): Site[] {
  const site = args.sites?.get(name);
  return site ? [site] : [];
}

/** `value ?? fallback` would mistake None for absence. */
export function orElse(value: Value | undefined, fallback: () => Value): Value {
  return value === undefined ? fallback() : value;
}

const PRIMITIVE_TYPES: Record<string, string> = { boolean: "bool", bigint: "int", number: "float", string: "str" };

export function typeOf(value: Value): string | undefined {
  if (value === null) return "NoneType";
  return value instanceof PyObject ? value.typeName : PRIMITIVE_TYPES[typeof value];
}
