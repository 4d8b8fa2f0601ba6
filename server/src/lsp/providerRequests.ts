// The standard requests that several providers can answer together.
import * as lsp from "vscode-languageserver";
import type { Answer, Provider } from "./provider";
import type { Server } from "./server";

export const SHARED_CAPABILITIES: lsp.ServerCapabilities = {
  hoverProvider: true,
  definitionProvider: true,
  // No space: while VS Code waits for the empty answer to one, the letters typed next open no list.
  completionProvider: { triggerCharacters: [".", "/"] },
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix, `${lsp.CodeActionKind.SourceFixAll}.cfgnode`] },
};

export function registerProviderRequests(server: Server, providers: Provider[]): void {
  /** A fault in one provider leaves the others' answers. */
  async function ask<Result>(question: (provider: Provider) => Answer<Result>): Promise<Result[]> {
    const answers = await Promise.all(providers.map((provider) => server.attempt(() => question(provider))));
    return answers.filter((answer) => answer !== undefined);
  }
  const join = async <Item>(question: (provider: Provider) => Answer<Item[]>): Promise<Item[]> => (await ask(question)).flat();

  server.onDocumentRequest(lsp.HoverRequest.type, async (...request) => (await ask((each) => each.hover?.(...request))).at(0));
  server.onDocumentRequest(lsp.DefinitionRequest.type, (...request) => join((each) => each.definition?.(...request)));
  server.onDocumentRequest(lsp.CodeActionRequest.type, (...request) => join((each) => each.codeActions?.(...request)));
  server.onDocumentRequest(lsp.CompletionRequest.type, async (...request) => {
    const lists = await ask((each) => each.completion?.(...request));
    // Where two providers offer one text, the first has its say.
    const items = lists.flatMap((list, index) => {
      const earlier = new Set(lists.slice(0, index).flatMap((other) => other.items.map(({ label }) => label)));
      return list.items.filter(({ label }) => !earlier.has(label));
    });
    return { isIncomplete: lists.some((list) => list.isIncomplete), items };
  });
}
