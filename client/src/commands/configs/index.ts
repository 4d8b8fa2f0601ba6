import * as vscode from "vscode";
import type { Location, Position } from "vscode-languageclient";
import { LENS_COMMANDS } from "../../../../server/src/protocol";
import type { ServerConnection } from "../../serverConnection";
import { checkAll } from "./checkAll";
import { chooseLoader } from "./chooseLoader";
import { compareConfigs, showEffective } from "./effectiveConfig";
import { explain, OPEN_LINK, openLink } from "./explain";
import { newExperiment } from "./newExperiment";
import type { Target } from "./target";

/** A lens's arguments arrive as JSON, and the editor's own command wants its classes. */
function showLocations(uri: string, at: Position, locations: Location[]): Thenable<unknown> {
  const position = ({ line, character }: Position): vscode.Position => new vscode.Position(line, character);
  const places = locations.map((each) => new vscode.Location(vscode.Uri.parse(each.uri), position(each.range.start)));
  return vscode.commands.executeCommand("editor.action.showReferences", vscode.Uri.parse(uri), position(at), places);
}

export function registerConfigCommands(context: vscode.ExtensionContext, server: ServerConnection): void {
  const commands = {
    "cfgnode.showEffectiveConfig": (target: Target) => showEffective(server, "effective", target),
    "cfgnode.showChangedConfig": (target: Target) => showEffective(server, "changed", target),
    "cfgnode.compareConfigs": (target: Target, selection?: Target[]) => compareConfigs(server, target, selection),
    "cfgnode.newExperiment": (target: Target) => newExperiment(server, target),
    "cfgnode.chooseLoader": (target: Target) => chooseLoader(server, target),
    "cfgnode.explain": (target: Target) => explain(server, target),
    "cfgnode.checkAll": () => checkAll(server),
    [LENS_COMMANDS.showLocations]: showLocations,
    [OPEN_LINK]: openLink,
  };
  for (const [id, run] of Object.entries(commands)) context.subscriptions.push(vscode.commands.registerCommand(id, run));
}
