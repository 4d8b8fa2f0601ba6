import type { Diagnostic } from "vscode-languageserver";
import { withoutYamlServerErrors } from "../features/yamlServerOverlap";
import { toFile, toUri } from "../features/uris";
import { debounce } from "./pace";
import type { Server } from "./server";

const TYPING_PAUSE_MS = 200;

/** Keeps the diagnostics of open documents current, and those of closed files once they have been checked on request. */
export class DiagnosticPublisher {
  /** File to URI, as the client spells it. The latest edited is last. */
  private readonly open = new Map<string, string>();
  private readonly kept = new Set<string>();
  /** What the client was last sent for each file, so that nothing is sent twice. */
  private readonly sent = new Map<string, string>();
  private round = 0;

  constructor(private readonly server: Server) {
    const republishSoon = debounce(TYPING_PAUSE_MS, () => void server.attempt(() => this.republish(this.round)));
    const schedule = (): void => {
      this.round++;
      republishSoon();
    };
    server.workspace.onChange(schedule);
    server.documents.onDidChangeContent(({ document: { uri } }) => {
      const file = toFile(uri);
      if (!file) return;
      this.open.delete(file);
      this.open.set(file, uri);
      schedule();
    });
    server.documents.onDidClose(({ document: { uri } }) => {
      const file = toFile(uri);
      if (!file) return;
      if (!this.kept.has(file)) this.send(file, []);
      this.open.delete(file);
    });
  }

  /** Everything that is wrong with a file, including what is left to another server to show. */
  compute(file: string): Diagnostic[] {
    const project = this.server.workspace.projectOf(file);
    if (!project.files.kind(file)) return [];
    return this.server.providers.flatMap((each) => this.server.attemptNow(() => each.diagnostics?.(project, file)) ?? []);
  }

  /** Publishes a file's diagnostics now, and after each change from here on. */
  keep(file: string): Diagnostic[] {
    this.kept.add(file);
    return this.publish(file);
  }

  /** For a provider that has come to know more, with no change to any file. */
  refresh(file: string): void {
    if (this.open.has(file) || this.kept.has(file)) this.publish(file);
  }

  /** Gives up when a newer change makes the round pointless. */
  private async republish(round: number): Promise<void> {
    await this.server.ready();
    const openFiles = [...this.open.keys()].reverse();
    for (const file of new Set([...openFiles, ...this.kept])) {
      await (this.open.has(file) ? this.server.pace.breathe() : this.server.pace.idle());
      if (round !== this.round) return;
      this.refresh(file);
    }
  }

  private publish(file: string): Diagnostic[] {
    const diagnostics = this.compute(file);
    const shared = this.server.client.state.yamlServerActive && this.open.has(file);
    const text = shared ? this.server.workspace.files.read(file)?.text : undefined;
    this.send(file, text ? withoutYamlServerErrors(diagnostics, text) : diagnostics);
    return diagnostics;
  }

  private send(file: string, diagnostics: Diagnostic[]): void {
    const uri = this.open.get(file) ?? toUri(file);
    const version = this.server.documents.get(uri)?.version;
    const content = JSON.stringify({ version, diagnostics });
    if (content === (this.sent.get(file) ?? JSON.stringify({ diagnostics: [] }))) return;
    this.sent.set(file, content);
    void this.server.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}
