// The standard editor features, for config files.
import { setTimeout as sleep } from "node:timers/promises";
import * as lsp from "vscode-languageserver";
import { codeLenses } from "../features/codeLens";
import { complete } from "../features/completion";
import type { CompletionHost } from "../features/completion/context";
import { type ConfigIndex, configIndexOf } from "../features/configIndex";
import { isYamlFile } from "../features/configKeys";
import { definition } from "../features/definition";
import { codeActions, diagnose, toDiagnostic } from "../features/diagnostics";
import { hover } from "../features/hover";
import { inlayHints } from "../features/inlayHints";
import { documentLinks } from "../features/links";
import { toLspLocation } from "../features/uris";
import type { Analysis, Project } from "../project/project";
import type { Answer, Provider } from "./provider";
import type { Server } from "./server";
import { TypingMemory } from "./typingMemory";

const SELECT_COMMAND = "cfgnode.selectRange";
const FIRST_INDEX_PATIENCE_MS = 2000;

export function configProvider(server: Server): Provider {
  const { client, indexer, workspace } = server;
  const typing = new TypingMemory(workspace);

  /** Answers for configs alone. The first one met shows that the project is worth indexing. */
  function withConfig<Result>(project: Project, file: string, answer: (analysis: Analysis) => Answer<Result>): Answer<Result> {
    const analysis = project.analyse(file);
    if (!analysis) return undefined;
    indexer.warmUp(project);
    return answer(analysis);
  }
  const withYamlConfig: typeof withConfig = (project, file, answer) =>
    isYamlFile(file) ? withConfig(project, file, answer) : undefined;

  server.onDocumentRequest(lsp.DocumentLinkRequest.type, (project, file) =>
    withYamlConfig(project, file, (analysis) => documentLinks(project, analysis)),
  );
  server.onDocumentRequest(lsp.InlayHintRequest.type, (project, file, { range }) =>
    workspace.settingsOf(project).inlayHints ? withConfig(project, file, (analysis) => inlayHints(analysis, range)) : undefined,
  );
  server.onDocumentRequest(lsp.CodeLensRequest.type, (project, file) => {
    if (!workspace.settingsOf(project).codeLens) return undefined;
    // A client that can be told to ask again gets Launch at once, and the count of heirs when it is known.
    const canAskAgain = client.capabilities.workspace?.codeLens?.refreshSupport;
    return withConfig(project, file, async (analysis) =>
      codeLenses(analysis, canAskAgain ? configIndexOf(project) : await indexer.index(project)),
    );
  });
  server.onRequest(lsp.ExecuteCommandRequest.type, async ({ command, arguments: given }) => {
    const [uri, selection] = (given ?? []) as [string, lsp.Range];
    if (command === SELECT_COMMAND) await server.connection.window.showDocument({ uri, selection, takeFocus: true });
  });

  return {
    capabilities: {
      documentLinkProvider: {},
      inlayHintProvider: true,
      codeLensProvider: {},
      executeCommandProvider: { commands: [SELECT_COMMAND] },
    },
    hover: (project, file, { position }) => withYamlConfig(project, file, (analysis) => hover(project, analysis, position)),
    definition: (project, file, { position }) =>
      withYamlConfig(project, file, (analysis) => definition(project, analysis, position).map(toLspLocation)),
    completion(project, file, { textDocument, position, context }) {
      const analysis = isYamlFile(file) ? typing.analyse(project, file) : undefined;
      const host = completionHost(server, project, textDocument.uri);
      return analysis && complete(project, analysis, position, host, context?.triggerCharacter);
    },
    codeActions: (project, file, { range, context }) => codeActions(project, file, range, context.only),
    diagnostics(project, file) {
      // The user has paused, and the file is bound afresh here anyway.
      typing.forget();
      if (project.analyse(file)) indexer.warmUp(project);
      return diagnose(project, file).map(toDiagnostic);
    },
  };
}

function completionHost({ client, indexer }: Server, project: Project, uri: string): CompletionHost {
  const { textDocument, window } = client.capabilities;
  const select = (range: lsp.Range): lsp.Command => ({ title: "Select", command: SELECT_COMMAND, arguments: [uri, range] });
  return {
    snippets: textDocument?.completion?.completionItem?.snippetSupport === true,
    suggestAgain: client.state.isVsCode ? { title: "Suggest", command: "editor.action.triggerSuggest" } : undefined,
    select: window?.showDocument?.support ? select : undefined,
    // While typing, an index that is a moment behind serves better than a wait.
    async index(): Promise<ConfigIndex> {
      const index = configIndexOf(project);
      if (index.revision === 0) await Promise.race([indexer.index(project), sleep(FIRST_INDEX_PATIENCE_MS)]);
      return index;
    },
  };
}
