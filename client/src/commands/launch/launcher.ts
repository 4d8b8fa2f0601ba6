import { randomBytes } from "node:crypto";
import { sep } from "node:path";
import * as vscode from "vscode";
import type { PlanResult } from "../../../../server/src/protocol";
import { activatedVariables, launchInterpreter } from "../../interpreter";
import { commandLine } from "../../runs/command/commandLine";
import { shellText } from "../../runs/command/shellText";
import type { RerunOptions, RunSettings, Submission, Trial } from "../../runs/request";
import type { ServerConnection } from "../../serverConnection";
import type { RunsService } from "../../views/runs/service";
import type { Draft, FormProblem, Preview } from "../../webviews/form/contract";
import { startDebugging } from "./debug";
import { withoutSecrets } from "./draft";
import { specPath } from "./pickers";
import { readSettings } from "./settings";

interface Prepared {
  preview: Preview;
  /** Absent where the preview has errors. */
  ready?: { settings: RunSettings; trials: Trial[] };
}

/** The interpreter of a folder, with the whole of its activated environment. */
export async function environmentOf(root: string): Promise<Required<RerunOptions>> {
  const folder = vscode.Uri.file(root);
  const interpreter = await launchInterpreter(folder);
  return { interpreter, environment: { ...process.env, ...(await activatedVariables(folder, interpreter)) } };
}

function newSweepTag(): string {
  const now = new Date();
  const day = [now.getFullYear(), now.getMonth() + 1, now.getDate()].map((part) => String(part).padStart(2, "0")).join("");
  return `sweep-${day}-${randomBytes(2).toString("hex")}`;
}

/** Checks drafts and starts their runs, for one folder. */
export class Launcher {
  /** Fixed until a launch uses it, so that the preview shows the very folder that the first trial gets. */
  private tag = newSweepTag();

  constructor(
    private readonly server: ServerConnection,
    private readonly runs: RunsService,
    readonly root: string,
  ) {}

  async preview(draft: Draft): Promise<Preview> {
    return (await this.prepare(draft, true)).preview;
  }

  async launch(draft: Draft, parent: string | undefined): Promise<Preview> {
    const { preview, ready } = await this.prepareSaved(draft, false);
    if (!ready) return preview;
    const submission = { ...(await this.submission(ready.settings)), name: draft.name?.trim() || undefined, parent };
    const manager = this.runs.manager(this.root);
    if (ready.trials.length === 1) {
      const run = await manager.submit({ ...submission, ...ready.trials[0] });
      this.runs.showLog(this.root, run.id, vscode.ViewColumn.Beside);
      return preview;
    }
    this.tag = newSweepTag();
    const [{ sweep }] = await manager.submitSweep({ ...submission, trials: ready.trials });
    if (sweep) void this.runs.revealSweep(this.root, sweep.id);
    return this.preview(draft);
  }

  async debug(draft: Draft): Promise<Preview> {
    const { preview, ready } = await this.prepareSaved(draft, true);
    if (!ready) return preview;
    const request = { ...(await this.submission(ready.settings)), ...ready.trials[0] };
    await startDebugging(this.runs.manager(this.root).stage(request), request.interpreter);
    return preview;
  }

  private async submission(settings: RunSettings): Promise<Submission> {
    if (!vscode.workspace.isTrusted) throw new Error("Launching needs a trusted workspace.");
    return { ...settings, environment: (await environmentOf(this.root)).environment };
  }

  /** The plan is made from the editor's text, so that is what the script must find on disk. */
  private async prepareSaved(draft: Draft, firstOnly: boolean): Promise<Prepared> {
    const prepared = await this.prepare(draft, firstOnly);
    if (!prepared.ready) return prepared;
    const inputs = new Set(prepared.ready.trials.flatMap(({ plan }) => [plan.script, ...plan.inputs]));
    const isUsed = ({ uri, languageId }: vscode.TextDocument): boolean =>
      uri.scheme === "file" && (inputs.has(uri.fsPath) || (languageId === "python" && uri.fsPath.startsWith(this.root + sep)));
    const unsaved = vscode.workspace.textDocuments.filter((document) => document.isDirty && isUsed(document));
    for (const document of unsaved) {
      if (!(await document.save()))
        throw new Error(`${specPath(this.root, document.fileName)} could not be saved, so nothing was started.`);
    }
    // Saving may have run a formatter.
    return unsaved.length > 0 ? this.prepare(draft, firstOnly) : prepared;
  }

  private async prepare(draft: Draft, firstOnly: boolean): Promise<Prepared> {
    if (!draft.spec.script) return { preview: { count: 0, problems: [{ severity: "error", message: "Choose a script." }] } };
    const params = { file: this.root, spec: draft.spec, tag: this.tag, preview: firstOnly };
    const planned = await this.server.request("cfgnode/launch/plan", params);
    const own = readSettings(this.root, draft);
    const preview: Preview = { count: planned.count, problems: [...this.problemsOf(planned), ...own.problems] };
    try {
      const interpreter = await launchInterpreter(vscode.Uri.file(this.root));
      if (preview.problems.some(({ severity }) => severity === "error")) return { preview };
      const settings = { ...own.settings, interpreter, launcher: planned.launcher, module: planned.module };
      const trials = planned.trials.map(({ plan, spec }) => ({ plan, draft: withoutSecrets({ ...draft, spec }) }));
      return { preview: { ...preview, command: shellText(commandLine(trials[0].plan, settings)) }, ready: { settings, trials } };
    } catch (error) {
      return {
        preview: { ...preview, problems: [...preview.problems, { severity: "error", message: (error as Error).message }] },
      };
    }
  }

  private problemsOf({ problems }: PlanResult): FormProblem[] {
    return problems.map(({ at, ...problem }) => ({
      ...problem,
      at: at && { ...at, label: `${specPath(this.root, at.file)}:${at.line + 1}` },
    }));
  }
}
