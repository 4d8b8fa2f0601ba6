// Keys after `cfg.`, and after `cfg.KEY = ` the classes that the key takes.
import { type CompletionItem, CompletionItemKind, type TextEdit } from "vscode-languageserver";
import type { Position } from "../../base/location";
import type { ClassChoice } from "../../dialects/dialect";
import { entryAt } from "../../dialects/tree";
import type { Analysis, Project } from "../../project/project";
import { importsIn } from "../../python/modules/outline";
import { stringRepr } from "../../python/repr";
import { rank } from "../completion/context";
import { describeKey } from "../completion/describeKey";
import { ConfigText, type Typing } from "./access";

function keyItems({ resolution }: Analysis, { key, range, isQuoted }: Typing): CompletionItem[] {
  const section = entryAt(resolution.root, key);
  if (section?.kind !== "section") return [];
  const dot = { start: { ...range.start, character: range.start.character - 1 }, end: range.end };
  return [...section.children].map(([name, entry], index) => {
    const item = { ...describeKey(name, [...key, name], entry), sortText: rank(0, index) };
    if (isQuoted || /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) return { ...item, textEdit: { range, newText: name } };
    return { ...item, filterText: `.${name}`, textEdit: { range: dot, newText: `[${stringRepr(name)}]` } };
  });
}

/** After the imports at the top, or else before the first statement. */
function importEdit(text: string, lines: string[], { name, module }: ClassChoice): TextEdit[] {
  if (importsIn(text).some(({ names }) => names.includes(name))) return [];
  const firstUse = lines.findIndex((line) => /^cfg\b/.test(line));
  let line = lines.slice(0, firstUse < 0 ? undefined : firstUse).findLastIndex((each) => /^(?:from|import) /.test(each));
  if (lines[line]?.includes("(")) line = lines.findIndex((each, index) => index >= line && each.includes(")"));
  const start = { line: line + 1, character: 0 };
  return [{ range: { start, end: start }, newText: `from ${module} import ${name}${text.includes("\r\n") ? "\r\n" : "\n"}` }];
}

function classItems(
  { file, dialect, binding, resolution }: Analysis,
  { key, range }: Typing,
  text: string,
  lines: string[],
): CompletionItem[] {
  const declared = (entryAt(resolution.root, key) ?? entryAt(resolution.root, key.slice(0, -1)))?.declared;
  if (!declared || entryAt(resolution.root, key)?.kind === "section") return [];
  return (dialect.classesFor?.(declared, binding.loader) ?? []).map((choice, index) => ({
    label: choice.name,
    kind: CompletionItemKind.Class,
    detail: `${declared.subclass ? "subclass" : "instance"} of ${declared.type}`,
    labelDetails: { description: choice.module },
    sortText: rank(0, index),
    textEdit: { range, newText: declared.subclass ? choice.name : `${choice.name}()` },
    additionalTextEdits: choice.at.file === file ? [] : importEdit(text, lines, choice),
  }));
}

export function completePython(project: Project, analysis: Analysis, position: Position): CompletionItem[] {
  const text = project.files.read(analysis.file)?.text ?? "";
  const config = new ConfigText(text, analysis);
  const typing = config.typingAt(position);
  if (!typing) return [];
  return typing.role === "key" ? keyItems(analysis, typing) : classItems(analysis, typing, text, config.lines);
}
