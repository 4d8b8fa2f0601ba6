import { posix } from "node:path";
import * as vscode from "vscode";
import type { ServerConnection } from "../../serverConnection";

const SCHEME = "cfgnode-config";

/** The menus in package.json tell the modes apart by these words in the document's name. */
const MODES = {
  effective: {},
  changed: { changedOnly: true },
  values: { origins: false },
};
export type EffectiveMode = keyof typeof MODES;

/** The read-only document that shows a config's effective values. */
export function effectiveUri(config: vscode.Uri, mode: EffectiveMode): vscode.Uri {
  const { dir, name } = posix.parse(vscode.workspace.asRelativePath(config).replaceAll("\\", "/"));
  const query = JSON.stringify({ config: config.toString(), mode });
  return vscode.Uri.from({ scheme: SCHEME, path: posix.join("/", dir, `${name} (${mode}).yaml`), query });
}

function readQuery(uri: vscode.Uri): { config: string; mode: EffectiveMode } {
  return JSON.parse(uri.query);
}

/** The config behind an effective document; any other URI as it is. */
export function configBehind(uri: vscode.Uri): vscode.Uri {
  return uri.scheme === SCHEME ? vscode.Uri.parse(readQuery(uri).config) : uri;
}

export function registerEffectiveDocuments(server: ServerConnection): vscode.Disposable {
  const changed = new vscode.EventEmitter<vscode.Uri>();
  const provider: vscode.TextDocumentContentProvider = {
    onDidChange: changed.event,
    async provideTextDocumentContent(uri) {
      const { config, mode } = readQuery(uri);
      const text = await server.request("cfgnode/effectiveConfig", { uri: config, ...MODES[mode] });
      return text ?? "# This file is gone, or is no longer a config.\n";
    },
  };
  const refresh = (): void => {
    for (const { uri } of vscode.workspace.textDocuments) if (uri.scheme === SCHEME) changed.fire(uri);
  };
  return vscode.Disposable.from(
    changed,
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, provider),
    server.onAnalysisChanged(refresh),
  );
}
