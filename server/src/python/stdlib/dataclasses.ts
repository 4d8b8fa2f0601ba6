import { findAttribute, getAttribute } from "../interpreter/attributes";
import { call } from "../interpreter/calls";
import type { Interpreter } from "../interpreter/interpreter";
import { Instance, PyClass } from "../runtime/objects";
import {
  type Args,
  Native,
  PyObject,
  type Site,
  type Slot,
  Unknown,
  type Value,
  force,
  orElse,
  positional,
} from "../runtime/values";
import { copyValue } from "./copy";
import { newDict } from "./dict";
import { native } from "./natives";

/** What `field(...)` returns. */
class FieldOptions extends PyObject {
  readonly typeName = "Field";

  constructor(readonly options: Args["named"]) {
    super();
  }
}

interface Field {
  site: Site;
  options: Args["named"];
}

const declared = new WeakMap<PyClass, Map<string, Field>>();

function declareFields(cls: PyClass): void {
  if (!cls.source) return;
  const { module, definition } = cls.source;
  const fields = new Map<string, Field>();
  for (const statement of definition.field("body")?.children ?? []) {
    const assignment = statement.children.find((child) => child.type === "assignment");
    const [key, type] = [assignment?.field("left"), assignment?.field("type")];
    if (!key || !type || /\b(?:ClassVar|KW_ONLY)\b/.test(type.text)) continue;
    const member = force(cls.members.get(key.text));
    const options = member instanceof FieldOptions ? member.options : new Map(member === undefined ? [] : [["default", member]]);
    if (member instanceof FieldOptions)
      cls.members.set(
        key.text,
        orElse(options.get("default"), () => new Unknown()),
      );
    fields.set(key.text, { site: { module, key, value: assignment?.field("right") ?? key }, options });
  }
  declared.set(cls, fields);
}

function fieldsOf(cls: PyClass): Map<string, Field> {
  return new Map(cls.lineage.toReversed().flatMap((ancestor) => [...(declared.get(ancestor) ?? [])]));
}

function defaultOf(py: Interpreter, { options }: Field): Value {
  const factory = options.get("default_factory");
  return factory ? call(py, factory, positional()) : orElse(options.get("default"), () => new Unknown());
}

function initialise({ positional: [self, ...given], named, incomplete }: Args, py: Interpreter): Value {
  if (!(self instanceof Instance)) return null;
  // A base that we cannot read may have fields, which come first.
  const isBlurred = incomplete || (self.cls.unknownBase !== undefined && given.length > 0);
  for (const [name, field] of fieldsOf(self.cls)) {
    const isPositional = field.options.get("init") !== false && field.options.get("kw_only") !== true;
    const value = isPositional && given.length && !isBlurred ? given.shift() : named.get(name);
    self.attributes.set(
      name,
      orElse(value, () => (isBlurred ? new Unknown() : defaultOf(py, field))),
    );
  }
  const finish = self.cls.member("__post_init__") && findAttribute(py, self, "__post_init__");
  if (finish) call(py, finish, positional());
  return null;
}

function asDict(py: Interpreter, value: Value): Value | undefined {
  const fields = value instanceof Instance ? fieldsOf(value.cls) : undefined;
  if (!fields?.size || !(value instanceof Instance)) return undefined;
  py.step(fields.size);
  const dict = newDict();
  for (const [name, { site }] of fields) {
    const held = getAttribute(py, value, name);
    dict.put(name, asDict(py, held) ?? copyValue(py, held, true), [site]);
  }
  if (value.cls.unknownBase) dict.vague = new Unknown();
  return dict;
}

export function dataclassesModule(): Record<string, Slot> {
  const dataclass: Native = native(([cls]) => {
    if (!(cls instanceof PyClass)) return cls === undefined ? dataclass : cls;
    declareFields(cls);
    if (cls.source && !cls.allocate && !cls.members.has("__init__")) cls.members.set("__init__", new Native(initialise));
    return cls;
  });
  return {
    dataclass,
    field: native((_values, _py, { named }) => new FieldOptions(named)),
    asdict: native(([value = null], py) => asDict(py, value)),
  };
}
