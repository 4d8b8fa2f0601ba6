import * as lsp from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { toFile } from "../features/uris";
import type { Project } from "../project/project";
import { Client } from "./client";
import { DiagnosticPublisher } from "./diagnosticPublisher";
import { Indexer } from "./indexer";
import { Pace } from "./pace";
import type { Answer, Provider } from "./provider";
import { Workspace } from "./workspace";

type DocumentParams = { textDocument: lsp.TextDocumentIdentifier };

/** What providers work with. */
export class Server {
  readonly workspace = new Workspace();
  readonly documents = new lsp.TextDocuments(TextDocument);
  readonly pace = new Pace();
  readonly providers: Provider[] = [];
  readonly client: Client;
  readonly indexer: Indexer;
  readonly diagnostics: DiagnosticPublisher;
  private preparation: Promise<unknown> = Promise.resolve();

  constructor(readonly connection: lsp.Connection) {
    this.client = new Client(connection);
    this.indexer = new Indexer(this);
    this.diagnostics = new DiagnosticPublisher(this);
  }

  /** Nothing is analysed until `work`, and all work given before it, is done. */
  prepare(work: () => Promise<unknown>): void {
    this.preparation = this.preparation.then(() => this.attempt(work));
  }

  /** Resolves when the parser is loaded, the settings are known and all reported changes are applied. */
  async ready(): Promise<void> {
    await this.preparation;
    this.workspace.applyDiskChanges();
  }

  /** The workspace folders' projects, and those of the open configs outside them. */
  projects(): Project[] {
    const files = this.documents.keys().flatMap((uri) => toFile(uri) ?? []);
    const ofDocuments = files.flatMap((file) => {
      const project = this.workspace.projectOf(file);
      return project.analyse(file) ? [project] : [];
    });
    return [...new Set([...this.workspace.folderProjects(), ...ofDocuments])];
  }

  /** Logs a fault in place of throwing it. */
  async attempt<Result>(work: () => Answer<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      this.logFault(error);
      return undefined;
    }
  }

  /** The same for work that does not wait. */
  attemptNow<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.logFault(error);
      return undefined;
    }
  }

  logFault(error: unknown): void {
    this.connection.console.error(`Internal fault: ${error instanceof Error ? error.stack : String(error)}`);
  }

  /** For a request that the user made on purpose: a fault is logged, and goes back as an error. */
  onRequest<Params, Result>(
    type: string | lsp.RequestType<Params, Result, unknown>,
    handler: (params: Params, token: lsp.CancellationToken) => Answer<Result>,
  ): void {
    const method = typeof type === "string" ? type : type.method;
    this.connection.onRequest(method, async (params: Params, token: lsp.CancellationToken) => {
      try {
        await this.ready();
        return (await handler(params, token)) ?? null;
      } catch (error) {
        if (!(error instanceof lsp.ResponseError)) this.logFault(error);
        throw error;
      } finally {
        this.pace.noteActivity();
      }
    });
  }

  /** For a request that the editor makes by itself: a fault is logged and the answer is empty, so no message pops up. */
  onDocumentRequest<Params extends DocumentParams, Result>(
    type: lsp.RequestType<Params, Result, unknown>,
    handler: (project: Project, file: string, params: Params) => Answer<NoInfer<Result>>,
  ): void {
    this.onRequest(type, (params, token) => {
      const file = toFile(params.textDocument.uri);
      if (!file || token.isCancellationRequested) return undefined;
      return this.attempt(() => handler(this.workspace.projectOf(file), file, params));
    });
  }
}
