import * as vscode from "vscode";

/**
 * A command for each row's click. VS Code forgets a row's command arguments whenever the row is refreshed, so with
 * arguments a click on a live row now and then fails with "Actual command not found".
 */
export class ClickCommands implements vscode.Disposable {
  private readonly byRow = new Map<string, { command: string; registration: vscode.Disposable }>();

  /** The action of a row's first call is the one that holds. */
  of(rowId: string, title: string, action: () => unknown): vscode.Command {
    const command = this.byRow.get(rowId)?.command ?? `_cfgnode.runs.click.${this.byRow.size}`;
    if (!this.byRow.has(rowId))
      this.byRow.set(rowId, { command, registration: vscode.commands.registerCommand(command, action) });
    return { command, title };
  }

  dispose(): void {
    this.byRow.forEach(({ registration }) => registration.dispose());
  }
}
