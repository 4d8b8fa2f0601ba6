// Every piece of a user's text goes through one of these, so that it cannot become a link, an image or HTML.
import type { Location } from "../base/location";
import { toUri } from "./uris";

/** An underscore inside a word is no emphasis. It stays bare, for editors that show the Markdown source. */
const INLINE_MARKUP = /[\\`*[\]<>&~|]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])/g;
const BLOCK_MARKER = /^(\d*)([#+=-]|(?<=\d)[.)](?= |$))/;

const escapeInline = (content: string): string => content.replace(INLINE_MARKUP, "\\$&");

/** One line of plain text. */
export function text(content: string): string {
  return escapeInline(content.trim().replace(/\s+/g, " ")).replace(BLOCK_MARKER, "$1\\$2");
}

function fenceFor(content: string, shortest: number): string {
  const longestRun = (content.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
  return "`".repeat(Math.max(shortest, longestRun + 1));
}

export function code(content: string): string {
  const line = content.replace(/\s*[\r\n]\s*/g, " ") || " ";
  const fence = fenceFor(line, 1);
  const padding = fence.length > 1 ? " " : "";
  return `${fence}${padding}${line}${padding}${fence}`;
}

export function codeBlock(content: string, language: "python" | "yaml"): string {
  const fence = fenceFor(content, 3);
  return `${fence}${language}\n${content}\n${fence}`;
}

/** A link to a file, or to a line of one. */
export function link(label: string, target: string | Location): string {
  const uri = typeof target === "string" ? toUri(target) : `${toUri(target.file)}#L${target.range.start.line + 1}`;
  return `[${text(label)}](${uri})`;
}

const NARROWEST_WRAP = 70;

/** A source comment as prose. Lines that were only wrapped flow together; other breaks are kept, and so are `code spans`. */
export function prose(comment: string): string {
  const paragraphs = comment.split(/\n\s*\n/).map((paragraph) => {
    const lines = paragraph.split("\n");
    const width = lines.reduce((widest, line) => Math.max(widest, line.length), NARROWEST_WRAP);
    const breakBefore = (index: number): string => {
      const [before, word] = [lines[index - 1], lines[index].trim().split(" ", 1)[0]];
      const startsSentence = /^[A-Z][a-z]/.test(word) && before.length + word.length < width;
      return startsSentence || before.length < width / 2 || /^([-*]|\d+[.):])$/.test(word) ? "  \n" : " ";
    };
    return lines.map((line, index) => (index ? breakBefore(index) : "") + withCodeSpans(line)).join("");
  });
  return paragraphs.join("\n\n");
}

/** Every other piece of markup stays escaped, and the spans' own backticks are ours. */
function withCodeSpans(line: string): string {
  const parts = line
    .trim()
    .replace(/\s+/g, " ")
    .split(/(?<!`)`{1,2}([^`]+)`{1,2}(?!`)/);
  return parts
    .map((part, index) => (index % 2 ? code(part) : escapeInline(part)))
    .join("")
    .replace(BLOCK_MARKER, "$1\\$2");
}

export function blocks(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

export function bullets(items: string[]): string {
  return items.map((item) => `- ${item}`).join("\n");
}
