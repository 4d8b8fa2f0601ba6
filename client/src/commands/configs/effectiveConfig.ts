import * as vscode from "vscode";
import type { ServerConnection } from "../../serverConnection";
import { configBehind, type EffectiveMode, effectiveUri } from "../../views/configs/effectiveDocuments";
import { configOf, nameOf, pickConfig, type Target } from "./target";

export async function showEffective(server: ServerConnection, mode: EffectiveMode, target: Target): Promise<void> {
  const config = await configOf(server, target);
  if (!config) return;
  // Beside the config, so that both show while one types; a change of mode stays in place.
  const active = vscode.window.activeTextEditor?.document.uri;
  const viewColumn = active && configBehind(active) === active ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
  await vscode.window.showTextDocument(effectiveUri(config, mode), { viewColumn, preview: true });
}

/** The explorer and the Configs tree pass their whole selection as well. */
export async function compareConfigs(server: ServerConnection, target: Target, selection?: Target[]): Promise<void> {
  const pair = Array.isArray(selection) && selection.length === 2 ? selection : undefined;
  const right = await configOf(server, pair?.[1] ?? target);
  if (!right) return;
  const left = await (pair ? configOf(server, pair[0]) : pickConfig(server, `Compare ${nameOf(right)} with`, right));
  if (!left) return;

  const label = nameOf(left) === nameOf(right) ? (file: vscode.Uri): string => vscode.workspace.asRelativePath(file) : nameOf;
  const title = `${label(left)} ↔ ${label(right)} (effective)`;
  await vscode.commands.executeCommand("vscode.diff", effectiveUri(left, "values"), effectiveUri(right, "values"), title);
}
