// The registries that a key's value is looked up in.
import type { KeyPath } from "../../dialects/tree";
import type { Project } from "../../project/project";
import { importsIn } from "../../python/modules/outline";
import type { Meanings } from "../python/meanings";
import { chainsIn, escapeRegExp, filesMentioning } from "../python/scan";
import type { Reference } from "../python/scan/usage";

const LONGEST_REEXPORT = 6;

export interface Registry {
  name: string;
  /** The file that makes it, where imports lead there. */
  home?: string;
}

/** `sources` are the files to look in. */
export function registriesOf(meanings: Meanings, key: KeyPath, sources: readonly string[]): Registry[] {
  const { project } = meanings;
  const name = key[key.length - 1];
  const mentioning = filesMentioning(project.files, sources, name);
  const found = mentioning
    .filter((file) => mayLookUp(project.files.read(file)?.text ?? "", name))
    .flatMap((file) =>
      chainsIn(project.files, file).flatMap((chain) => {
        const { use, path } = chain;
        const isKey = use.kind === "lookup" && path.at(-1) === name && meanings.of(file, chain)?.key.join(".") === key.join(".");
        return isKey ? [registryAt(project, file, use.table)] : [];
      }),
    );
  return [...new Map(found.map((registry) => [JSON.stringify(registry), registry])).values()];
}

/** Spares the parse of a file where neither the key, nor a variable that is given it, stands in brackets. */
function mayLookUp(text: string, name: string): boolean {
  const key = escapeRegExp(name);
  const assignment = new RegExp(String.raw`\b(\w+)(?:: \w+)? ?= ?[\s(]*[\w.["'\]]*\b${key}\b`, "g");
  const variables = [...text.matchAll(assignment)].map(([, variable]) => variable);
  return new RegExp(String.raw`(?:\.get\(|\[)\s*[\w.["'\]]*\b(?:${[key, ...variables].join("|")})\b`).test(text);
}

function registryAt(project: Project, file: string, { holder: { name, origin }, path }: Reference): Registry {
  if (origin.kind !== "import") {
    return path.length > 0 ? { name: path[path.length - 1] } : { name, home: homeOf(project, file, name) };
  }
  const names = [origin.name, ...path].filter(Boolean);
  const separator = origin.module.endsWith(".") ? "" : ".";
  const module = names.length > 1 ? origin.module + separator + names.slice(0, -1).join(".") : origin.module;
  const [start, last] = [project.resolveImport(file, module), names.at(-1) ?? name];
  return { name: last, home: start && homeOf(project, start, last) };
}

/** Follows the imports of `name` to the file that assigns it. */
export function homeOf(project: Project, file: string, name: string, depth = 0): string | undefined {
  const text = project.files.read(file)?.text ?? "";
  if (new RegExp(String.raw`^[ \t]*(?:self\.)?${escapeRegExp(name)}[ \t]*(?::[^=\n]+)?=(?!=)`, "m").test(text)) return file;
  const imports = depth < LONGEST_REEXPORT ? importsIn(text) : [];
  for (const { module } of [name, "*"].flatMap((wanted) => imports.filter(({ names }) => names.includes(wanted)))) {
    const imported = project.resolveImport(file, module);
    const home = imported && homeOf(project, imported, name, depth + 1);
    if (home) return home;
  }
  return undefined;
}
