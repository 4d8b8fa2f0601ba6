import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { CheckSummary } from "../../../../server/src/protocol";
import type { ServerConnection } from "../../serverConnection";
import { counted } from "../../wording";

function checkWithProgress(server: ServerConnection): Thenable<CheckSummary> {
  const options = { location: vscode.ProgressLocation.Notification, title: "Checking configs", cancellable: true };
  return vscode.window.withProgress(options, (progress, cancellation) => {
    const workDoneToken = randomUUID();
    let shown = 0;
    const reports = server.onProgress(workDoneToken, ({ message, percentage = shown }) => {
      progress.report({ message, increment: percentage - shown });
      shown = percentage;
    });
    return server.request("cfgnode/checkAll", { workDoneToken }, cancellation).finally(() => reports.dispose());
  });
}

export async function checkAll(server: ServerConnection): Promise<void> {
  const { checked, skipped, errors, warnings, cancelled } = await checkWithProgress(server);
  const hasProblems = errors + warnings > 0;
  const found = hasProblems ? `${counted(errors, "error")}, ${counted(warnings, "warning")}` : "no problems";
  const others = skipped > 0 ? ` Skipped ${counted(skipped, "other file")}.` : "";
  const outcome = cancelled ? "Cancelled after" : "Checked";
  void vscode.window.showInformationMessage(`${outcome} ${counted(checked, "config")}: ${found}.${others}`);
  if (hasProblems) await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
}
