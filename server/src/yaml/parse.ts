import { Composer, type CST, type ParsedNode, Parser, type YAMLError } from "yaml";
import { hexEscape } from "../python/repr";
import { lex, type Lexed } from "./lexer";
import { YamlSyntaxError } from "./problem";

export interface Parsed extends Omit<Lexed, "tokens"> {
  contents: ParsedNode | null;
  /** The first error: PyYAML stops there, and later ones are mostly its echoes. */
  error?: YamlSyntaxError;
}

/** Every scalar stays text, since PyYAML's types are ours to apply. */
const OPTIONS = { schema: "failsafe", merge: false, resolveKnownTags: false, uniqueKeys: false, strict: false } as const;
const NOT_PRINTABLE = /[^\t\n\r\x20-\x7e\x85\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
/** PyYAML's other line breaks. */
const RARE_BREAKS = /\r(?!\n)|[\x85\u2028\u2029]/g;
/** Repairs stop once they have parsed this many characters in all. */
const REPAIR_BUDGET = 500_000;
const MAX_REPAIRS = 20;

/** Where the text does not parse, blanks out what is at fault until it does, so that the rest keeps its positions. */
export function parseYaml(source: string): Parsed {
  let text = source.replace(RARE_BREAKS, "\n");
  let error: YamlSyntaxError | undefined;
  const attempts = Math.min(MAX_REPAIRS, REPAIR_BUDGET / (text.length + 1)) + 1;
  for (let attempt = 0; attempt < attempts; attempt++) {
    try {
      return { ...parseStrictly(text), error };
    } catch (thrown) {
      if (!(thrown instanceof YamlSyntaxError)) throw thrown;
      error ??= thrown;
      text = repair(text, thrown.start, attempt >= attempts - 3);
    }
  }
  return { contents: null, tags: [], scalarValues: new Map(), error };
}

function repair(text: string, offset: number, giveUpOnRest: boolean): string {
  if (text[offset] === "\t") return text.replaceAll("\t", " ");
  const restOfLine = text.slice(offset).search(/\n|$/);
  const lineIsBlank = text.slice(offset, offset + restOfLine).trim() === "";
  const start = lineIsBlank ? text.slice(0, offset).trimEnd().lastIndexOf("\n") + 1 : offset;
  const end = giveUpOnRest ? text.length : offset + restOfLine;
  return text.slice(0, start) + text.slice(start, end).replace(/[^\r\n]/g, " ") + text.slice(end);
}

function parseStrictly(text: string): Parsed {
  const control = NOT_PRINTABLE.exec(text);
  if (control) throw new YamlSyntaxError(`YAML does not allow the control character ${hexEscape(control[0])}.`, control.index);
  const { tokens, ...extras } = lex(text);
  const [document, second] = new Composer(OPTIONS).compose(syntaxTree(tokens), true, text.length);
  const error = document.errors.find(alsoFailsInPyYaml);
  if (error) throw new YamlSyntaxError(plainWords(error), ...error.pos);
  if (second) throw new YamlSyntaxError("A config holds one YAML document, and a second starts here.", second.range[0]);
  return { contents: document.contents, ...extras };
}

function* syntaxTree(tokens: string[]): Generator<CST.Token> {
  const parser = new Parser();
  for (const token of tokens) yield* parser.next(token);
  yield* parser.end();
}

/** The lexer has already judged white space and commas, by PyYAML's rules. */
function alsoFailsInPyYaml(error: YAMLError): boolean {
  return !/must be separated from|^Missing space after|^Block scalar|^Unexpected , |^Missing , /.test(error.message);
}

function plainWords(error: YAMLError): string {
  if (error.code === "BAD_INDENT") return "This line is not indented like the others of its section.";
  return `${error.message}.`;
}
