import * as vscode from "vscode";
import type { PanelState } from "../../webviews/log/contract";
import { RunPanel, type RunPanelServices } from "./runPanel";

/** The open run panels. Like a preview editor, one is used again for the next run unless the user keeps it. */
export class RunPanels implements vscode.WebviewPanelSerializer<PanelState | undefined> {
  private readonly panels = new Set<RunPanel>();

  constructor(private readonly services: RunPanelServices) {}

  show(root: string, id: string, column?: vscode.ViewColumn): void {
    const open = [...this.panels];
    const panel = open.find(({ state }) => state.root === root && state.id === id) ?? open.findLast(({ state }) => !state.kept);
    if (panel) panel.show(root, id, column);
    else this.add(new RunPanel(this.services, { root, id, kept: false }, { column }));
  }

  async deserializeWebviewPanel(restored: vscode.WebviewPanel, state: PanelState | undefined): Promise<void> {
    if (state) this.add(new RunPanel(this.services, state, { restored }));
    else restored.dispose();
  }

  private add(panel: RunPanel): void {
    this.panels.add(panel);
    panel.panel.onDidDispose(() => this.panels.delete(panel));
  }
}
