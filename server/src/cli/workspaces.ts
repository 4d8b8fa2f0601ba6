import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { pathLabel } from "../features/labels";
import { WorkspaceFiles } from "../host/workspaceFiles";
import { Project } from "../project/project";
import type { Scope } from "./options";

/** The project of each path: the workspace's, or for a path outside it, that of the repository it lies in. */
export class Workspaces {
  readonly files = new WorkspaceFiles();
  readonly root: string;
  private readonly projects = new Map<string, Project>();

  constructor(private readonly scope: Scope) {
    this.root = scope.root ?? process.cwd();
  }

  projectOf(path: string): Project {
    const root = this.scope.root || isWithin(this.root, path) ? this.root : this.repositoryOf(path);
    let project = this.projects.get(root);
    if (!project) {
      project = new Project({ root, files: this.files, settings: this.scope.settings, environment: process.env });
      this.projects.set(root, project);
    }
    return project;
  }

  private repositoryOf(path: string): string {
    const start = this.files.kind(path) === "directory" ? path : dirname(path);
    for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
      if (this.files.kind(join(folder, ".git"))) return folder;
    }
    // A config kept outside any repository, such as a dump in a results folder, is most likely this workspace's.
    return start === path ? path : this.root;
  }
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** From the working folder where the file lies under it, and with forward slashes. */
export function shownPath(file: string): string {
  return pathLabel(process.cwd(), file);
}
