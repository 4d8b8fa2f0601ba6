// What pycs does once a config is read: it derives NAME, runs the transforms, and checks what is required.
import { isAbsolute, join, parse, relative, sep } from "node:path";
import { type Location, startOfFile } from "../../../base/location";
import { call } from "../../../python/interpreter/calls";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import { contained } from "../../../python/interpreter/run";
import { truth } from "../../../python/runtime/join";
import { isUnsure, positional } from "../../../python/runtime/values";
import { blur } from "./layers";
import type { PycsNode } from "./node";
import { sessionOf } from "./session";
import { setKey } from "./writing";

function asTransform(py: Interpreter, work: () => void): void {
  const session = sessionOf(py);
  const { role } = session;
  session.role = "transform";
  try {
    work();
  } finally {
    session.role = role;
  }
}

/** `_cfg_path_to_name`, for the path as it is typed in the working folder. */
function nameFromPath(file: string, workingFolder: string, rootName = "configs"): string {
  const typed = relative(workingFolder, file);
  const parts = (typed.startsWith("..") || isAbsolute(typed) ? file : typed).split(sep);
  const folders = parts.includes(rootName) ? parts.slice(parts.indexOf(rootName) + 1, -1) : [];
  return join(...folders, parse(file).name);
}

/** True if NAME was derived. */
export function deriveName(py: Interpreter, cfg: PycsNode, file: string): boolean {
  const name = cfg.leaf("NAME") ? (cfg.get("NAME") ?? null) : undefined;
  if (name === undefined || isUnsure(name)) return false;
  const isDerived = truth(name) === false;
  const at = startOfFile(file);
  const value = isDerived ? nameFromPath(file, py.world.workingFolder, cfg.traits.rootName) : name;
  // pycs assigns it in any case, which a frozen config refuses.
  if (isDerived || cfg.traits.frozen) asTransform(py, () => setKey(py, cfg, "NAME", value, { keyAt: at, valueAt: at }));
  return isDerived;
}

/** `canFollow` is false where the transforms' code has changed since it was read. */
export function runTransforms(py: Interpreter, cfg: PycsNode, canFollow = true): void {
  asTransform(py, () => {
    for (const node of cfg.family()) {
      for (const { role, name, at, callee } of node.traits.callbacks) {
        if (role !== "transform") continue;
        const { doubt } = py;
        const isFollowed = canFollow && !isUnsure(callee) && contained(() => call(py, callee, positional(node))) !== undefined;
        py.doubt = doubt;
        py.drawReserve();
        if (!isFollowed) blur(py, node, name, at ?? py.locate());
      }
    }
  });
}

/** Reported at `at`, since the fault is a line that the config lacks. A key whose value was refused has its error already. */
export function checkRequired(py: Interpreter, cfg: PycsNode, at: Location): void {
  const { problems } = sessionOf(py);
  const refused = new Set(
    problems.flatMap((problem) =>
      problem.code === "type-mismatch" && problem.severity === "error" ? [problem.key.join(".")] : [],
    ),
  );
  const report = (message: string): unknown => problems.push({ code: "missing-required", severity: "error", message, at });
  for (const node of cfg.family()) {
    const { leafSpec, opening } = node.traits;
    if (leafSpec?.required && node.entries.size === 0 && !opening)
      report(`${node.path.join(".")} needs at least one key, but has none.`);
    const unset = node.keys().filter((key) => node.leaf(key)?.spec.required && node.get(key) === null);
    for (const name of unset.map((key) => [...node.path, key].join("."))) {
      if (!refused.has(name)) report(`${name} is required, but has no value.`);
    }
  }
}
