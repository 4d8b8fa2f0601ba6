import { resolve } from "node:path";
import { startOfFile } from "../base/location";
import { type Layer, leavesOf } from "../dialects/tree";
import { diagnoseChain, type Finding } from "../features/diagnostics";
import type { PyValue } from "../python/data";
import { display, repr } from "../python/repr";
import type { ResolveCommand } from "./options";
import { internalError, jsonFinding, jsonPlace, printable, textFinding } from "./report";
import { shownPath, Workspaces } from "./workspaces";

interface Resolved {
  loader?: { script: string; dialect: string };
  values: { key: string; value: PyValue; origin?: Layer }[];
  findings: Finding[];
}

/** Prints each file's effective values. False if any file has an error. */
export function resolveFiles(command: ResolveCommand): boolean {
  const workspaces = new Workspaces(command);
  let passed = true;
  for (const given of command.paths) {
    const resolved = resolveOne(workspaces, resolve(given));
    if (command.changedOnly) resolved.values = resolved.values.filter(({ origin }) => origin?.role !== "default");
    process.stdout.write(command.json ? asJson(given, resolved) : asText(given, resolved));
    if (!command.json) for (const finding of resolved.findings) process.stderr.write(textFinding(finding, workspaces.files));
    passed &&= resolved.findings.every(({ severity }) => severity !== "error");
  }
  return passed;
}

function resolveOne(workspaces: Workspaces, file: string): Resolved {
  const nothing = (finding: Omit<Finding, "at">): Resolved => ({ values: [], findings: [{ ...finding, at: startOfFile(file) }] });
  const kind = workspaces.files.kind(file);
  if (kind !== "file") {
    const message = kind ? "This is a folder, not a file." : "There is no such file.";
    return nothing({ code: "unreadable", severity: "error", message });
  }
  try {
    const project = workspaces.projectOf(file);
    const analysis = project.analyse(file);
    if (!analysis) {
      const message = "No script in the workspace loads a config like this. Name one with --bind or a `# cfgnode:` comment.";
      return nothing({ code: "not-a-config", severity: "warning", message });
    }
    const { binding, dialect, resolution } = analysis;
    const leaves = [...leavesOf(resolution.root)];
    return {
      loader: binding.by === "bases" ? undefined : { script: shownPath(binding.loader.entry.script), dialect: dialect.id },
      values: leaves.map(([key, { value, history }]) => ({ key: key.join("."), value, origin: history.at(-1) })),
      findings: diagnoseChain(project, file).filter(({ severity }) => severity !== "hint"),
    };
  } catch (error) {
    return nothing(internalError(file, error));
  }
}

function sourceOf(origin: Layer | undefined): { file: string; line: number } | null {
  const at = origin?.keyAt ?? origin?.valueAt;
  return at ? { file: jsonPlace(at).file, line: jsonPlace(at).line } : null;
}

function asJson(file: string, { loader, values, findings }: Resolved): string {
  const entries = values.map(({ key, value, origin }) => [key, { repr: repr(value) ?? null, source: sourceOf(origin) }]);
  const answer = { file, loader: loader ?? null, values: Object.fromEntries(entries), diagnostics: findings.map(jsonFinding) };
  return `${JSON.stringify(answer)}\n`;
}

const ORIGIN_COLUMN = 64;

function asText(file: string, { loader, values }: Resolved): string {
  const lines = values.map(({ key, value, origin }) => {
    const source = sourceOf(origin);
    const assignment = `${key} = ${repr(value) ?? `unknown: ${display(value).replace(/\s+/g, " ")}`}`;
    return source ? `${assignment.padEnd(ORIGIN_COLUMN)}  # ${source.file}:${source.line}` : assignment;
  });
  const title = loader ? `# ${file}, as ${loader.script} loads it (${loader.dialect})` : `# ${file}`;
  return `${[title, ...lines].map(printable).join("\n")}\n`;
}
