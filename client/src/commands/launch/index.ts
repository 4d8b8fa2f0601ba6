import { dirname } from "node:path";
import * as vscode from "vscode";
import type { ServerConnection } from "../../serverConnection";
import { titleOf } from "../../views/runs/labels";
import type { LocatedRun, RunsService } from "../../views/runs/service";
import type { Draft } from "../../webviews/form/contract";
import { withoutLinks } from "../../wording";
import { fileOf, type Target } from "../configs/target";
import { startDebugging } from "./debug";
import { readDraft } from "./draft";
import { type FormContent, type FormServices, LaunchForm } from "./form";
import { environmentOf } from "./launcher";
import { FormMemory } from "./memory";
import { specPath } from "./pickers";
import { saveAsConfig } from "./saveAsConfig";

/** The commands around the launch form. There is one form at a time. */
class LaunchCommands {
  private form?: LaunchForm;

  constructor(private readonly services: FormServices) {}

  async launch(target: Target): Promise<void> {
    const file = fileOf(target);
    if (!file && this.form) return this.form.panel.reveal();
    const root = file ? (vscode.workspace.getWorkspaceFolder(file)?.uri.fsPath ?? dirname(file.fsPath)) : await pickFolder();
    if (!root) return;
    const model = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Window, title: "Reading the script" },
      () => this.services.server.request("cfgnode/launch/model", { file: file?.fsPath ?? root }),
    );
    const draft = this.services.memory.newDraft(root, model);
    const launched = ({ script, configs }: Draft["spec"]): string => [script, ...configs].join("\n");
    if (this.form?.root === root && launched(this.form.spec) === launched(draft.spec)) return this.form.panel.reveal();
    await this.show(root, { draft });
  }

  async editAndRerun(located: LocatedRun): Promise<void> {
    const { root, run } = located;
    await this.show(root, { draft: this.draftOf(located), parent: { id: run.id, label: titleOf(run) } });
  }

  async debug({ root, run }: LocatedRun): Promise<void> {
    const manager = this.services.runs.manager(root);
    const current = await environmentOf(root);
    await startDebugging(
      manager.stage(run.id, current),
      run.foreign ? current.interpreter : manager.details(run.id).settings.interpreter,
    );
  }

  saveAsConfig(located: LocatedRun): Promise<void> {
    return saveAsConfig(this.services.server, located.root, this.draftOf(located).spec);
  }

  restore(panel: vscode.WebviewPanel): void {
    const kept = this.services.memory.openForm();
    if (kept && vscode.workspace.isTrusted && !this.form) this.open(kept.root, kept, panel);
    else panel.dispose();
  }

  /** A run that the form did not start has only its recorded overrides. Their reprs are valid text for a field. */
  private draftOf({ root, run }: LocatedRun): Draft {
    const { draft, plan } = this.services.runs.manager(root).details(run.id);
    const overrides = Object.entries(plan.overrides).map(([name, text]) => ({ name, text }));
    const [script, ...configs] = [plan.script, ...plan.configs].map((file) => specPath(root, file));
    return (
      readDraft(draft) ?? {
        version: 1,
        spec: { script, configs, overrides, arguments: [], workingFolder: specPath(root, run.cwd) },
      }
    );
  }

  private async show(root: string, content: FormContent): Promise<void> {
    if (this.form?.root !== root) {
      this.form?.panel.dispose();
      return this.open(root, content);
    }
    this.form.panel.reveal();
    await this.form.load(content);
  }

  private open(root: string, content: FormContent, restored?: vscode.WebviewPanel): void {
    this.form = new LaunchForm(this.services, root, content, restored);
    this.form.panel.onDidDispose(() => (this.form = undefined));
  }
}

async function pickFolder(): Promise<string | undefined> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) throw new Error("Open a folder, a config or a Python script to launch a run.");
  return (folders.length === 1 ? folders[0] : await vscode.window.showWorkspaceFolderPick())?.uri.fsPath;
}

async function askForTrust(): Promise<void> {
  const manage = "Manage Workspace Trust";
  const answer = await vscode.window.showWarningMessage(
    "Launching runs this workspace's code, so it needs a trusted workspace.",
    manage,
  );
  if (answer) await vscode.commands.executeCommand("workbench.trust.manage");
}

export function registerLaunch(context: vscode.ExtensionContext, server: ServerConnection, runs: RunsService): void {
  const commands = new LaunchCommands({
    extensionUri: context.extensionUri,
    server,
    runs,
    memory: new FormMemory(context.workspaceState),
  });
  const register = (name: string, needsTrust: boolean, action: (argument: Target) => Promise<void>): vscode.Disposable =>
    vscode.commands.registerCommand(`cfgnode.${name}`, async (argument: Target) => {
      if (needsTrust && !vscode.workspace.isTrusted) return void askForTrust();
      await action(argument).catch((error: Error) => void vscode.window.showErrorMessage(withoutLinks(error.message)));
    });
  const onRun = (method: "editAndRerun" | "debug" | "saveAsConfig") => async (argument: unknown) => {
    const located = await runs.pick(argument);
    if (located) await commands[method](located);
  };
  runs.useEnvironments(environmentOf);
  context.subscriptions.push(
    register("launch", true, (target) => commands.launch(target)),
    register("runs.editAndRerun", true, onRun("editAndRerun")),
    register("runs.debug", true, onRun("debug")),
    register("runs.saveAsConfig", false, onRun("saveAsConfig")),
    vscode.window.registerWebviewPanelSerializer("cfgnode.form", {
      deserializeWebviewPanel: async (panel) => commands.restore(panel),
    }),
  );
}
