import type { FileSystem } from "../base/fileSystem";
import { type Location, startOfFile } from "../base/location";
import type { Finding } from "../features/diagnostics";
import { shownPath } from "./workspaces";

/** Lines and columns count from 1. */
export interface JsonPlace {
  file: string;
  line: number;
  column: number;
}

export interface JsonFinding extends JsonPlace {
  severity: string;
  code: string;
  message: string;
  endLine: number;
  endColumn: number;
  related?: (JsonPlace & { message: string })[];
}

const WIDEST_SOURCE_LINE = 160;

/** A fault of ours in one file, as a finding, so that the other files are still done. */
export function internalError(file: string, error: unknown): Finding {
  const message = `CfgNode failed on this file, which says nothing about the file itself: ${String(error)}`;
  return { code: "internal-error", severity: "error", message, at: startOfFile(file) };
}

export function jsonPlace({ file, range }: Location): JsonPlace {
  return { file: shownPath(file), line: range.start.line + 1, column: range.start.character + 1 };
}

export function jsonFinding({ severity, code, message, at, related }: Finding): JsonFinding {
  const end = { endLine: at.range.end.line + 1, endColumn: at.range.end.character + 1 };
  const notes = related?.map((note) => ({ message: note.message, ...jsonPlace(note.at) }));
  return { severity, code, message, ...jsonPlace(at), ...end, related: notes };
}

/** `file:line:col`, the message, then the source line with the range marked. */
export function textFinding({ severity, code, message, at, related = [] }: Finding, files: FileSystem): string {
  // The message of a lone error in a base says all that its note would.
  const notes = code === "base-error" && related.length === 1 ? [] : related;
  const lines = [
    `${placeText(at)}: ${severity}: ${message} [${code}]`,
    ...markedLine(at, files),
    ...notes.map((note) => `  ${placeText(note.at)}: note: ${note.message}`),
  ];
  return lines.map((line) => `${printable(line)}\n`).join("");
}

/** A workflow command, which GitHub Actions shows as an annotation on the line. */
export function githubFinding(finding: Finding): string {
  const { file, line, column, endLine, endColumn, severity, code, message } = jsonFinding(finding);
  const escape = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const columns = line === endLine ? { col: column, endColumn } : {};
  const properties = Object.entries({ file, line, endLine, ...columns, title: `cfgnode ${code}` });
  const list = properties.map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`).join(",");
  return `::${severity} ${list}::${escape(message, /[%\r\n]/g)}\n`;
}

/** A file's text must not drive the terminal, or start a line of its own in a CI log. */
export function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, "\uFFFD");
}

function placeText(at: Location): string {
  const { file, line, column } = jsonPlace(at);
  return `${file}:${line}:${column}`;
}

function markedLine({ file, range: { start, end } }: Location, files: FileSystem): string[] {
  const source = files.read(file)?.text.split(/\r\n?|\n/, start.line + 1)[start.line];
  if (!source?.trim()) return [];
  const from = source.length > WIDEST_SOURCE_LINE ? Math.max(0, start.character - WIDEST_SOURCE_LINE / 2) : 0;
  const shown = source.slice(from, from + WIDEST_SOURCE_LINE);
  const lead = shown.slice(0, start.character - from).replace(/[^\t]/gu, " ");
  const marked = shown.slice(start.character - from, end.line === start.line ? end.character - from : undefined);
  const number = String(start.line + 1).padStart(5);
  return [`${number} | ${shown}`, `${" ".repeat(number.length)} | ${lead}${"^".repeat(Math.max(1, [...marked].length))}`];
}
