import { parse } from "shell-quote";
import type { PastedWord } from "../../protocol/launch";
import { Refusal } from "./refusal";

export interface ShellWord extends PastedWord {
  /** Such as `&&` or `>`: it belongs to the shell, and never reaches the program. */
  operator?: boolean;
}

const QUOTED = String.raw`'[^']*'|"(?:\\[^]|[^"\\])*"`;
const LINE_JOIN = String.raw`\\[ \t]*(?:\r?\n|$)`;
/** What shell-quote does not read as a shell does, and the quoting that hides it. */
const SPECIAL = new RegExp(String.raw`${QUOTED}|${LINE_JOIN}|\\[^]|(?<!\S)#.*|<[\w ./-]*[a-z]>|\([^\n()]*\)|['"#\n]`, "gi");
/** Private-use characters that carry a finding through shell-quote to the word that it is about. */
const MARKS = {
  "\uE000": "This is a placeholder. Put a real value in its place.",
  "\uE001": "A shell refuses brackets that are not quoted. The form needs no quotes.",
  "\uE002": "This quote is never closed.",
  "\uE003": "The form does not expand shell variables. Put the value in its place.",
};
const [PLACEHOLDER, BRACKETS, OPEN_QUOTE, VARIABLE] = Object.keys(MARKS);

export function quoteWords(words: readonly string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`)).join(" ");
}

function prepare(piece: string): string {
  if (piece === "'" || piece === '"') return `${OPEN_QUOTE}\\${piece}`;
  if (piece === "\n") return " ; ";
  if (piece.startsWith("#")) return piece === "#" ? "'#'" : "";
  if (piece.startsWith("<")) return PLACEHOLDER + quoteWords([piece]);
  if (piece.startsWith("(")) return BRACKETS + quoteWords([piece]);
  return piece.startsWith("'") ? piece : piece.replace(new RegExp(`^${LINE_JOIN}|\\\\\\r?\\n`, "g"), "");
}

function unmark(word: string): ShellWord {
  const problem = Object.entries(MARKS).find(([mark]) => word.includes(mark))?.[1];
  return { text: word.replace(/[\uE000-\uE003]/g, ""), ...(problem && { problem }) };
}

/** Splits text as a POSIX shell would, but runs and expands nothing. */
export function readShell(text: string): ShellWord[] {
  const prepared = text.replace(/(?<!\S)#$/gm, "").replace(SPECIAL, prepare);
  try {
    return parse(prepared, (name) => (name ? `${VARIABLE}$${name}` : "$")).flatMap((entry) => {
      if (typeof entry === "string") return unmark(entry);
      if ("comment" in entry) return [];
      return entry.op === "glob" ? unmark(entry.pattern) : { text: entry.op, operator: true };
    });
  } catch {
    return [{ text, problem: "A `${` in this text is never closed." }];
  }
}

/** The words of a field that is written as in a shell. Refuses what only a shell could carry out. */
export function splitWords(text: string): string[] {
  return readShell(text.trim()).map((word) => {
    if (word.operator)
      throw new Refusal(`No shell runs this command, so ${word.text} has no meaning here. Quote it to pass it on.`);
    if (word.problem && word.problem !== MARKS["\uE001"]) throw new Refusal(`${word.text}: ${word.problem}`);
    return word.text;
  });
}
