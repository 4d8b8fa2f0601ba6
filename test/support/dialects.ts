// Loaders and hosts made by hand, to test a dialect without the interpreter that normally finds them.
import { join } from "node:path";
import { startOfFile } from "../../server/src/base/location";
import { leavesOf } from "../../server/src/dialects/tree";
import { WorkspaceFiles } from "../../server/src/host/workspaceFiles";
import { literalEval } from "../../server/src/python/literalEval";
import { display } from "../../server/src/python/repr";
import { resolveConfig } from "../../server/src/resolve/resolve";
import { scratchFolder } from "./scratch";

export const BASE_LIST = {
  key: "BASE",
  merge: "file-by-file",
  accepts: "list",
  relativeTo: "file",
  recursive: true,
  keyIsMerged: true,
};

export const py = (literal) => literalEval(literal).value;

/** Each string is a Python literal. The keys `$newAllowed` and `$open` mark a section; an object with `kind` is a value. */
function schemaOf({ $newAllowed, $open, ...keys }) {
  const entry = (spec) => {
    if (typeof spec !== "string" && !spec.kind) return schemaOf(spec);
    const value = spec.kind ? spec : py(spec);
    return { kind: "leaf", value, history: [{ role: "default", value, keyAt: startOfFile("/defaults.py") }] };
  };
  const children = new Map(Object.entries(keys).map(([name, spec]) => [name, entry(spec)]));
  return { kind: "section", children, newAllowed: $newAllowed, open: $open && { reason: $open } };
}

export function loaderOf(dialect, defaults, changes = {}) {
  return {
    id: "train.py#0",
    dialect,
    entry: { script: "/train.py", runnable: true, arguments: [], inputs: [{}], overrides: { from: "unparsed" } },
    inputIndex: 0,
    mergeAt: startOfFile("/train.py"),
    schema: defaults && schemaOf(defaults),
    deprecatedKeys: new Set(),
    renamedKeys: new Map(),
    allowsUnsafeYaml: false,
    pathSchemes: new Map(),
    missingImports: [],
    ...changes,
  };
}

export function hostOf(root, changes = {}) {
  const evaluate = (text) => py(text) ?? { kind: "unknown", text };
  return {
    files: new WorkspaceFiles(),
    workingFolder: root,
    environment: { HOME: join(root, "home") },
    evaluate,
    pythonFiles: () => [],
    ...changes,
  };
}

/** Resolves `a.yaml` among the files of a fixture. A string with no `--- path` line is that file's text. */
export function resolveFixture(fixture, loader, { file = "a.yaml", earlier = [], host = {} } = {}) {
  const root = scratchFolder(typeof fixture === "string" && !/^ *--- \S/m.test(fixture) ? { [file]: fixture } : fixture);
  const inRoot = (name) => join(root, name);
  const config = resolveConfig(
    inRoot(file),
    typeof loader === "function" ? loader(root) : loader,
    hostOf(root, host),
    earlier.map(inRoot),
  );
  return { ...config, folder: root };
}

export function valuesOf(config, show = display) {
  return Object.fromEntries([...leavesOf(config.root)].map(([key, leaf]) => [key.join("."), show(leaf.value)]));
}
