import type * as vscode from "vscode";
import type { LaunchModel } from "../../../../server/src/protocol";
import type { Draft } from "../../webviews/form/contract";
import { readDraft, withoutSecrets } from "./draft";
import type { FormContent } from "./form";

const OPEN_FORM = "launch.openForm";

/** What the form remembers in this workspace, never with secrets. */
export class FormMemory {
  constructor(private readonly state: vscode.Memento) {}

  keepOpenForm(root: string, { draft, parent }: FormContent): void {
    void this.state.update(OPEN_FORM, { root, parent, draft: withoutSecrets(draft) });
  }

  /** The form as it last stood, for a window that reloads. */
  openForm(): (FormContent & { root: string }) | undefined {
    const kept = this.state.get<FormContent & { root: string }>(OPEN_FORM);
    const draft = readDraft(kept?.draft);
    return kept && draft && { ...kept, draft };
  }

  /** Keeps how a script is started, which rarely changes; not what one experiment sets, which would be a trap. */
  keepSettings(root: string, { spec, name, ...settings }: Draft, model: LaunchModel): void {
    const { script, subCommand, launcher, workingFolder, asModule } = spec;
    const required = spec.arguments.filter(
      (field) => !field.sweep && model.arguments.some((one) => one.name === field.name && one.required),
    );
    const kept = { script, subCommand, launcher, workingFolder, asModule, arguments: required, configs: [], overrides: [] };
    void this.state.update(this.keyOf(root, script), withoutSecrets({ ...settings, spec: kept }));
  }

  newDraft(root: string, { script = "", configs }: LaunchModel): Draft {
    const kept = readDraft(this.state.get(this.keyOf(root, script)));
    return { ...kept, version: 1, spec: { arguments: [], ...kept?.spec, script, configs, overrides: [] } };
  }

  private keyOf(root: string, script: string): string {
    return `launch.settings ${root} ${script}`;
  }
}
