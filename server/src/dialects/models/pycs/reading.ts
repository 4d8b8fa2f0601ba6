// `node.KEY` and `node[key]`.
import type { Interpreter } from "../../../python/interpreter/interpreter";
import { hashOf } from "../../../python/runtime/objects";
import { Unknown, type Value } from "../../../python/runtime/values";
import { missingKey } from "../../keyProblems";
import { EMPTY_SECTION } from "../../tree";
import { blur, isMutable, settle } from "./layers";
import type { PycsNode } from "./node";
import { keyReadAt, statementAt } from "./places";
import { currentRole, report } from "./session";

/** What a key that we cannot name leads to. A write there may change anything in the node. */
class Somewhere extends Unknown {
  constructor(private readonly node: PycsNode) {
    super();
  }

  override attribute(): Value {
    return this;
  }

  override item(): Value {
    return this;
  }

  override setItem(_key: Value, _value: Value, py: Interpreter): void {
    blur(py, this.node, "a computed key", statementAt(py));
  }

  override setAttribute(name: string, value: Value, py: Interpreter): void {
    this.setItem(name, value, py);
  }
}

export function readKey(py: Interpreter, node: PycsNode, key: Value): Value {
  if (hashOf(key) === undefined) return new Somewhere(node);
  const value = node.section(key) ?? node.get(key);
  if (value === undefined) {
    const name = String(key);
    report(py, missingKey([...node.path, name], { ...EMPTY_SECTION, open: node.traits.opening }, keyReadAt(py, name)));
    return new Unknown();
  }
  settle(py, node, key);
  const state = isMutable(value) ? node.leaf(key) : undefined;
  if (state) node.leaves.set(hashOf(key), { ...state, lent: { role: currentRole(py, node), keyAt: keyReadAt(py, String(key)) } });
  return value;
}
