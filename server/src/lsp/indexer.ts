import { type ConfigIndex, configIndexOf } from "../features/configIndex";
import type { Project } from "../project/project";
import { debounce } from "./pace";
import type { Server } from "./server";

const REINDEX_DELAY_MS = 1000;

/** Scripts come before configs, because binding a config may otherwise evaluate many of them in one go. */
export function* scriptSteps(server: Server, project: Project): Generator<void> {
  for (const file of project.pythonFiles()) {
    const steps = project.prepare(file);
    while (server.attemptNow(() => steps.next())?.done === false) yield;
  }
}

function* indexingSteps(server: Server, project: Project): Generator<void> {
  yield* scriptSteps(server, project);
  yield* configIndexOf(project).update((file) => server.attemptNow(() => project.analyse(file)));
}

/** Analyses whole projects in small steps. A project is left alone until something shows that it has configs. */
export class Indexer {
  onWarmUp?: () => void;
  private readonly wanted = new WeakSet<Project>();
  private readonly current = new WeakMap<Project, number>();
  private changes = 0;

  constructor(private readonly server: Server) {
    const reindex = debounce(REINDEX_DELAY_MS, () => {
      for (const project of server.workspace.liveProjects()) if (this.wanted.has(project)) this.startInBackground(project);
    });
    server.workspace.onChange(() => {
      this.changes++;
      reindex();
    });
  }

  /** From now on the project is kept indexed, whenever the client is quiet. */
  warmUp(project: Project): void {
    if (this.wanted.has(project)) return;
    this.wanted.add(project);
    this.onWarmUp?.();
    this.startInBackground(project);
  }

  /** The index as of now. Other requests are answered meanwhile. */
  async index(project: Project, isCancelled: () => boolean = () => false): Promise<ConfigIndex> {
    await this.run(project, () => this.server.pace.breathe(), isCancelled);
    return configIndexOf(project);
  }

  private startInBackground(project: Project): void {
    const { changes, server } = this;
    const index = configIndexOf(project);
    server.pace.noteActivity();
    void server.attempt(async () => {
      const revision = index.revision;
      await this.run(
        project,
        () => server.pace.idle(),
        () => changes !== this.changes,
      );
      if (index.revision !== revision) server.client.refreshViews();
    });
  }

  private async run(project: Project, pause: () => Promise<void>, isCancelled: () => boolean): Promise<void> {
    const { changes } = this;
    const steps = indexingSteps(this.server, project);
    while (this.current.get(project) !== changes) {
      await pause();
      if (isCancelled()) return;
      if (steps.next().done) this.current.set(project, changes);
    }
  }
}
