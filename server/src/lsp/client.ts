import { setTimeout as sleep } from "node:timers/promises";
import type { ClientCapabilities, Connection, InitializeParams } from "vscode-languageserver";
import { toFile, toUri } from "../features/uris";
import type { ClientState } from "../protocol/editing";
import { type FolderSettings, readSettings } from "./folderSettings";

export const SETTINGS_SECTION = "cfgnode";
const PATIENCE_MS = 5000;

/** What the editor at the other end can do, and what it has told us. */
export class Client {
  capabilities: ClientCapabilities = {};
  state: ClientState = {};
  /** The section as last pushed, by a client that cannot be asked for it. */
  pushedSettings: unknown;

  constructor(private readonly connection: Connection) {}

  initialize(params: InitializeParams): void {
    this.capabilities = params.capabilities ?? {};
    this.state = params.initializationOptions ?? {};
  }

  /** With no folder, the settings for files outside the workspace. */
  async settingsFor(folder?: string): Promise<FolderSettings> {
    const own = Object.entries(this.state.interpreters ?? {}).find(([uri]) => toFile(uri) === folder);
    return readSettings((await this.askForSection(folder)) ?? this.pushedSettings, own?.[1] ?? this.state.interpreter);
  }

  /** Asks for the hints and lenses on screen to be fetched again. */
  refreshViews(): void {
    const { codeLens, inlayHint } = this.capabilities.workspace ?? {};
    const refresh = (method: string): void => void this.connection.sendRequest(method).catch(() => undefined);
    if (codeLens?.refreshSupport) refresh("workspace/codeLens/refresh");
    if (inlayHint?.refreshSupport) refresh("workspace/inlayHint/refresh");
  }

  /** Every answer waits for this, so a client that fails or stays silent gets the defaults. */
  private async askForSection(folder: string | undefined): Promise<unknown> {
    if (!this.capabilities.workspace?.configuration) return undefined;
    const answer = this.connection.workspace.getConfiguration({ scopeUri: folder && toUri(folder), section: SETTINGS_SECTION });
    return Promise.race([answer.catch(() => undefined), sleep(PATIENCE_MS, undefined, { ref: false })]);
  }
}
