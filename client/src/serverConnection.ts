import { isDeepStrictEqual } from "node:util";
import * as vscode from "vscode";
import { LanguageClient, TransportKind, WorkDoneProgress } from "vscode-languageclient/node";
import { ANALYSIS_CHANGED, CLIENT_STATE_CHANGED } from "../../server/src/protocol";
import type { ClientState, EditingRequests, LaunchRequests } from "../../server/src/protocol";
import { onClientStateChanged, readClientState } from "./clientState";

type Requests = EditingRequests & LaunchRequests;

const onDisk = (...languages: string[]): { scheme: string; language: string }[] =>
  languages.map((language) => ({ scheme: "file", language }));

const DOCUMENTS = onDisk("yaml", "python", "json");
/** pycs reads JSON, but that is far too common to start the server for. */
const STARTING_DOCUMENTS = onDisk("yaml", "python");

/** The language server. Its process starts with the first YAML or Python document, or the first request. */
export class ServerConnection {
  private readonly analysisChanged = new vscode.EventEmitter<void>();
  /** Fires when earlier answers may be out of date. */
  readonly onAnalysisChanged = this.analysisChanged.event;

  private readonly client: LanguageClient;
  private sentState?: ClientState;
  private started?: Promise<void>;

  constructor(private readonly context: vscode.ExtensionContext) {
    const run = { module: context.asAbsolutePath("dist/server.js"), transport: TransportKind.stdio };
    const debug = { ...run, options: { execArgv: ["--inspect=6009"] } };
    this.client = new LanguageClient(
      "cfgnode",
      "CfgNode",
      { run, debug },
      {
        documentSelector: DOCUMENTS,
        initializationOptions: () => (this.sentState = readClientState(context)),
      },
    );

    const startFor = (document: vscode.TextDocument): void => {
      // The client shows its own message when the server does not start.
      if (this.analyses(document)) this.start().catch(() => undefined);
    };
    context.subscriptions.push(
      this.analysisChanged,
      this.client.onNotification(ANALYSIS_CHANGED, () => this.analysisChanged.fire()),
      vscode.workspace.onDidOpenTextDocument(startFor),
    );
    vscode.workspace.textDocuments.forEach(startFor);
  }

  analyses(document: vscode.TextDocument): boolean {
    return vscode.languages.match(this.started ? DOCUMENTS : STARTING_DOCUMENTS, document) > 0;
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]["params"],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method]["result"]> {
    await this.start();
    // An undefined token would be sent as a second parameter.
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  /** Follows the reports of a request that was given this `workDoneToken`. */
  onProgress(token: string, listener: (report: { message?: string; percentage?: number }) => void): vscode.Disposable {
    return this.client.onProgress(WorkDoneProgress.type, token, (progress) => progress.kind === "report" && listener(progress));
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  private start(): Promise<void> {
    return (this.started ??= this.client.start().then(() => {
      this.context.subscriptions.push(onClientStateChanged(() => this.sendStateIfChanged()));
      this.sendStateIfChanged();
    }));
  }

  private sendStateIfChanged(): void {
    const state = readClientState(this.context);
    if (!this.client.isRunning() || isDeepStrictEqual(state, this.sentState)) return;
    this.sentState = state;
    void this.client.sendNotification(CLIENT_STATE_CHANGED, state);
  }
}
