// The client's side of the connection: the process, and what the server sends by itself.
import { type ChildProcess, fork, spawn } from "node:child_process";
import { once } from "node:events";
import { join, relative, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as rpc from "vscode-languageserver/node";

/** What VS Code declares, as far as the server looks. */
const FULL = {
  workspace: {
    configuration: true,
    workspaceFolders: true,
    didChangeConfiguration: { dynamicRegistration: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    codeLens: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
    workspaceEdit: { documentChanges: true, changeAnnotationSupport: {} },
  },
  textDocument: { hover: { contentFormat: ["markdown"] }, completion: { completionItem: { snippetSupport: true } } },
  window: { showDocument: { support: true }, workDoneProgress: true },
};

/** A client that declares nothing. */
export const BARE = {};

export interface SessionOptions {
  /** The `cfgnode` section, or a function from a folder's relative path to it. */
  settings?;
  /** Other sections, by name. */
  sections?;
  clientState?;
  capabilities?;
  /** Relative paths of the workspace folders; none for a lone file. The default is the root. */
  folders?: string[];
  transport?: "stdio" | "ipc";
  env?: Record<string, string>;
  server?: string;
}

export function connectTo(server: ChildProcess): rpc.MessageConnection {
  const reader = new rpc.StreamMessageReader(server.stdout);
  // After a server is killed in mid-message, this timer would repeat for ever and keep the process alive.
  reader.partialMessageTimeout = 0;
  return rpc.createMessageConnection(reader, new rpc.StreamMessageWriter(server.stdin));
}

export class Session {
  readonly process: ChildProcess;
  readonly connection: rpc.MessageConnection;
  /** Every notification and request from the server. */
  readonly received: { method: string; params }[] = [];
  capabilities;

  constructor(
    server: string,
    readonly root: string,
    readonly options: SessionOptions,
  ) {
    const launch = { cwd: root, env: { ...process.env, PYTHONPATH: "", ...options.env } };
    if (options.transport === "ipc") {
      this.process = fork(server, ["--node-ipc"], { ...launch, execArgv: [] });
      this.connection = rpc.createMessageConnection(
        new rpc.IPCMessageReader(this.process),
        new rpc.IPCMessageWriter(this.process),
      );
    } else {
      this.process = spawn(process.execPath, [server, "--stdio"], { ...launch, stdio: ["pipe", "pipe", "inherit"] });
      this.connection = connectTo(this.process);
    }
    this.process.on("exit", () => this.connection.dispose());
    this.connection.onNotification((method, params) => void this.received.push({ method, params }));
    this.connection.onUnhandledProgress((params) => void this.received.push({ method: "$/progress", params }));
    this.connection.onRequest((method, params) => {
      this.received.push({ method, params });
      return method === "workspace/configuration" ? params.items.map((item) => this.section(item)) : null;
    });
    this.connection.listen();
  }

  private section({ section, scopeUri }) {
    const { settings, sections } = this.options;
    if (section !== "cfgnode") return sections?.[section] ?? {};
    return typeof settings === "function" ? settings(scopeUri && this.name(scopeUri)) : (settings ?? {});
  }

  async initialize() {
    const { folders = ["."], capabilities = FULL, clientState } = this.options;
    const workspaceFolders = folders.length ? folders.map((name) => ({ uri: this.uri(name), name })) : null;
    const rootUri = workspaceFolders?.[0].uri ?? null;
    const params = { processId: process.pid, rootUri, workspaceFolders, capabilities, initializationOptions: clientState };
    this.capabilities = (await this.request("initialize", params)).capabilities;
    this.notify("initialized", {});
  }

  async stop() {
    if (this.process.exitCode !== null || this.process.signalCode !== null) return;
    const exited = once(this.process, "exit");
    this.process.kill();
    await exited;
  }

  path = (name: string) => join(this.root, name);
  uri = (name: string) => pathToFileURL(this.path(name)).href;
  /** The inverse of `uri`. */
  name = (uri: string) => relative(this.root, fileURLToPath(uri)).split(sep).join("/");

  request(method: string, params, token?: rpc.CancellationToken) {
    return token ? this.connection.sendRequest(method, params, token) : this.connection.sendRequest(method, params);
  }

  notify(method: string, params) {
    this.connection.sendNotification(method, params).catch(() => undefined);
  }

  /** The parameters of each message of that method so far. */
  messages(method: string) {
    return this.received.filter((message) => message.method === method).map((message) => message.params);
  }

  get faults(): string[] {
    return this.messages("window/logMessage").flatMap(({ type, message }) => (type === rpc.MessageType.Error ? [message] : []));
  }
}

/** Repeats `check` until it stops throwing, and gives its result. */
export async function eventually<Result>(check: () => Result | Promise<Result>, limitMs = 30_000): Promise<Result> {
  for (const deadline = Date.now() + limitMs; ; await sleep(20)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
