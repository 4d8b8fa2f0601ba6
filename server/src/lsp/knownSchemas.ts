import { setTimeout as sleep } from "node:timers/promises";
import type { Family } from "../features/python/families";
import { Meanings, meaningsOf } from "../features/python/meanings";
import { mayUseConfig } from "../features/python/scan/names";
import { isInside } from "../project/nearness";
import type { Project } from "../project/project";
import { scriptSteps } from "./indexer";
import type { Server } from "./server";

/** How long a hover waits for schemas that are being worked out again, before it makes do with the last ones. */
const PATIENCE_MS = 400;
const MAY_LOAD_CONFIGS = /yacs|CfgNode|recap|pycs|cascade|merge_from_file/;

const instances = new WeakMap<Server, KnownSchemas>();

/** The one that a server's providers share. */
export function knownSchemas(server: Server): KnownSchemas {
  if (!instances.has(server)) instances.set(server, new KnownSchemas(server));
  return instances.get(server)!;
}

/** Each project's schemas. Finding them takes every script, so it is done in steps, and only once code asks. */
class KnownSchemas {
  private readonly last = new WeakMap<Project, { families: readonly Family[]; changes: number }>();
  private readonly running = new WeakMap<Project, { done: Promise<void>; changes: number }>();
  private meanings = new WeakMap<Project, Meanings>();
  private changes = 0;
  /** The file that all changes after the first `since` were made to. */
  private streak: { file?: string; since: number } = { since: 0 };

  constructor(private readonly server: Server) {
    server.workspace.onChange((file) => {
      if (file !== this.streak.file) this.streak = { file, since: this.changes };
      const unaffected = file?.endsWith(".py") ? this.staysEmpty(file) : undefined;
      this.changes++;
      this.meanings = new WeakMap();
      if (unaffected) this.last.set(unaffected, { families: [], changes: this.changes });
    });
  }

  /** The file's project, if that has no schemas and this edit gives it none. Typing there must start no search. */
  private staysEmpty(file: string): Project | undefined {
    const project = this.server.workspace.liveProjects().find(({ root }) => isInside(file, root));
    const isEmpty = project && this.isCurrent(project) && this.last.get(project)?.families.length === 0;
    return isEmpty && !MAY_LOAD_CONFIGS.test(project.files.read(file)?.text ?? "") ? project : undefined;
  }

  /** With no wait. The schemas may be a few edits behind; the files that they are applied to are not. */
  latest(project: Project): Meanings | undefined {
    const families = this.last.get(project)?.families;
    if (!families) return undefined;
    if (this.meanings.get(project)?.families !== families) this.meanings.set(project, new Meanings(project, families));
    return this.meanings.get(project);
  }

  /** A Python file that shows no sign of a config starts no search for schemas. */
  mayBearOn(project: Project, file: string): boolean {
    if (!file.endsWith(".py")) return false;
    return Boolean(this.last.get(project)?.families.length) || mayUseConfig(project.files.read(file)?.text ?? "");
  }

  isCurrent(project: Project): boolean {
    return this.last.get(project)?.changes === this.changes;
  }

  /** For an answer that must be exact. */
  async current(project: Project): Promise<Meanings> {
    while (!this.isCurrent(project)) await this.update(project);
    return this.latest(project) ?? new Meanings(project, []);
  }

  /** For an answer that had better be quick. */
  async soon(project: Project): Promise<Meanings | undefined> {
    if (!this.last.has(project)) return this.current(project);
    if (!this.isCurrent(project)) await Promise.race([this.update(project), sleep(PATIENCE_MS, undefined, { ref: false })]);
    return this.latest(project);
  }

  /** Half a word in `file` changes no schema, so each letter need not wait. */
  async whileTyping(project: Project, file: string): Promise<Meanings | undefined> {
    const isOnlyTyping = this.streak.file === file && (this.last.get(project)?.changes ?? -1) >= this.streak.since;
    return isOnlyTyping ? this.latest(project) : this.soon(project);
  }

  /** Gives up at the next change. Work that nobody waits for stands back while the user is busy. */
  update(project: Project, pace: "breathe" | "idle" = "breathe"): Promise<void> {
    const { changes } = this;
    const running = this.running.get(project);
    if (running?.changes === changes) return running.done;
    const done = this.find(project, () => this.server.pace[pace](), changes);
    if (pace === "breathe") this.running.set(project, { done, changes });
    return done;
  }

  private async find(project: Project, pause: () => Promise<void>, changes: number): Promise<void> {
    const isPointless = (): boolean => changes !== this.changes || this.isCurrent(project);
    await pause();
    await this.server.ready();
    for (const steps = preparationSteps(this.server, project); !isPointless(); await pause()) {
      if (steps.next().done) this.last.set(project, { families: meaningsOf(project).families, changes });
    }
  }
}

/** Fills the project's caches, one file a step. */
function* preparationSteps(server: Server, project: Project): Generator<void> {
  yield* scriptSteps(server, project);
  for (const file of project.listFiles().configs) {
    yield;
    server.attemptNow(() => project.analyse(file));
  }
}
