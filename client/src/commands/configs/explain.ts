import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { ServerConnection } from "../../serverConnection";
import { fileOf, nameOf, type Target } from "./target";

export const OPEN_LINK = "cfgnode.openLink";

/** Opens a `file:` URI, at the line of its `#L12` fragment. */
export async function openLink(link: string): Promise<void> {
  const uri = vscode.Uri.parse(link);
  const line = Number(/\d+/.exec(uri.fragment)?.[0] ?? 1) - 1;
  const selection = new vscode.Range(line, 0, line, 0);
  await vscode.window.showTextDocument(uri.with({ fragment: "" }), { selection, viewColumn: vscode.ViewColumn.One });
}

/** The Markdown renderer refuses `file:` links, so they go through a command. */
function withCommandLinks(markdown: string): string {
  return markdown.replace(/(?<!\\)\]\(<?(file:[^\s)>]+)>?\)/g, (_match, link: string) => {
    return `](<command:${OPEN_LINK}?${encodeURIComponent(JSON.stringify([link]))}>)`;
  });
}

function page(body: string): string {
  const nonce = randomUUID();
  return `<!DOCTYPE html>
<html lang="en">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'">
<style nonce="${nonce}">
  body { max-width: 60em; line-height: 1.5; overflow-wrap: break-word; }
  h1 { font-size: 1.3em; }
  h2 { font-size: 1.15em; }
  th, td { padding: 0.2em 1.5em 0.2em 0; text-align: left; }
  td:first-child { overflow-wrap: anywhere; }
  td + td { white-space: nowrap; }
</style>
<body>${body}</body>
</html>`;
}

export async function explain(server: ServerConnection, target: Target): Promise<void> {
  const file = fileOf(target);
  if (!file) return void vscode.window.showInformationMessage("Open a saved file, and CfgNode says how it reads it.");

  const options = { enableCommandUris: [OPEN_LINK], enableFindWidget: true, localResourceRoots: [] };
  const markdown = await server.request("cfgnode/explain", { uri: file.toString() });
  const body = await vscode.commands.executeCommand<string>("markdown.api.render", withCommandLinks(markdown));
  const panel = vscode.window.createWebviewPanel("cfgnode.explain", `Explain ${nameOf(file)}`, vscode.ViewColumn.Beside, options);
  panel.webview.html = page(body);
}
