import { resolve } from "node:path";
import * as vscode from "vscode";
import type { LaunchModel, LaunchSpec, PastedCommand } from "../../../../server/src/protocol";
import type { ServerConnection } from "../../serverConnection";
import type { RunsService } from "../../views/runs/service";
import type { Draft, FormContract } from "../../webviews/form/contract";
import { type CallHandlers, PanelHost } from "../../webviews/shared/panelHost";
import { Launcher } from "./launcher";
import type { FormMemory } from "./memory";
import { pickConfigs, pickScript } from "./pickers";
import { managePresets } from "./presets";
import { saveAsConfig } from "./saveAsConfig";

export interface FormServices {
  extensionUri: vscode.Uri;
  server: ServerConnection;
  runs: RunsService;
  memory: FormMemory;
}

export interface FormContent {
  draft: Draft;
  /** The run that "Edit and Rerun" started from. */
  parent?: { id: string; label: string };
}

/** The launch form of one folder. The page owns the draft; this side keeps its latest copy. */
export class LaunchForm {
  private readonly host: PanelHost<FormContract>;
  private readonly launcher: Launcher;
  private model?: LaunchModel;

  constructor(
    private readonly services: FormServices,
    readonly root: string,
    private content: FormContent,
    restored?: vscode.WebviewPanel,
  ) {
    this.launcher = new Launcher(services.server, services.runs, root);
    const onReady = (): void =>
      void this.load(this.content).catch((error: Error) => vscode.window.showErrorMessage(error.message));
    this.host = new PanelHost(services.extensionUri, {
      name: "form",
      title: "Launch Run",
      restored,
      onReady,
      calls: this.calls(),
    });
    const refresh = (): void => void this.refresh().catch(() => undefined);
    const changes = [
      services.server.onAnalysisChanged(refresh),
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("cfgnode.python") && refresh()),
      this.panel.onDidChangeViewState(refresh),
    ];
    this.panel.onDidDispose(() => changes.forEach((change) => change.dispose()));
  }

  get panel(): vscode.WebviewPanel {
    return this.host.panel;
  }

  get spec(): LaunchSpec {
    return this.content.draft.spec;
  }

  /** Replaces all that the form holds. */
  async load(content: FormContent): Promise<void> {
    this.content = content;
    const model = await this.modelOf(content.draft.spec);
    if (this.content !== content) return;
    this.model = model;
    this.host.post({ type: "load", draft: content.draft, model, parent: content.parent?.label });
  }

  private modelOf({ script, configs }: LaunchSpec): Promise<LaunchModel> {
    const file = resolve(this.root, configs.findLast(Boolean) ?? script);
    return this.services.server.request("cfgnode/launch/model", { file, script: script || undefined, configs });
  }

  private async refresh(): Promise<void> {
    if (!this.model || !this.panel.visible) return;
    const before = this.model;
    const model = await this.modelOf(this.spec);
    if (this.model !== before) return;
    this.model = model;
    this.host.post({ type: "model", model });
  }

  private loadSpec(draft: Draft, part: Partial<LaunchSpec>): Promise<void> {
    return this.load({ ...this.content, draft: { ...draft, spec: { ...draft.spec, ...part } } });
  }

  /** Keeps the overrides, which the new script then checks, and the arguments that it has too. */
  private async chooseScript(draft: Draft): Promise<void> {
    const file = resolve(this.root, draft.spec.configs.findLast(Boolean) ?? "");
    const script = await pickScript(this.services.server, this.root, file);
    if (!script || script === draft.spec.script) return;
    const { configs, arguments: offered } = await this.services.server.request("cfgnode/launch/model", { file, script });
    const kept = draft.spec.arguments.filter(({ name }) => offered.some((argument) => argument.name === name));
    await this.loadSpec(draft, { script, configs, configSweeps: undefined, subCommand: undefined, arguments: kept });
  }

  private async chooseConfig(draft: Draft, slot: number, several: boolean): Promise<void> {
    const { configSlots = [] } = this.model ?? {};
    const files = await pickConfigs(this.services.server, this.root, draft.spec, {
      slot,
      several,
      required: configSlots[slot].required,
    });
    if (!files) return;
    const others = draft.spec.configSweeps?.filter((sweep) => sweep.slot !== slot) ?? [];
    await this.loadSpec(draft, {
      configs: configSlots.map((_, index) => (index === slot ? files[0] : (draft.spec.configs[index] ?? ""))),
      configSweeps: files.length > 1 ? [...others, { slot, files }] : others,
    });
  }

  private readCommand(text: string): Promise<PastedCommand> {
    return this.services.server.request("cfgnode/launch/readCommand", { file: this.root, text, near: this.spec.script });
  }

  private async useCommand(draft: Draft, text: string): Promise<void> {
    const { spec, environment } = await this.readCommand(text);
    const lines = Object.entries(environment).map(([name, value]) => `${name}=${value}`);
    const kept =
      draft.variables?.split("\n").filter((line) => line.trim() && !Object.hasOwn(environment, line.split("=")[0].trim())) ?? [];
    if (spec) await this.load({ draft: { ...draft, spec, variables: [...kept, ...lines].join("\n") } });
  }

  private calls(): CallHandlers<FormContract> {
    const { server, memory } = this.services;
    return {
      preview: (draft) => {
        this.content.draft = draft;
        memory.keepOpenForm(this.root, this.content);
        return this.launcher.preview(draft);
      },
      launch: (draft) => {
        if (this.model) memory.keepSettings(this.root, draft, this.model);
        return this.launcher.launch(draft, this.content.parent?.id);
      },
      debug: (draft) => this.launcher.debug(draft),
      copyCommand: async (draft) => {
        const preview = await this.launcher.preview(draft);
        if (preview.command) await vscode.env.clipboard.writeText(preview.command);
        return preview;
      },
      saveAsConfig: (draft) => saveAsConfig(server, this.root, draft.spec),
      readCommand: async (text) => {
        const { words, spec } = await this.readCommand(text);
        return { words, usable: Boolean(spec) };
      },
      openFile: async ({ file, line }) => {
        const selection = new vscode.Range(line, 0, line, 0);
        await vscode.window.showTextDocument(vscode.Uri.file(file), { selection, viewColumn: vscode.ViewColumn.Beside });
      },
      useCommand: ({ draft, text }) => this.useCommand(draft, text),
      chooseScript: (draft) => this.chooseScript(draft),
      chooseConfig: ({ draft, slot, several }) => this.chooseConfig(draft, slot, several),
      presets: async (current) => {
        const draft = await managePresets(this.root, current);
        if (draft) await this.load({ draft });
      },
    };
  }
}
