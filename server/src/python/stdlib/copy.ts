import type { Interpreter } from "../interpreter/interpreter";
import { Dict, Instance } from "../runtime/objects";
import { Either, Sequence, type Value } from "../runtime/values";
import { attributeTable } from "./attributeTable";

function copyInstance(original: Instance, copy: (part: Value) => Value, copies: Map<Value, Value>): Value {
  const made = original.cls.bareInstance();
  copies.set(original, made);
  made.copyStateOf?.(original);
  for (const [name, value] of original.attributes) made.attributes.set(name, copy(value));
  if (original.table?.vague) attributeTable(made).vague = original.table.vague;
  if (made instanceof Dict && original instanceof Dict) {
    made.vague = original.vague;
    for (const [hash, entry] of original.entries) made.entries.set(hash, { ...entry, value: copy(entry.value) });
  }
  return made;
}

export function copyValue(py: Interpreter, original: Value, deep: boolean, copies = new Map<Value, Value>()): Value {
  const copy = (part: Value): Value => (deep ? copyValue(py, part, deep, copies) : part);
  const done = copies.get(original);
  if (done) return done;
  if (original instanceof Either) return new Either(original.options.map((option) => copyValue(py, option, deep, copies)));
  if (original instanceof Instance) {
    py.step();
    return copyInstance(original, copy, copies);
  }
  if (!(original instanceof Sequence)) return original;
  const made = Object.assign(new Sequence(original.typeName, []), { vague: original.vague });
  copies.set(original, made);
  py.step(original.items.length >> 4);
  made.items = original.items.map(copy);
  return made;
}
