import { call } from "../interpreter/calls";
import { exactElements } from "../interpreter/loops";
import { Bound, Descriptor, PyFunction } from "../runtime/objects";
import { type Native, type Slot, type Value, positional } from "../runtime/values";
import { native } from "./natives";

/** A cached function hands every caller the same config. */
function cached(callee: Value): Value {
  if (callee instanceof PyFunction) callee.results ??= new Map();
  return callee;
}

export function functoolsModule(): Record<string, Slot> {
  const cache: Native = native(([callee = null]) => cached(callee));
  return {
    cache,
    lru_cache: native(([first]) => (first instanceof PyFunction ? cached(first) : cache)),
    cached_property: native(([callee = null]) => new Descriptor("property", cached(callee))),
    partial: native(([callee = null, ...leading], _, { named }) => new Bound(callee, leading, named)),
    wraps: native(() => native(([wrapper]) => wrapper)),
    reduce: native(([callee = null, source, ...start], py) => {
      const items = exactElements(py, source);
      const operands = items ? [...start, ...items] : [];
      return operands.length ? operands.reduce((result, item) => call(py, callee, positional(result, item))) : undefined;
    }),
  };
}
