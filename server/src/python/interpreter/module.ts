import type { ModulePlace } from "../modules/finder";
import { Scope } from "../runtime/objects";
import { PyObject, Sequence, Unknown, type Value, force } from "../runtime/values";
import type { Interpreter } from "./interpreter";

/** A module of Python source. Its code runs when the first of its names is needed. */
export class PyModule extends PyObject {
  readonly typeName = "module";
  readonly scope = new Scope();
  started = false;

  constructor(
    readonly name: string,
    readonly place: ModulePlace,
  ) {
    super();
  }

  override attribute(name: string, py: Interpreter): Value | undefined {
    py.importer.run(this);
    const value = force(this.scope.own(name));
    const submodule = (): Value | undefined => py.importer.submodule(this, name);
    // `from . import x` in a package binds x to a lookup of itself.
    return value instanceof Unknown && !value.facts.origin ? (submodule() ?? value) : value === undefined ? submodule() : value;
  }

  override setAttribute(name: string, value: Value, py: Interpreter): void {
    py.importer.run(this);
    this.scope.set(name, value);
  }
}

/** A module that we model in TypeScript, or a package above one. What the model lacks is unknown. */
export class NativeModule extends PyObject {
  readonly typeName = "module";
  readonly scope = new Scope();

  constructor(readonly name: string) {
    super();
  }

  override attribute(name: string, py: Interpreter): Value {
    const slot = this.scope.own(name);
    if (slot !== undefined) return force(slot);
    return (
      py.importer.native(`${this.name}.${name}`) ??
      new Unknown({ name, origin: { module: this.name, missing: false, at: py.locate() } })
    );
  }

  override setAttribute(name: string, value: Value, py: Interpreter): void {
    const { sysPath } = py.importer;
    if (this.scope.own(name) !== sysPath) this.scope.set(name, value);
    else if (value instanceof Sequence) sysPath.items = [...value.items];
  }
}
