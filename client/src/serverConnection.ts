import * as vscode from "vscode";
import { DidChangeConfigurationNotification, LanguageClient, State, TransportKind } from "vscode-languageclient/node";
import { ANALYSIS_CHANGED, type EditingRequests } from "../../server/src/protocol";
import { type InterpreterSource, serverSettings } from "./serverSettings";

type Requests = EditingRequests;

const DOCUMENTS = ["yaml", "python"].map((language) => ({ scheme: "file", language }));

export function isAnalysed(document: vscode.TextDocument): boolean {
  return vscode.languages.match(DOCUMENTS, document) > 0;
}

/** The language server. Its process starts with the first YAML or Python document, or the first request. */
export class ServerConnection {
  private readonly analysisChanged = new vscode.EventEmitter<void>();
  /** Fires when earlier answers may be out of date. */
  readonly onAnalysisChanged = this.analysisChanged.event;

  private readonly client: LanguageClient;
  private interpreters?: InterpreterSource;

  constructor(private readonly context: vscode.ExtensionContext) {
    this.client = this.createClient();
    const startFor = (document: vscode.TextDocument): void => {
      // The client shows its own message when the server does not start.
      if (isAnalysed(document)) this.client.start().catch(() => undefined);
    };
    context.subscriptions.push(
      this.analysisChanged,
      this.client.onNotification(ANALYSIS_CHANGED, () => this.analysisChanged.fire()),
      vscode.workspace.onDidOpenTextDocument(startFor),
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("cfgnode") && this.settingsChanged()),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.settingsChanged()),
      vscode.extensions.onDidChange(() => this.settingsChanged()),
    );
    vscode.workspace.textDocuments.forEach(startFor);
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]["params"],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method]["result"]> {
    await this.client.start();
    // An undefined token would be sent as a second parameter.
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  /** Names the interpreters whose site-packages the server searches. */
  useInterpreters(source: InterpreterSource): void {
    this.interpreters = source;
    this.context.subscriptions.push(source.onDidChange(() => this.settingsChanged()));
    this.settingsChanged();
  }

  async stop(): Promise<void> {
    if (this.client.state === State.Running) await this.client.stop();
  }

  private settingsChanged(): void {
    if (this.client.state !== State.Running) return;
    void this.client.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
  }

  private createClient(): LanguageClient {
    const run = { module: this.context.asAbsolutePath("dist/server.js"), transport: TransportKind.stdio };
    const debug = { ...run, options: { execArgv: ["--inspect=6009"] } };
    const settingsFor = (scope?: string): Promise<object> => serverSettings(scope ? vscode.Uri.parse(scope) : undefined, this.interpreters);
    return new LanguageClient("cfgnode", "CfgNode", { run, debug }, {
      documentSelector: DOCUMENTS,
      middleware: { workspace: { configuration: ({ items }) => Promise.all(items.map((item) => settingsFor(item.scopeUri))) } },
    });
  }
}
