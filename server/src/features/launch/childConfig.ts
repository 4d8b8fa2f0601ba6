import { basename, dirname, relative, sep } from "node:path";
import type { FileSystem } from "../../base/fileSystem";
import { dialectOf, inheritanceOf } from "../../dialects";
import type { Override, Resolution } from "../../dialects/dialect";
import type { Loader } from "../../dialects/loader";
import { EMPTY_SECTION, entryAt, leavesOf, withEntry } from "../../dialects/tree";
import type { Project } from "../../project/project";
import type { LaunchProblem, LaunchSpec } from "../../protocol/launch";
import { display } from "../../python/repr";
import { resolveConfig } from "../../resolve/resolve";
import { yamlKey, yamlValue } from "../../yaml/write";
import { chosenFiles, LibraryKeys } from "./library";
import { applyFields } from "./overrides";
import { pathFrom } from "./paths";
import { attempt, hasErrors } from "./refusal";
import { openTarget } from "./target";

type ChildConfig = { text: string } | { refusal: string };

interface Parent {
  file: string;
  loader: Loader;
  config: Resolution;
  /** The files that the script merges before it. */
  earlier: string[];
}

function baseLine({ file, loader }: Parent, target: string, workingFolder: string): string | undefined {
  const inheritance = inheritanceOf(loader);
  if (!inheritance) return undefined;
  const path = relative(inheritance.relativeTo === "file" ? dirname(target) : workingFolder, file)
    .split(sep)
    .join("/");
  const base = { kind: "str", value: path } as const;
  return `${yamlKey(inheritance.key)}: ${yamlValue(inheritance.accepts === "list" ? { kind: "list", items: [base] } : base)}\n`;
}

/** Loads `text` as if it were saved at `target`, since a loader may not follow this base, or not that deep. */
function loadsTo(project: Project, parent: Parent, target: string, text: string, wanted: Resolution): boolean {
  const { files } = project;
  const child = { text };
  const withChild: FileSystem = {
    read: (path) => (path === target ? child : files.read(path)),
    kind: (path) => (path === target ? "file" : files.kind(path)),
    list: (folder) => files.list(folder),
    sample: (folder, limit) => files.sample(folder, limit),
    realPath: (path) => files.realPath(path),
  };
  const { loader, earlier } = parent;
  const loaded = resolveConfig(target, loader, { ...project.host, files: withChild }, earlier);
  if (hasErrors(loaded.problems) && !hasErrors(wanted.problems)) return false;
  return [...leavesOf(wanted.root)].every(([key, leaf]) => {
    const found = entryAt(loaded.root, key);
    return (
      key.join(".") === inheritanceOf(loader)?.key || (found?.kind === "leaf" && display(found.value) === display(leaf.value))
    );
  });
}

/** Inherits where the loader can; otherwise the child is a copy of the parent's values. */
function writeChild(project: Project, parent: Parent, target: string, overrides: readonly Override[]): ChildConfig {
  const { file, loader, config } = parent;
  if (config.chain.some((link) => link.file === target)) return { refusal: `${basename(target)} cannot inherit from itself.` };
  const dialect = dialectOf(loader);
  const name = basename(target);
  const wanted = dialect.override(config, overrides, loader);
  const own = overrides.reduce((section, { key }) => withEntry(section, key, entryAt(wanted.root, key)), EMPTY_SECTION);
  const isPinned = project.binding(file)?.by === "comment";
  const binding = isPinned ? `# cfgnode: ${pathFrom(project.root, loader.entry.script)}\n` : "";
  const written = dialect.child?.(config, overrides, loader, target);
  // JSON has no comments.
  if (written) return "text" in written && !target.endsWith(".json") ? { text: binding + written.text } : written;
  const base = baseLine(parent, target, project.host.workingFolder);
  if (base) {
    const text =
      binding + base + (overrides.length > 0 ? dialect.snapshot({ ...wanted, root: own }, loader, { name }).content : "");
    if (loadsTo(project, parent, target, text, wanted)) return { text };
  }
  const copy = dialect.snapshot(wanted, loader, { name, changedOnly: true });
  if (copy.lost.length > 0) return { refusal: `The value of ${copy.lost[0].join(".")} cannot be written into a config.` };
  return {
    text: `${binding}# The values of ${JSON.stringify(basename(file))}, copied because this file cannot inherit them.\n${copy.content}`,
  };
}

/** The text of a new config at `target` that starts from `file`. */
export function childConfigText(project: Project, file: string, target: string): ChildConfig {
  const analysis = project.analyse(file);
  if (!analysis) return { refusal: `${basename(file)} is not a config.` };
  return writeChild(project, { file, loader: analysis.binding.loader, config: analysis.resolution, earlier: [] }, target, []);
}

/** The text of a config at `target` that takes the place of the spec's last config and its overrides. */
export function overridesAsConfig(project: Project, spec: LaunchSpec, target: string): ChildConfig {
  if (spec.overrides.some((field) => field.sweep))
    return { refusal: "A config holds one value for each key. Turn the sweeps off first." };
  const problems: LaunchProblem[] = [];
  const keys = attempt(problems, undefined, () => openTarget(project, spec).keys);
  if (!keys) return { refusal: problems[0].message };
  const merges = keys instanceof LibraryKeys ? keys.merges.filter((merge) => merge.file) : [];
  const { file, loader } = merges.at(-1) ?? {};
  if (!file || !loader) return { refusal: "This launch has no config file to build on." };
  const { overrides } = applyFields(keys, spec.overrides, problems);
  const error = problems.find(({ severity, field }) => severity === "error" && field);
  if (error) return { refusal: error.message };
  const earlier = chosenFiles(merges.slice(0, -1));
  return writeChild(project, { file, loader, config: project.resolve(file, loader, earlier), earlier }, target, overrides);
}
