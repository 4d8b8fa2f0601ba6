// Every piece of a user's text goes through one of these, so that it cannot become a link, an image or HTML.
import type { Location } from "../base/location";
import { toUri } from "./uris";

/** An underscore inside a word is no emphasis. It stays bare, for editors that show the Markdown source. */
const INLINE_MARKUP = /[\\`*[\]<>&~|]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])/g;
const BLOCK_MARKER = /^(\d*)([#+=-]|(?<=\d)[.)](?= |$))/;

/** One line of plain text. */
export function text(content: string): string {
  return content.trim().replace(/\s+/g, " ").replace(INLINE_MARKUP, "\\$&").replace(BLOCK_MARKER, "$1\\$2");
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

const WRAPPED_LINE_LENGTH = 60;

/** A source comment as prose. Lines that were only wrapped flow together; short lines and list items keep their breaks. */
export function prose(comment: string): string {
  const paragraphs = comment.split(/\n\s*\n/).map((paragraph) => {
    const lines = paragraph.split("\n");
    const breakBefore = (index: number): string =>
      lines[index - 1].length < WRAPPED_LINE_LENGTH || /^\s*([-*]|\d+[.):]) /.test(lines[index]) ? "  \n" : " ";
    return lines.map((line, index) => (index ? breakBefore(index) : "") + text(line)).join("");
  });
  return paragraphs.join("\n\n");
}

export function blocks(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

export function bullets(items: string[]): string {
  return items.map((item) => `- ${item}`).join("\n");
}
