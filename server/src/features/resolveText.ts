import type { Resolution } from "../dialects/dialect";
import type { Analysis, Project } from "../project/project";
import { resolveConfig } from "../resolve/resolve";

/** A config as it would load with other text. The project is not touched. */
export function resolveText(project: Project, { file, binding }: Pick<Analysis, "file" | "binding">, text: string): Resolution {
  const { files, host } = project;
  const edited = { text };
  const overlay = {
    read: (path: string) => (path === file ? edited : files.read(path)),
    list: files.list.bind(files),
    kind: files.kind.bind(files),
    sample: files.sample.bind(files),
    realPath: files.realPath.bind(files),
  };
  return resolveConfig(file, binding.loader, { ...host, files: overlay });
}
