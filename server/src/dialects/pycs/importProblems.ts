// Faults that stop pycs from importing a Python config at all.
import { basename, dirname } from "node:path";
import { type Location, startOfFile } from "../../base/location";
import type { ParsedModule } from "../../python/modules/parsedModules";
import { Unknown } from "../../python/runtime/values";
import type { Problem } from "../problem";
import { importsOf, type RunConfig } from "./pythonFile";

export const failure = (code: "python-config" | "unfrozen-schema", message: string, at: Location): Problem => ({
  code,
  severity: "error",
  message,
  at,
});

/** The parser puts a stand-in in the place of a line that it cannot read. */
function brokenLine(text: string, parsed: ParsedModule | undefined): number | undefined {
  const line = text.split(/\r\n?|\n/).findIndex((written, index) => written !== parsed?.lines[index]?.replace(/\r$/, ""));
  return line >= 0 ? line : parsed?.root.node.hasError ? 0 : undefined;
}

export function importProblems({ py, exported }: RunConfig, file: string): Problem[] {
  const { parsed, files } = py.world;
  const problems: Problem[] = [];
  const line = brokenLine(files.read(file)?.text ?? "", parsed.get(file));
  const lineAt = { file, range: { start: { line: line ?? 0, character: 0 }, end: { line: (line ?? 0) + 1, character: 0 } } };
  if (line !== undefined)
    problems.push({ ...failure("python-config", "This line does not parse, and is left out.", lineAt), severity: "warning" });
  const relative = importsOf(py, file).find(({ written }) => written.startsWith("."));
  if (relative && !files.list(dirname(file)).has("__init__.py")) {
    const message = `pycs allows a relative import only in a package. Add an __init__.py to ${basename(dirname(file))}.`;
    problems.push(failure("python-config", message, relative.at));
  }
  if (relative && basename(file, ".py").includes(".")) {
    problems.push(
      failure("python-config", "pycs cannot follow a relative import from a file with a dot in its name.", relative.at),
    );
  }
  const origin = exported instanceof Unknown ? exported.facts.origin : undefined;
  const lost =
    origin?.missing &&
    failure("python-config", `The module ${origin.module} was not found, so this config is not checked.`, origin.at);
  if (lost) problems.push({ ...lost, severity: origin.module.startsWith(".") ? "error" : "warning" });
  const isAbsent =
    exported === undefined && line === undefined && py.importer.unknownStars.size === 0 && py.importer.failures.size === 0;
  if (isAbsent)
    problems.push(
      failure(
        "python-config",
        "pycs loads a Python config through its `cfg` variable, and this module has none.",
        startOfFile(file),
      ),
    );
  return problems;
}
