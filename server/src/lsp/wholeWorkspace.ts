// The two requests that visit every config. Other requests are answered meanwhile.
import { type CancellationToken, type Diagnostic, DiagnosticSeverity, WorkDoneProgress } from "vscode-languageserver";
import type { WorkDoneProgressBegin, WorkDoneProgressEnd, WorkDoneProgressReport } from "vscode-languageserver";
import { basesOf, isYamlFile } from "../features/configKeys";
import { CodeChecker } from "../features/python/warnings";
import { toUri } from "../features/uris";
import type { Project } from "../project/project";
import type { CheckSummary, ConfigSummary } from "../protocol/editing";
import { knownSchemas } from "./knownSchemas";
import type { Server } from "./server";

function tally(diagnostics: Diagnostic[]): { errors: number; warnings: number } {
  const count = (severity: DiagnosticSeverity): number => diagnostics.filter((each) => each.severity === severity).length;
  return { errors: count(DiagnosticSeverity.Error), warnings: count(DiagnosticSeverity.Warning) };
}

/** Where workspace folders nest, a file belongs to the inner one. */
function candidates(server: Server): { project: Project; file: string }[] {
  return server.projects().flatMap((project) => {
    const own = project.listFiles().configs.filter((file) => server.workspace.projectOf(file) === project);
    return own.map((file) => ({ project, file }));
  });
}

async function* codeWithWarnings(server: Server, token: CancellationToken): AsyncGenerator<string> {
  for (const project of token.isCancellationRequested ? [] : server.projects()) {
    const meanings = await knownSchemas(server).current(project);
    const checker = new CodeChecker(meanings);
    for (const file of meanings.sources.filter((each) => server.workspace.projectOf(each) === project)) {
      await server.pace.breathe();
      if (token.isCancellationRequested) return;
      if (server.attemptNow(() => checker.findingsIn(file))?.some(({ severity }) => severity === "warning")) yield file;
    }
  }
}

export async function listConfigs(server: Server, token: CancellationToken): Promise<ConfigSummary[]> {
  const summaries: ConfigSummary[] = [];
  for (const project of server.projects()) await server.indexer.index(project, () => token.isCancellationRequested);
  for (const { project, file } of candidates(server)) {
    await server.pace.breathe();
    if (token.isCancellationRequested) break;
    const analysis = server.attemptNow(() => project.analyse(file));
    if (!analysis) continue;
    summaries.push({ uri: toUri(file), bases: basesOf(analysis).map(toUri), ...tally(server.diagnostics.compute(file)) });
  }
  return summaries;
}

export async function checkAll(
  server: Server,
  progressToken: string | undefined,
  token: CancellationToken,
): Promise<CheckSummary> {
  const report = (value: WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd): void => {
    if (progressToken !== undefined) void server.connection.sendProgress(WorkDoneProgress.type, progressToken, value);
  };
  const summary = { checked: 0, skipped: 0, errors: 0, warnings: 0, cancelled: false };
  report({ kind: "begin", title: "Checking configs", percentage: 0, cancellable: true });
  const files = candidates(server);
  let shown = 0;
  for (const [done, { project, file }] of files.entries()) {
    await server.pace.breathe();
    if (token.isCancellationRequested) break;
    if (server.attemptNow(() => project.analyse(file))) {
      const { errors, warnings } = tally(server.diagnostics.keep(file));
      summary.checked++;
      summary.errors += errors;
      summary.warnings += warnings;
    } else if (isYamlFile(file)) summary.skipped++;
    const percentage = Math.floor((100 * (done + 1)) / files.length);
    if (percentage > shown) report({ kind: "report", percentage, message: `${done + 1} of ${files.length}` });
    shown = percentage;
  }
  for await (const file of codeWithWarnings(server, token)) summary.warnings += tally(server.diagnostics.keep(file)).warnings;
  report({ kind: "end" });
  return { ...summary, cancelled: token.isCancellationRequested };
}
