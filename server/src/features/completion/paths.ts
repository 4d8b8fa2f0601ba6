// Paths: after the key that names a base, and in any value that starts with a known `scheme://`.
import { dirname, extname, join, resolve } from "node:path";
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { inheritanceOf } from "../../dialects";
import { translatePath } from "../../dialects/paths";
import { type CompletionContext, rank, replaceValue } from "./context";

const CONFIG_EXTENSIONS = [".yaml", ".yml"];
const MAX_ENTRIES = 500;

/** The path as far as the cursor, and the part of it that names a folder. */
function typedPath({ cursor }: CompletionContext): { quote: string; folder: string; name: string } {
  const [, quote, folder = "", name] = /^(["']?)(.*\/)?(.*)$/s.exec(cursor.typed)!;
  return { quote, folder, name };
}

export function completeBasePaths(context: CompletionContext): CompletionItem[] {
  const { project, analysis } = context;
  const { loader } = analysis.binding;
  const { folder } = typedPath(context);
  const start = inheritanceOf(loader)?.relativeTo === "working-folder" ? project.host.workingFolder : dirname(analysis.file);
  const real = folder.includes("://") ? translatePath(folder, loader) : resolve(start, folder);
  if (!real) return [];
  const isOtherConfig = (file: string): boolean => CONFIG_EXTENSIONS.includes(extname(file)) && file !== analysis.file;
  const schemes = folder ? [] : [...loader.pathSchemes].flatMap(([scheme, target]) => (target ? [`${scheme}://`] : []));
  const up = /^(\.\.\/)*$/.test(folder) ? ["../"] : [];
  return toItems(context, [...entriesOf(context, real, isOtherConfig), ...up, ...schemes]);
}

export function completeSchemePaths(context: CompletionContext): CompletionItem[] {
  const { folder } = typedPath(context);
  const real = folder.includes("://") ? translatePath(folder, context.analysis.binding.loader) : undefined;
  return real
    ? toItems(
        context,
        entriesOf(context, real, () => true),
      )
    : [];
}

/** Files, then folders with a slash. */
function entriesOf(context: CompletionContext, folder: string, accepts: (file: string) => boolean): string[] {
  const entries = [...context.project.files.list(resolve(folder))].filter(([name]) => !/^\.|^__pycache__$/.test(name));
  const names = [
    ...entries.filter(([name, kind]) => kind === "file" && accepts(join(folder, name))).map(([name]) => name),
    ...entries.filter(([, kind]) => kind === "directory").map(([name]) => `${name}/`),
  ];
  // A data folder can hold very many files.
  const typed = typedPath(context).name.toLowerCase();
  return names.length > MAX_ENTRIES ? names.filter((name) => name.toLowerCase().includes(typed)).slice(0, MAX_ENTRIES) : names;
}

function toItems(context: CompletionContext, names: string[]): CompletionItem[] {
  const { cursor, host } = context;
  const { quote, folder, name: typed } = typedPath(context);
  const word = cursor.document.getText().slice(cursor.start, cursor.end);
  const isClosed = quote !== "" && word.length > 1 && word.endsWith(quote);
  if (isClosed && cursor.offset === cursor.end) return [];
  const lastPart = { ...cursor, start: cursor.offset - typed.length, end: cursor.end - (isClosed ? 1 : 0) };
  return names.map((name, index) => {
    const isFolder = name.endsWith("/");
    const needsQuotes = !quote && /^[!&*@`%#'"]|[,[\]{}]|: | #/.test(name);
    const inQuotes = quote === "'" ? name.replaceAll("'", "''") : quote ? JSON.stringify(name).slice(1, -1) : name;
    const closing = isClosed || isFolder ? "" : quote;
    return {
      label: name,
      kind: isFolder ? CompletionItemKind.Folder : CompletionItemKind.File,
      sortText: rank(0, index),
      filterText: needsQuotes ? folder + name : name,
      textEdit: needsQuotes ? replaceValue(cursor, JSON.stringify(folder + name)) : replaceValue(lastPart, inQuotes + closing),
      command: isFolder ? host.suggestAgain : undefined,
    };
  });
}
