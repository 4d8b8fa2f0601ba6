import { join } from "node:path";
import { DEFAULT_SETTINGS } from "../../server/src/base/settings";
import { loadPythonParser } from "../../server/src/host/pythonParser";
import { WorkspaceFiles } from "../../server/src/host/workspaceFiles";
import { Project } from "../../server/src/project/project";
import { scratchFolder } from "./scratch";

/** A project over a scratch folder. `environment` may be a function of that folder. */
export async function openProject(fixture, settings = {}, environment = {}) {
  await loadPythonParser();
  const root = scratchFolder(fixture);
  const files = new WorkspaceFiles();
  const project = new Project({
    root,
    files,
    settings: { ...DEFAULT_SETTINGS, ...settings },
    environment: typeof environment === "function" ? environment(root) : environment,
  });
  return { project, files, root, path: (relative) => join(root, relative) };
}
