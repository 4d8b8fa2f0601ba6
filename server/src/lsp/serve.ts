// The connection's life: initialisation, settings, folders, buffers and watched files.
import { resolve } from "node:path";
import * as lsp from "vscode-languageserver";
import { toFile } from "../features/uris";
import { loadPythonParser } from "../host/pythonParser";
import { ANALYSIS_CHANGED, CLIENT_STATE_CHANGED, type ClientState } from "../protocol/editing";
import { SETTINGS_SECTION } from "./client";
import { debounce } from "./pace";
import type { ProviderFactory } from "./provider";
import { registerProviderRequests, SHARED_CAPABILITIES } from "./providerRequests";
import { Server } from "./server";
import { RELEVANT_EXTENSIONS } from "./workspace";

const ANNOUNCE_DELAY_MS = 400;
const CHANGE_KINDS = { 1: "created", 2: "changed", 3: "deleted" } as const;
const WATCHERS: lsp.FileSystemWatcher[] = [
  { globPattern: `**/{${RELEVANT_EXTENSIONS.map((extension) => `*.${extension}`).join(",")},.gitignore}` },
  // A folder that is moved or deleted is reported under its own name alone.
  { globPattern: "**/*", kind: lsp.WatchKind.Create | lsp.WatchKind.Delete },
];

export function serve(connection: lsp.Connection, factories: ProviderFactory[]): Server {
  const server = new Server(connection);
  process.on("uncaughtException", (error) => server.logFault(error));
  server.providers.push(...factories.map((create) => create(server)));
  registerProviderRequests(server, server.providers);
  followClient(server);
  followFiles(server);
  connection.listen();
  server.prepare(loadPythonParser);
  return server;
}

function foldersOf(uris: string[]): string[] {
  return uris.flatMap((uri) => toFile(uri) ?? []).map((folder) => resolve(folder));
}

function followClient(server: Server): void {
  const { connection, client, workspace } = server;
  let roots: string[] = [];

  function configure(): void {
    const folders = Promise.all(roots.map(async (root) => [root, await client.settingsFor(root)] as const));
    const answers = Promise.all([folders, client.settingsFor()]);
    server.prepare(() => answers.then(([entries, loneSettings]) => workspace.configure(new Map(entries), loneSettings)));
  }

  connection.onInitialize((params) => {
    client.initialize(params);
    roots = foldersOf(params.workspaceFolders?.map((folder) => folder.uri) ?? (params.rootUri ? [params.rootUri] : []));
    workspace.clientWatches = client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
    const added: lsp.ServerCapabilities = Object.assign({}, ...server.providers.map((provider) => provider.capabilities));
    const capabilities: lsp.ServerCapabilities = {
      ...SHARED_CAPABILITIES,
      ...added,
      textDocumentSync: lsp.TextDocumentSyncKind.Incremental,
      workspace: { ...added.workspace, workspaceFolders: { supported: true, changeNotifications: true } },
    };
    return { capabilities, serverInfo: { name: "cfgnode" } };
  });

  connection.onInitialized(() => {
    configure();
    if (client.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
      const { type } = lsp.DidChangeConfigurationNotification;
      void server.attempt(() => connection.client.register(type, { section: SETTINGS_SECTION }));
    }
    if (workspace.clientWatches) {
      void server.attempt(() => connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers: WATCHERS }));
    }
    // This replaces the library's own handler, which it sets during `initialize`.
    connection.onNotification(lsp.DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      const removed = foldersOf(event.removed.map((folder) => folder.uri));
      roots = [...roots.filter((root) => !removed.includes(root)), ...foldersOf(event.added.map((folder) => folder.uri))];
      configure();
    });
  });

  connection.onDidChangeConfiguration(({ settings }) => {
    client.pushedSettings = settings?.[SETTINGS_SECTION];
    configure();
  });
  connection.onNotification(CLIENT_STATE_CHANGED, (state: ClientState | undefined) => {
    client.state = state ?? {};
    configure();
  });
}

function followFiles(server: Server): void {
  const { connection, documents, workspace } = server;

  function setBuffer(uri: string, text: string | undefined): void {
    const file = toFile(uri);
    server.pace.noteActivity();
    if (file) workspace.setBuffer(file, text);
  }

  documents.onDidChangeContent(({ document }) => setBuffer(document.uri, document.getText()));
  documents.onDidClose(({ document }) => setBuffer(document.uri, undefined));
  documents.listen(connection);

  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri, type } of changes) {
      const file = toFile(uri);
      if (file) workspace.diskChanged(file, CHANGE_KINDS[type]);
    }
  });

  workspace.onChange(
    debounce(ANNOUNCE_DELAY_MS, () => {
      void connection.sendNotification(ANALYSIS_CHANGED);
      server.client.refreshViews();
    }),
  );
}
