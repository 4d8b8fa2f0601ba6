import { basename, dirname, extname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Emitter } from "vscode-languageserver";
import { isInside } from "../project/nearness";
import { Project } from "../project/project";
import { EditorFiles } from "./editorFiles";
import { type FolderSettings, readSettings } from "./folderSettings";
import { type ChangeKind, FolderWatcher } from "./folderWatcher";
import { loneRoot } from "./loneRoot";

/** Sources, configs, what tells how scripts are run, and what tells where packages are installed. */
export const RELEVANT_EXTENSIONS = ["py", "yaml", "yml", "json", "md", "rst", "sh", "pth", "egg-link"];
const BUSY_FOLDERS = /[\\/](\.git|\.cfgnode|__pycache__|node_modules)([\\/]|$)/;
const INSTALLED = /[\\/](site|dist)-packages[\\/]/;
const COALESCE_MS = 50;

/** One project for each workspace folder and for each lone file's root, kept in step with buffers and the disk. */
export class Workspace {
  /** Whether the client reports changes on disk inside the workspace folders. */
  clientWatches = false;
  readonly files = new EditorFiles((folder) => {
    if (!this.clientWatches || !this.folderOf(folder)) this.watcher.watch(folder);
  });

  private readonly changed = new Emitter<string | undefined>();
  /** Names the file where the change is an edit to one buffer. */
  readonly onChange = this.changed.event;

  private readonly watcher = new FolderWatcher((path, kind) => this.diskChanged(path, kind));
  private readonly projects = new Map<string, Project>();
  private readonly pending = new Map<string, ChangeKind>();
  private folders = new Map<string, FolderSettings>();
  private loneSettings = readSettings(undefined, undefined);

  /** A project lives on unless the settings that it was made with have changed. */
  configure(folders: Map<string, FolderSettings>, loneSettings: FolderSettings): void {
    const previous = this.folders;
    this.folders = folders;
    this.loneSettings = loneSettings;
    for (const [root, project] of this.projects) {
      const removed = previous.has(root) && !folders.has(root);
      if (removed || !isDeepStrictEqual(project.settings, this.settingsOf(project).analysis)) this.projects.delete(root);
    }
    this.changed.fire(undefined);
  }

  settingsOf(project: Project): FolderSettings {
    return this.folders.get(project.root) ?? this.loneSettings;
  }

  projectOf(path: string): Project {
    // An installed package is opened from the project that uses it, and is far too large to be taken for one.
    const user = INSTALLED.test(path) ? [...this.folders.keys()].at(0) : undefined;
    return this.projectAt(this.folderOf(path) ?? user ?? loneRoot(path, this.files));
  }

  folderProjects(): Project[] {
    return [...this.folders.keys()].map((root) => this.projectAt(root));
  }

  /** Those that have been asked about. */
  liveProjects(): Project[] {
    return [...this.projects.values()];
  }

  /** Undefined closes the buffer. */
  setBuffer(file: string, text: string | undefined): void {
    const before = this.files.read(file);
    // The file may have been saved a moment ago, with the watcher's report still on its way.
    if (text === undefined) this.files.forget(file);
    this.files.setBuffer(file, text);
    const after = this.files.read(file);
    if (before?.text === after?.text && before?.refusal === after?.refusal) return;
    for (const name of this.files.namesOf(file)) this.tellProjects(name, !before ? "created" : after ? "changed" : "deleted");
    this.changed.fire(file);
  }

  /** A branch switch reports many files, some several times. They are applied together. */
  diskChanged(path: string, kind: ChangeKind): void {
    if (BUSY_FOLDERS.test(path.slice(this.folderOf(path)?.length))) return;
    if (this.pending.size === 0) setTimeout(() => this.applyDiskChanges(), COALESCE_MS);
    if (kind !== "changed" || !this.pending.has(path)) this.pending.set(path, kind);
  }

  /** Called before each answer too, so that none is older than a change we have heard of. */
  applyDiskChanges(): void {
    const changes = [...this.pending].flatMap(([path, kind]) => this.files.namesOf(path).map((name) => ({ name, kind })));
    this.pending.clear();
    const candidates = changes.filter(({ name, kind }) => this.isRelevant(name, kind));
    // Saving an open file changes nothing, unless it gets another encoding.
    const saved = candidates.filter(({ name, kind }) => kind === "changed" && this.files.isOpen(name));
    const before = new Map(saved.map(({ name }) => [name, this.files.read(name)]));
    for (const { name } of changes) this.files.forget(name);
    const relevant = candidates.filter(({ name }) => !before.has(name) || before.get(name) !== this.files.read(name));
    for (const { name, kind } of relevant) this.tellProjects(name, kind);
    if (relevant.length > 0) this.changed.fire(undefined);
  }

  /** A training run writes logs, metrics and checkpoints all the time; those must not start any work. */
  private isRelevant(path: string, kind: ChangeKind): boolean {
    if (this.files.hasBeenUsed(path)) return true;
    if (kind === "changed") return false;
    if (RELEVANT_EXTENSIONS.includes(extname(path).slice(1)) || basename(path) === ".gitignore") return !path.endsWith(".json");
    return this.files.hasBeenUsed(dirname(path)) && this.files.kind(path) === "directory";
  }

  private tellProjects(path: string, kind: ChangeKind): void {
    for (const project of this.projects.values()) project.fileChanged(path, kind);
  }

  /** The innermost, where workspace folders nest. */
  private folderOf(path: string): string | undefined {
    const around = [...this.folders.keys()].filter((folder) => path === folder || isInside(path, folder));
    return around.sort((a, b) => b.length - a.length).at(0);
  }

  private projectAt(root: string): Project {
    let project = this.projects.get(root);
    if (!project) {
      const settings = (this.folders.get(root) ?? this.loneSettings).analysis;
      project = new Project({ root, files: this.files, settings, environment: process.env });
      this.projects.set(root, project);
    }
    return project;
  }
}
