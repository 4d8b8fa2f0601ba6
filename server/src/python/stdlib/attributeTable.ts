// An instance's `__dict__`.
import { Dict, type Instance } from "../runtime/objects";
import { type Site, Unknown, type Value } from "../runtime/values";
import { dictClass } from "./dict";

class AttributeTable extends Dict {
  constructor(private readonly owner: Instance) {
    super(dictClass());
  }

  override put(key: Value, value: Value, sites?: readonly Site[]): void {
    super.put(key, value, sites);
    if (typeof key === "string") this.owner.attributes.set(key, value);
  }
}

/** Writes to it reach the instance. It is vague where the instance may have attributes that we do not know. */
export function attributeTable(instance: Instance): Dict {
  const table = (instance.table ??= new AttributeTable(instance));
  for (const [name, value] of instance.attributes) table.put(name, value);
  if (instance.cls.unknownBase) table.vague ??= new Unknown();
  return table;
}
