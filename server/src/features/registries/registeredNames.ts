// The names that a key may take, because code looks its value up in a registry.
import { dirname, join } from "node:path";
import { LineIndex } from "../../base/lines";
import type { Location } from "../../base/location";
import type { Loader } from "../../dialects/loader";
import { type KeyPath, leavesOf } from "../../dialects/tree";
import { isUnitTest } from "../../project/nearness";
import type { Analysis, Project } from "../../project/project";
import { walk } from "../../project/walk";
import { importsIn } from "../../python/modules/outline";
import { familiesOf } from "../python/families";
import { placeOf } from "../python/hover";
import { Meanings } from "../python/meanings";
import { escapeRegExp, filesMentioning } from "../python/scan";
import { isInWorkspace } from "../references/refusals";
import { homeOf, registriesOf, type Registry } from "./lookups";
import { type Registration, registrationsIn } from "./registrations";

const LONGEST_REEXPORT = 6;

export interface RegisteredName extends Registration {
  registry: string;
  /** The config's script imports the file that registers it, as far as we can follow. */
  isImported: boolean;
}

/** Those that the script imports come first. Yields between files, so that the caller can do other work. */
export function* registeredNames(project: Project, analysis: Analysis, path: KeyPath): Generator<void, RegisteredName[]> {
  const { loader } = analysis.binding;
  const meanings = new Meanings(project, familiesOf(project, [], [analysis]));
  const sources = [...meanings.sources.filter((file) => !isUnitTest(file, project.root)), ...librarySources(project, loader)];
  const { imported } = project.script(loader.entry.script);
  const names: RegisteredName[] = [];
  const registries = registriesOf(meanings, [...(loader.section ?? []), ...path], sources);
  // Another project of the repository may read a key of the same name.
  const reached = registries.filter(({ home }) => home && (home === loader.entry.script || imported.has(home)));
  for (const registry of reached.length > 0 ? reached : registries) {
    const registrars = [registry.name, ...registeringFunctions(project, registry)];
    for (const file of new Set(registrars.flatMap((name) => filesMentioning(project.files, sources, name)))) {
      yield;
      const home = registry.home && homeOf(project, file, registry.name);
      if (home && home !== registry.home) continue;
      const own = registrationsIn(project.files, file).filter(({ through }) => registrars.includes(through));
      const isImported = file === loader.entry.script || imported.has(file);
      names.push(...own.map((each) => ({ ...each, registry: registry.name, isImported })));
    }
  }
  return names.sort((a, b) => Number(b.isImported) - Number(a.isImported));
}

/** The files of the packages outside the workspace that give the schema keys. */
function librarySources(project: Project, { schema }: Loader): string[] {
  const { files } = project;
  const defining = new Set([...(schema ? leavesOf(schema) : [])].flatMap(([, leaf]) => placeOf(leaf)?.file ?? []));
  const packages = [...defining]
    .filter((file) => !isInWorkspace(project, file))
    .flatMap((file) => {
      let top: string | undefined;
      for (let folder = dirname(file); folder !== top && files.kind(join(folder, "__init__.py")); folder = dirname(folder)) {
        top = folder;
      }
      return top ?? [];
    });
  return [...new Set(packages)].flatMap((folder) => walk(folder, files, () => false).python);
}

/** Such as `def register_loss(name, loss)` or `register_loss = partial(...)`, beside the registry. */
function registeringFunctions({ files }: Project, { name, home }: Registry): string[] {
  const blocks = ((home && files.read(home)?.text) || "").split(/^(?=[^\s)])/m);
  const mention = new RegExp(String.raw`\b${escapeRegExp(name)}\b`);
  const mentioning = blocks.filter((block) => mention.test(block));
  return mentioning.flatMap((block) => /^(?:def )?(\w*register\w*)(?:\(| =)/.exec(block)?.[1] ?? []);
}

/** The class or function, through the imports of the file that registers it. */
export function definitionOf(project: Project, { at, imported }: Registration): Location {
  return (imported && findDefinition(project, at.file, imported, 0)) || at;
}

function findDefinition(project: Project, file: string, name: string, depth: number): Location | undefined {
  const text = project.files.read(file)?.text ?? "";
  const start = text.search(new RegExp(String.raw`(?<=^(?:class|def) )${escapeRegExp(name)}\b`, "m"));
  if (start >= 0) return { file, range: new LineIndex(text).range(start, start + name.length) };
  const imports = depth < LONGEST_REEXPORT ? importsIn(text) : [];
  for (const { module } of imports.filter(({ names }) => names.includes(name) || names.includes("*"))) {
    const source = project.resolveImport(file, module);
    const found = source && findDefinition(project, source, name, depth + 1);
    if (found) return found;
  }
  return undefined;
}
