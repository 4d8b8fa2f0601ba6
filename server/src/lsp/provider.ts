import type * as lsp from "vscode-languageserver";
import type { Project } from "../project/project";
import type { Server } from "./server";

export type Answer<Result> = Result | undefined | Promise<Result | undefined>;

/**
 * A set of features. Each method is asked about every document, YAML or Python, and gives undefined for those that are
 * not its own. The first hover wins; lists are joined. Other requests are added with `Server.onDocumentRequest` or `onRequest`.
 */
export interface Provider {
  capabilities?: lsp.ServerCapabilities;
  hover?(project: Project, file: string, params: lsp.HoverParams): Answer<lsp.Hover>;
  completion?(project: Project, file: string, params: lsp.CompletionParams): Answer<lsp.CompletionList>;
  definition?(project: Project, file: string, params: lsp.DefinitionParams): Answer<lsp.Location[]>;
  codeActions?(project: Project, file: string, params: lsp.CodeActionParams): Answer<lsp.CodeAction[]>;
  diagnostics?(project: Project, file: string): lsp.Diagnostic[] | undefined;
}

/** Called once, before `initialize`. List it in main.ts. */
export type ProviderFactory = (server: Server) => Provider;
