import { resolve } from "node:path";
import { diagnose, type Finding } from "../features/diagnostics";
import { counted } from "../features/labels";
import { quickChecker } from "../features/python/warnings";
import type { Project } from "../project/project";
import { type CheckCommand, UsageError } from "./options";
import { githubFinding, internalError, jsonFinding, textFinding } from "./report";
import { isWithin, Workspaces } from "./workspaces";

interface Counts {
  checked: number;
  skipped: number;
  errors: number;
  warnings: number;
}

/** Prints the errors and warnings of every config and Python file under the paths. False if they fail the check. */
export function check(command: CheckCommand): boolean {
  const workspaces = new Workspaces(command);
  const results = [...filesToCheck(workspaces, command.paths, "configs")].map(([file, project]) => findingsIn(project, file));
  const checked = results.filter((findings) => findings !== undefined);
  const findings = [...missingModulesOnce(checked.flat()), ...findingsInCode(workspaces, command.paths)];
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const counts = {
    checked: checked.length,
    skipped: results.length - checked.length,
    errors,
    warnings: findings.length - errors,
  };
  if (command.format === "json") {
    process.stdout.write(`${JSON.stringify({ ...counts, diagnostics: findings.map(jsonFinding) })}\n`);
  } else {
    const print = (finding: Finding): string =>
      command.format === "github" ? githubFinding(finding) : `${textFinding(finding, workspaces.files)}\n`;
    process.stdout.write(findings.map(print).join("") + summary(counts));
  }
  return (command.strict ? findings.length : errors) === 0;
}

/** A folder gives what git does not ignore; a file that is named is always looked at. */
function filesToCheck(workspaces: Workspaces, paths: string[], list: "configs" | "python"): Map<string, Project> {
  const found = new Map<string, Project>();
  for (const given of paths.length > 0 ? paths : [workspaces.root]) {
    const path = resolve(given);
    const kind = workspaces.files.kind(path);
    if (!kind) throw new UsageError(`There is no file or folder ${given}.`);
    const project = workspaces.projectOf(path);
    if (kind === "directory" && !isWithin(project.root, path)) throw new UsageError(`The folder ${given} is outside --root.`);
    const files = kind === "file" ? [path] : project.listFiles()[list].filter((file) => isWithin(path, file));
    for (const file of files.toSorted()) found.set(file, project);
  }
  return found;
}

/** Undefined where the file is not a config. */
function findingsIn(project: Project, file: string): Finding[] | undefined {
  try {
    return project.analyse(file) && diagnose(project, file).filter(({ severity }) => severity !== "hint");
  } catch (error) {
    return [internalError(file, error)];
  }
}

function findingsInCode(workspaces: Workspaces, paths: string[]): Finding[] {
  const checkers = new Map<Project, (file: string) => Finding[]>();
  return [...filesToCheck(workspaces, paths, "python")].flatMap(([file, project]) => {
    if (!file.endsWith(".py")) return [];
    try {
      if (!checkers.has(project)) checkers.set(project, quickChecker(project));
      return checkers.get(project)?.(file) ?? [];
    } catch (error) {
      return [internalError(file, error)];
    }
  });
}

/** A missing package is one matter, however many configs it touches. */
function missingModulesOnce(findings: Finding[]): Finding[] {
  const said = new Set<string>();
  return findings.filter(({ code, message }) => code !== "missing-module" || (!said.has(message) && said.add(message)));
}

function summary({ checked, skipped, errors, warnings }: Counts): string {
  const outcome = errors + warnings === 0 ? "no problems" : `${counted(errors, "error")}, ${counted(warnings, "warning")}`;
  return `Checked ${counted(checked, "config")}, skipped ${counted(skipped, "other file")}: ${outcome}.\n`;
}
