import { join } from "../runtime/join";
import { Bound, Descriptor, Dict, Instance, PyClass, PyFunction } from "../runtime/objects";
import { FOLDER, joinTraces, keyTraces } from "../runtime/traces";
import {
  Either,
  Native,
  PathValue,
  PyObject,
  Sequence,
  type Site,
  type Slot,
  Unknown,
  type Value,
  force,
  orElse,
  positional,
} from "../runtime/values";
import { attributeTable } from "../stdlib/attributeTable";
import { storeItem, updateDict } from "../stdlib/dict";
import { pathAttribute } from "../stdlib/pathlib";
import { sequenceMethod } from "../stdlib/sequence";
import { stringMethod } from "../stdlib/str";
import { perhaps } from "./branches";
import { call } from "./calls";
import type { Interpreter } from "./interpreter";

/** What `super()` returns. */
export class Super extends PyObject {
  readonly typeName = "super";

  constructor(
    private readonly after: PyClass,
    private readonly self: Instance | PyClass,
  ) {
    super();
  }

  override attribute(name: string, py: Interpreter): Value | undefined {
    const cls = this.self instanceof PyClass ? this.self : this.self.cls;
    const member = force(cls.member(name, this.after));
    if (member === undefined && name === "__new__") return new Native(() => cls.bareInstance());
    return member === undefined ? inheritedUnknown(cls, name, this.self) : bind(py, member, cls, this.self);
  }
}

function bind(py: Interpreter, member: Value, cls: PyClass, self: Instance | PyClass): Value {
  if (member instanceof Descriptor) {
    if (member.typeName === "property") return self instanceof Instance ? call(py, member.callee, positional(self)) : member;
    return member.typeName === "classmethod" ? new Bound(member.callee, [cls]) : member.callee;
  }
  if (member instanceof Native && member.binds !== "instance")
    return member.binds === "class" ? new Bound(member, [cls]) : member;
  return self instanceof Instance && (member instanceof PyFunction || member instanceof Native)
    ? new Bound(member, [self])
    : member;
}

function inheritedUnknown(cls: PyClass, name: string, receiver: Value): Unknown | undefined {
  const base = cls.unknownBase;
  return base === undefined
    ? undefined
    : new Unknown({ name, receiver, origin: base instanceof Unknown ? base.facts.origin : undefined });
}

function instanceAttribute(py: Interpreter, instance: Instance, name: string): Value | undefined {
  if (instance.attributes.has(name)) return instance.attributes.get(name);
  const member = force(instance.cls.member(name));
  if (member !== undefined) return bind(py, member, instance.cls, instance);
  if (name === "__class__") return instance.cls;
  if (name === "__dict__") return attributeTable(instance);
  if (instance.attribute) return instance.attribute(name, py);
  const fallback = force(instance.cls.member("__getattr__"));
  // Subclasses of dict that offer keys as attributes are too common and too varied to interpret.
  if (instance instanceof Dict && instance.get(name) !== undefined) return instance.get(name);
  return fallback instanceof PyFunction
    ? call(py, fallback, positional(instance, name))
    : inheritedUnknown(instance.cls, name, instance);
}

function unknownAttribute(receiver: Unknown, name: string): Unknown {
  const traces = name === "parent" ? joinTraces([receiver], [FOLDER]) : keyTraces(receiver, name);
  return new Unknown({ traces, name, receiver, origin: receiver.facts.origin });
}

/** Undefined where the attribute is not there, as far as we know. */
export function findAttribute(py: Interpreter, value: Value, name: string): Value | undefined {
  if (value instanceof Instance) return instanceAttribute(py, value, name);
  if (value instanceof Unknown) return value.attribute?.(name, py) ?? unknownAttribute(value, name);
  if (value instanceof Either) {
    const found = value.options.map((option) => findAttribute(py, option, name)).filter((option) => option !== undefined);
    return found.length ? join(found) : undefined;
  }
  if (value instanceof PyClass) {
    const member = force(value.member(name));
    const isEnum = value.unknownBase instanceof Unknown && value.unknownBase.facts.origin?.module === "enum";
    if (member !== undefined)
      return isEnum && !(member instanceof Descriptor) ? new Unknown({ name }) : bind(py, member, value, value);
    return name === "__name__" ? value.name : inheritedUnknown(value, name, value);
  }
  if (value instanceof PyFunction) return name === "__name__" ? value.name : value.attributes.get(name);
  if (value instanceof PathValue) return pathAttribute(py, value, name);
  if (value instanceof Sequence) return new Native((args) => sequenceMethod(py, value, name, args));
  if (typeof value === "string") return new Native((args) => stringMethod(py, value, name, args));
  return value instanceof PyObject ? value.attribute?.(name, py) : undefined;
}

export function getAttribute(py: Interpreter, value: Value, name: string): Value {
  return orElse(findAttribute(py, value, name), () => {
    py.blindSpots++;
    return new Unknown({ name, receiver: value, traces: keyTraces(value, name) });
  });
}

function keysAreAttributes(cls: PyClass): boolean {
  return (
    cls.member("__setattr__") !== undefined ||
    cls.lineage.some(({ source }) => source?.definition.text.includes("__dict__ = self"))
  );
}

/** Alternative configs each get the change for sure. Of sections that an unknown key picks from, only one does. */
function setOnEach(py: Interpreter, { options }: Either, set: (option: Value) => void): void {
  const isPicked =
    options.some((option) => option instanceof Unknown) && options.filter((option) => option instanceof Dict).length > 1;
  for (const option of options) perhaps(py, () => void set(option), isPicked ? undefined : true);
}

function ownAttributes(target: PyObject): Map<string, Slot> | undefined {
  if (target instanceof PyClass) return target.members;
  return target instanceof Instance || target instanceof PyFunction ? target.attributes : undefined;
}

export function setAttribute(py: Interpreter, target: Value, name: string, value: Value, site?: Site): void {
  if (target instanceof Either) return setOnEach(py, target, (option) => setAttribute(py, option, name, value, site));
  if (!(target instanceof PyObject)) return;
  if (target.setAttribute) return target.setAttribute(name, value, py, site);
  if (target instanceof Dict && keysAreAttributes(target.cls) && !name.startsWith("_"))
    return storeItem(py, target, name, value, site ? [site] : []);
  if (name === "__dict__" && target instanceof Instance && value !== target)
    return void updateDict(py, attributeTable(target), value);
  const table = ownAttributes(target);
  const doubt = py.doubtAbout(target);
  const earlier = doubt && force(table?.get(name));
  table?.set(name, earlier === undefined ? value : join([earlier, value], doubt?.unlikely ? earlier : undefined));
}
