// `node[key] = value`, with pycs's checks. What pycs refuses is reported and left out.
import { basename } from "node:path";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import { textOf } from "../../../python/runtime/convert";
import { hashOf, Instance, PyClass } from "../../../python/runtime/objects";
import { Either, isUnsure, Unknown, type Value } from "../../../python/runtime/values";
import { missingKey } from "../../keyProblems";
import type { Problem } from "../../problem";
import { EMPTY_SECTION } from "../../tree";
import { blur, dataOf, store } from "./layers";
import { PycsLeaf, PycsNode } from "./node";
import { type Place, placesOfPath } from "./places";
import { type Assignment, mismatch, refusalOfValue, whyNotAllowed } from "./refusals";
import { currentRole, report, runningModule, sessionOf } from "./session";
import { isClass, type Spec, typeOfValue } from "./types";

const schemaError = (message: string, { keyAt }: Place): Problem => ({
  code: "invalid-schema",
  severity: "error",
  message,
  at: keyAt,
});

/** Logs what a config's own code sets, and notices where that changes the config that it imported. */
function noteWrite(py: Interpreter, { root }: PycsNode, { key, value, place }: Assignment): void {
  const { role, config, problems } = sessionOf(py);
  const { traits } = root;
  const file = runningModule(py);
  if (role || !(traits.schemaFrozen || file === config)) return;
  const write = { key, keysAt: placesOfPath(py, key, place.keyAt), value: dataOf(py, value, place.text), valueAt: place.valueAt };
  traits.writes = [...traits.writes, write];
  const owner = traits.makers.at(-1);
  const isKnown = problems.some(({ code, at }) => code === "missing-clone" && at.file === file);
  if (!traits.schemaFrozen || owner === undefined || owner === file || isKnown) return;
  const message = `This changes the cfg of ${basename(owner)} itself, for all that import it. Write cfg = cfg.clone() first.`;
  report(py, { code: "missing-clone", severity: "warning", message, at: place.keyAt });
}

function attach(py: Interpreter, node: PycsNode, key: Value, child: PycsNode, place: Place): void {
  const role = currentRole(py, node);
  for (const part of role === "default" ? [] : child.family()) {
    part.traits.addedByConfig = true;
    for (const [hash, state] of part.leaves)
      part.leaves.set(hash, { ...state, history: state.history.map((layer) => ({ ...layer, role })) });
  }
  child.traits = { ...child.traits, definedAt: place.keyAt, doc: child.traits.doc ?? place.doc };
  node.leaves.delete(hashOf(key));
  node.put(key, child);
  node.section(key);
}

function replaceSection(
  py: Interpreter,
  node: PycsNode,
  key: Value,
  current: PycsNode,
  assignment: Assignment,
): Problem | undefined {
  const { value, place } = assignment;
  const name = assignment.key.join(".");
  const refuse = (message: string): Problem => ({ code: "section-replaced", severity: "error", message, at: place.keyAt });
  if (current.entries.size > 0)
    return refuse(`${name} is a section, which pycs does not let you replace. Set the keys inside it.`);
  if (value instanceof PycsNode && !value.family().includes(node)) {
    if (node.traits.schemaFrozen) value.family().forEach((part) => (part.traits.schemaFrozen = true));
    const { addedByConfig, doc } = current.traits;
    attach(py, node, key, value, place);
    value.traits = { ...value.traits, addedByConfig, doc };
    return undefined;
  }
  // Before the schema is frozen, pycs takes any object that it can set an attribute on.
  const mayPass = isUnsure(value) || (value instanceof Instance && !node.traits.schemaFrozen);
  if (!mayPass) return refuse(`${name} is an empty section, which only another CN() can replace.`);
  blur(py, current, "what replaces it", place.keyAt);
  return undefined;
}

function addSection(
  py: Interpreter,
  node: PycsNode,
  key: Value,
  child: PycsNode,
  { key: path, place }: Assignment,
): Problem | undefined {
  const name = path.join(".");
  if (node.traits.leafSpec)
    return schemaError(`${name} cannot be a section, because the keys beside it are declared as values.`, place);
  if (child.family().includes(node)) return schemaError(`${name} would contain itself.`, place);
  if (child.parent)
    return schemaError(`This node is already ${child.path.join(".")}, and pycs lets it have one place. Clone it.`, place);
  return void attach(py, node, key, child, place);
}

function addLeaf(py: Interpreter, node: PycsNode, key: Value, assignment: Assignment): Problem | undefined {
  const { value: given, place } = assignment;
  const declared = node.traits.leafSpec;
  const isPlain = !(given instanceof PycsLeaf || given instanceof PyClass);
  const refusal = declared && isPlain ? refusalOfValue(py, assignment, declared) : undefined;
  if (refusal) return refusal;
  const value = given instanceof PycsLeaf ? given.value : given;
  const implied: Spec =
    given instanceof PyClass
      ? { type: given, subclass: true, required: declared?.required ?? true }
      : (declared ?? { type: isClass(given) === false ? typeOfValue(given) : new Unknown(), subclass: false, required: true });
  const spec = given instanceof PycsLeaf ? given.spec : implied;
  const reason = declared && whyNotAllowed(spec, value, declared);
  if (reason && !(given instanceof PycsLeaf)) return mismatch(py, assignment, declared);
  if (reason) return schemaError(`${assignment.key.join(".")} does not fit its section: ${reason}.`, place);
  return void store(py, node, key, value, place, { spec: { ...spec, desc: spec.desc ?? declared?.desc } });
}

function add(py: Interpreter, node: PycsNode, key: Value, assignment: Assignment): Problem | undefined {
  const { schemaFrozen, newAllowed, opening } = node.traits;
  const { value, place } = assignment;
  if (schemaFrozen && !newAllowed) {
    report(py, missingKey(assignment.key, { ...EMPTY_SECTION, open: opening }, place.keyAt));
    if (!opening) return undefined;
  }
  const child = value instanceof Either ? value.options.find((option) => option instanceof PycsNode) : value;
  if (!(child instanceof PycsNode)) return addLeaf(py, node, key, assignment);
  if (child !== value) blur(py, child, "the choice between several nodes", place.valueAt);
  return addSection(py, node, key, child, assignment);
}

function assign(py: Interpreter, node: PycsNode, key: Value, assignment: Assignment): Problem | undefined {
  const { value, place } = assignment;
  if (node.traits.frozen) {
    const message = `${assignment.key.join(".")} cannot be set, because freeze() was called on this config.`;
    return { code: "python-config", severity: "error", message, at: place.keyAt };
  }
  const [section, leaf] = [node.section(key), node.leaf(key)];
  if (section) return replaceSection(py, node, key, section, assignment);
  if (!leaf) return add(py, node, key, assignment);
  return refusalOfValue(py, assignment, leaf.spec, leaf.history) ?? void store(py, node, key, value, place);
}

export function setKey(py: Interpreter, node: PycsNode, key: Value, value: Value, place: Place): void {
  py.step();
  if (hashOf(key) === undefined) return blur(py, node, "a computed key", place.keyAt);
  const assignment = { key: [...node.path, textOf(key) ?? ""], value, place };
  noteWrite(py, node, assignment);
  const problem = assign(py, node, key, assignment);
  if (problem) report(py, problem);
}
