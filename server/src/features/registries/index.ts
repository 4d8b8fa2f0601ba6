// Registered names as a key's values in YAML.
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import type { Location } from "../../base/location";
import { entryAt, type KeyPath } from "../../dialects/tree";
import type { Analysis, Project } from "../../project/project";
import { rank, replaceValue } from "../completion/context";
import type { Cursor } from "../completion/cursor";
import { pathLabel, placeLabel } from "../labels";
import { blocks, code, link } from "../markdown";
import { flowSafe } from "../yamlEdits/quoting";
import { definitionOf, type RegisteredName } from "./registeredNames";

/** Only text can name what is registered. */
export function mayHoldName({ binding, resolution }: Analysis, key: KeyPath): boolean {
  const entry = entryAt(binding.loader.schema ?? resolution.root, key);
  return entry?.kind === "leaf" && ["str", "none"].includes(entry.history[0].value.kind);
}

export function completeRegistered(
  project: Project,
  analysis: Analysis,
  cursor: Cursor,
  names: RegisteredName[],
): CompletionItem[] {
  const quote = /^["']/.exec(cursor.typed)?.[0];
  const distinct = names.filter(({ name }, index) => names.findIndex((other) => other.name === name) === index);
  return distinct.flatMap(({ name, at, registry, isClass, isImported }, index) => {
    const written = analysis.dialect.writeValue({ kind: "str", value: name });
    if (written === undefined) return [];
    const spelled = quote && written === name ? quote + name + quote : cursor.inFlow ? flowSafe(written) : written;
    const script = code(pathLabel(project.root, analysis.binding.loader.entry.script));
    const caution = !isImported && `${script} may not import that file.`;
    const value = blocks(`In ${code(registry)}, from ${link(placeLabel(at), at)}.`, caution);
    return {
      label: spelled,
      kind: isClass ? CompletionItemKind.Class : CompletionItemKind.Function,
      detail: registry,
      labelDetails: { description: registry },
      documentation: { kind: "markdown", value },
      sortText: rank(2, index),
      textEdit: replaceValue(cursor, spelled),
    };
  });
}

/** The classes or functions that are registered as `value`. */
export function registeredAs(project: Project, value: string, names: RegisteredName[]): Location[] {
  const matches = names.filter(({ name }) => name === value);
  return matches.filter(({ isImported }) => isImported === matches[0].isImported).map((match) => definitionOf(project, match));
}
