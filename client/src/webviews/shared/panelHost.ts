import * as vscode from "vscode";
import type { CallName, Contract, Params, Result, ToExtension, ToPage } from "./contract";
import { pageHtml } from "./html";

export type CallHandlers<C extends Contract> = {
  [Name in CallName<C>]: (params: Params<C, Name>) => Result<C, Name> | PromiseLike<Result<C, Name>>;
};

export interface PanelOptions<C extends Contract> {
  /** The bundle under dist/webviews/. The panel's view type is `cfgnode.` and this name. */
  name: string;
  title: string;
  column?: vscode.ViewColumn;
  /** A panel that VS Code restored after a reload, to use in place of a new one. */
  restored?: vscode.WebviewPanel;
  /** Called each time the page has loaded: the moment to post its whole state. */
  onReady(): void;
  calls: CallHandlers<C>;
}

/** The extension's side of one webview. */
export class PanelHost<C extends Contract> {
  readonly panel: vscode.WebviewPanel;
  private listening = false;

  constructor(
    extensionUri: vscode.Uri,
    private readonly options: PanelOptions<C>,
  ) {
    const { name, title, column = vscode.ViewColumn.Active } = options;
    const bundles = vscode.Uri.joinPath(extensionUri, "dist", "webviews");
    this.panel =
      options.restored ?? vscode.window.createWebviewPanel(`cfgnode.${name}`, title, column, { retainContextWhenHidden: true });
    const { webview } = this.panel;
    const address = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(bundles, file)).toString();
    const messages = webview.onDidReceiveMessage((message: ToExtension) => this.receive(message));
    this.panel.onDidDispose(() => {
      this.listening = false;
      messages.dispose();
    });
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [bundles] };
    webview.html = pageHtml({ source: webview.cspSource, script: address(`${name}.js`), styles: address(`${name}.css`) });
  }

  /** Does nothing before the page is ready or after it is closed; `onReady` is where it catches up. */
  post(event: C["events"]): void {
    this.send({ kind: "event", event });
  }

  private send(message: ToPage<C>): void {
    if (this.listening) void this.panel.webview.postMessage(message);
  }

  private async receive(message: ToExtension): Promise<void> {
    if (message.kind === "ready") {
      this.listening = true;
      this.options.onReady();
      return;
    }
    const { id, name, params } = message;
    try {
      this.send({ kind: "result", id, result: await this.options.calls[name](params) });
    } catch (error) {
      this.send({ kind: "failure", id, message: error instanceof Error ? error.message : String(error) });
    }
  }
}
