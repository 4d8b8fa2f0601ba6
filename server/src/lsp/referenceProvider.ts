// References, rename and symbols for keys, and the base paths of configs that move.
import * as lsp from "vscode-languageserver";
import type { Meanings } from "../features/python/meanings";
import { editsForMoves } from "../features/references/movedConfigs";
import { placesOf } from "../features/references/places";
import { leftPlacesMessage, plainEdit, planRename, previewedEdit, refusalToRename } from "../features/references/rename";
import { keySymbols } from "../features/references/symbols";
import { type Target, targetAt } from "../features/references/target";
import { toFile, toLspLocation, toUri } from "../features/uris";
import { knownSchemas } from "./knownSchemas";
import type { Provider } from "./provider";
import type { Server } from "./server";

const MOVED: lsp.FileOperationRegistrationOptions["filters"] = [
  { scheme: "file", pattern: { glob: "**/*.{yaml,yml,json,py}", matches: "file" } },
  { scheme: "file", pattern: { glob: "**", matches: "folder" } },
];

const refuse = (reason: string): never => {
  throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, reason);
};

export function referenceProvider(server: Server): Provider {
  const schemas = knownSchemas(server);

  /** Gives nothing where the cursor is on no key, so that the editor asks the next language server. */
  function onKeyRequest<Params extends lsp.TextDocumentPositionParams, Result>(
    type: lsp.RequestType<Params, Result, unknown>,
    answer: (meanings: Meanings, target: Target, params: Params) => NoInfer<Result>,
  ): void {
    server.onRequest(type, async (params) => {
      const file = toFile(params.textDocument.uri);
      if (!file) return undefined;
      const project = server.workspace.projectOf(file);
      const isOfUse = schemas.mayBearOn(project, file) || project.analyse(file);
      const meanings = isOfUse ? await schemas.current(project) : undefined;
      const target = meanings && targetAt(meanings, file, params.position);
      return meanings && target && answer(meanings, target, params);
    });
  }

  onKeyRequest(lsp.ReferencesRequest.type, (meanings, { family, key }, { context }) => {
    const places = placesOf(meanings, family, key).filter(({ isDefinition }) => context.includeDeclaration || !isDefinition);
    return places.map(({ at }) => toLspLocation(at));
  });
  onKeyRequest(lsp.PrepareRenameRequest.type, (meanings, target) => {
    const refusal = refusalToRename(meanings, target);
    return refusal ? refuse(refusal) : { range: target.range, placeholder: target.key[target.key.length - 1] };
  });
  onKeyRequest(lsp.RenameRequest.type, (meanings, target, { newName }) => {
    const rename = planRename(meanings, target, newName.trim());
    if ("refusal" in rename) return refuse(rename.refusal);
    const { documentChanges, changeAnnotationSupport } = server.client.capabilities.workspace?.workspaceEdit ?? {};
    const startsTicked = server.client.state.isVsCode === true;
    if (documentChanges && changeAnnotationSupport) return previewedEdit(meanings.project, rename, startsTicked);
    if (rename.left.length > 0) {
      const message = leftPlacesMessage(meanings.project, rename);
      void server.connection.sendNotification(lsp.ShowMessageNotification.type, { type: lsp.MessageType.Warning, message });
    }
    return plainEdit(rename);
  });

  server.onRequest(lsp.WorkspaceSymbolRequest.type, ({ query }) =>
    server.attempt(async () => {
      const all = await Promise.all(server.projects().map((project) => schemas.current(project)));
      return keySymbols(
        all.flatMap(({ families }) => families),
        query,
      );
    }),
  );
  server.onRequest(lsp.WillRenameFilesRequest.type, (params) => server.attempt(() => followMoves(server, params)));

  return {
    capabilities: {
      referencesProvider: true,
      renameProvider: { prepareProvider: true },
      workspaceSymbolProvider: true,
      workspace: { fileOperations: { willRename: { filters: MOVED } } },
    },
  };
}

async function followMoves(
  { workspace, indexer }: Server,
  { files }: lsp.RenameFilesParams,
): Promise<lsp.WorkspaceEdit | undefined> {
  const moves = files.flatMap(({ oldUri, newUri }) => {
    const [from, to] = [toFile(oldUri), toFile(newUri)];
    return from && to ? [{ from, to }] : [];
  });
  // The editor waits for this answer before it moves anything, so a module that is no config must not cost an index.
  const relevant = moves.filter(({ from }) => !from.endsWith(".py") || workspace.projectOf(from).analyse(from));
  const changes: Record<string, lsp.TextEdit[]> = {};
  for (const project of new Set(relevant.map(({ from }) => workspace.projectOf(from)))) {
    const { configs } = await indexer.index(project);
    for (const [file, edits] of editsForMoves(project, configs, moves)) changes[toUri(file)] = edits;
  }
  return Object.keys(changes).length > 0 ? { changes } : undefined;
}
