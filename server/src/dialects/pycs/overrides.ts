// Applies a launch's overrides with pycs's checks, and reads the words that name classes and paths.
import type { Location } from "../../base/location";
import type { PyValue } from "../../python/data";
import { findAttribute } from "../../python/interpreter/attributes";
import type { Interpreter } from "../../python/interpreter/interpreter";
import { literalEval } from "../../python/literalEval";
import { stringRepr } from "../../python/repr";
import { fromData } from "../../python/runtime/convert";
import { Instance, PyClass } from "../../python/runtime/objects";
import { Unknown, type Value } from "../../python/runtime/values";
import { newDict } from "../../python/stdlib/dict";
import { makePath } from "../../python/stdlib/paths";
import type { Override } from "../dialect";
import type { Loader } from "../loader";
import type { PycsNode } from "../models/pycs/node";
import type { Place } from "../models/pycs/places";
import { report, sessionOf } from "../models/pycs/session";
import { update } from "../models/pycs/updating";
import { setKey } from "../models/pycs/writing";
import type { Entry } from "../tree";
import type { Importable } from "./spelling";
import { isIdentifier } from "./spelling";
import { workspaceClasses } from "./subclasses";

interface Context {
  loader: Loader;
  at: Location;
  /** The overrides will be assignments, not a data file's updates. */
  isRun?: boolean;
}

/** `Name` or `module.Name` for a class, and `Name()` for an instance. */
export function decodeWord(word: string, target: Entry | undefined): PyValue {
  const result = literalEval(word.trim());
  const literal = result.outcome === "value" ? result.value : undefined;
  const type = target?.kind === "leaf" ? target.declared?.type : undefined;
  if (type === "Path" && literal?.kind !== "none") {
    const inner = literalEval(/^(?:Posix)?Path\((.*)\)$/s.exec(word.trim())?.[1] ?? word);
    const path = inner.outcome === "value" && inner.value.kind === "str" ? inner.value.value : word;
    return { kind: "object", type: "PosixPath", repr: `PosixPath(${stringRepr(makePath(path).path)})` };
  }
  const name = word.trim().replace(/\(\)$/, "");
  if (literal || type === "str" || !name.split(".").every(isIdentifier)) return literal ?? { kind: "str", value: word };
  return { kind: "object", type: name === word.trim() ? "type" : name.replace(/.*\./, ""), repr: word.trim() };
}

/** A string result says why there is no such class. */
function findClass(py: Interpreter, dotted: string, { loader, at }: Context): { cls: Value; module: string } | string {
  const name = dotted.replace(/.*\./, "");
  const written = dotted.slice(0, -name.length - 1);
  const own = workspaceClasses(py.world, loader.entry.script).filter(
    (cls) => cls.name === name && (name === dotted || cls.module === written),
  );
  if (own.length > 1)
    return `Several classes are named ${name}. Write one of ${own.map(({ module }) => `${module}.${name}`).join(", ")}.`;
  if (own.length === 0 && name === dotted)
    return `The workspace has no class ${name}. For another package's, write its module too.`;
  const module = own[0]?.module ?? written;
  // The script is not run here, so a class of its own goes unchecked.
  const source =
    module === "__main__"
      ? new Unknown()
      : own[0]
        ? py.importer.moduleAt({ file: own[0].at.file }, module)
        : py.importer.import(module, at);
  const cls = findAttribute(py, source, name);
  return cls === undefined ? `${module} has no ${name}.` : { cls, module };
}

function valueMeant(py: Interpreter, data: PyValue, context: Context): { value: Value; data: PyValue } | string {
  if (data.kind !== "object" || data.type === "bytes" || data.type === "complex") return { value: fromData(data), data };
  if (data.type === "PosixPath") return { value: makePath("."), data };
  const found = findClass(py, data.repr.replace(/\(\)$/, ""), context);
  if (typeof found === "string") return found;
  const { cls, module } = found;
  const named: Importable = { ...data, repr: data.repr.replace(/.*\./, ""), module };
  return { value: data.type === "type" ? cls : cls instanceof PyClass ? new Instance(cls) : new Unknown(), data: named };
}

function applyOne(py: Interpreter, cfg: PycsNode, { key, value }: Override, context: Context): void {
  const { at, isRun } = context;
  const meant = valueMeant(py, value, context);
  if (typeof meant === "string") return report(py, { code: "invalid-override", severity: "error", message: meant, at });
  const node = key.slice(0, -1).reduce<PycsNode | undefined>((parent, name) => parent?.section(name), cfg);
  if (!node) return report(py, { code: "unknown-key", key, severity: "error", message: `Unknown key ${key.join(".")}.`, at });
  const place: Place = { keyAt: at, valueAt: at, data: meant.data };
  if (isRun) return setKey(py, node, key[key.length - 1], meant.value, place);
  const updates = newDict();
  updates.put(key[key.length - 1], meant.value, [place]);
  update(py, node, updates, place);
}

export function applyOverrides(py: Interpreter, cfg: PycsNode, overrides: readonly Override[], context: Context): void {
  const session = sessionOf(py);
  session.role = "override";
  for (const [index, override] of overrides.entries()) {
    session.override = index;
    applyOne(py, cfg, override, context);
  }
  Object.assign(session, { role: undefined, override: undefined });
}
