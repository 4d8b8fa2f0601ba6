import { CST } from "yaml";
import { LIMITS, LimitExceeded } from "../base/limits";
import { readBlockScalar } from "./blockScalar";
import { Layout, type Spot } from "./layout";
import { YamlSyntaxError } from "./problem";
import { isDocumentMarker, plainEnd, quotedEnd, skip, valueWithKeptBreaks } from "./scalarBounds";

const SPACES = / +/y;
const COMMENT = /#[^\r\n]*/y;
const NEWLINE = /\r?\n/y;
const DIRECTIVE = /%(?:YAML +1\.\d+|TAG +![\w-]*!? +\S+|(?!(?:YAML|TAG)\s)[\w-]+(?: [^\r\n]*)?)(?= *(?:\r?\n|$)| +#)/y;
const ANCHOR = /[&*][\w-]+(?![^ \t\r\n?:,\]}%@`])/y;
const TAG = /(?:!<URI+>|![\w-]*!URI+|!(?![^ \r\n]*!)URI*)(?![^ \r\n])/.source;
const TAG_PATTERN = new RegExp(TAG.replaceAll("URI", "[-\\w;/?:@&=+$,.!~*'()[\\]%]"), "y");
const BLOCK_HEADER = /[|>](?:[-+][1-9]?|[1-9][-+]?)?(?= +#| *(?:\r?\n|$))/y;

export interface Lexed {
  /** What the `yaml` package's Parser takes. */
  tokens: string[];
  /** Every tag, in order. */
  tags: { start: number; text: string }[];
  /** By offset, the scalars whose values the package would not give as PyYAML does. */
  scalarValues: Map<number, string>;
}

/**
 * Stands in for the `yaml` package's Lexer, which follows YAML 1.2. Most of PyYAML's differences lie in where it cuts
 * tokens: it takes under-indented flow lines, for one, and refuses tabs. Throws at the first thing that PyYAML refuses.
 */
export function lex(text: string): Lexed {
  return new Lexer(text).run();
}

class Lexer {
  private readonly lexed: Lexed = { tokens: [], tags: [], scalarValues: new Map() };
  private readonly layout: Layout;
  private offset = 0;
  private lineStart = 0;
  private counted = 0;
  private inDocument = false;
  private begun = false;
  /** The index of the first of the blank tokens before the current one. */
  private firstBlank = 0;
  /** Where the last tag or anchor ended. */
  private propertyEnd?: number;

  constructor(private readonly text: string) {
    this.layout = new Layout(text);
  }

  run(): Lexed {
    while (this.skipBlanks()) {
      this.count();
      this.token({ start: this.offset, lineStart: this.lineStart });
    }
    this.layout.endDocument();
    return this.lexed;
  }

  private count(): void {
    if (++this.counted <= LIMITS.yamlTokens) return;
    throw new LimitExceeded(`There are more than ${LIMITS.yamlTokens} lines, keys, values and punctuation marks`, this.offset);
  }

  private emit(end: number): void {
    const token = this.text.slice(this.offset, end);
    const lastBreak = token.lastIndexOf("\n");
    if (lastBreak >= 0) this.lineStart = this.offset + lastBreak + 1;
    this.lexed.tokens.push(token);
    this.offset = end;
  }

  private take(pattern: RegExp): boolean {
    const end = skip(pattern, this.text, this.offset);
    if (end === this.offset) return false;
    this.emit(end);
    return true;
  }

  private require(pattern: RegExp, message: string): void {
    if (!this.take(pattern)) throw new YamlSyntaxError(message, this.offset, skip(/\S+/y, this.text, this.offset));
  }

  private finishLine(): boolean {
    this.take(SPACES);
    this.take(COMMENT);
    return this.take(NEWLINE);
  }

  /** False at the end of the text. */
  private skipBlanks(): boolean {
    this.firstBlank = this.lexed.tokens.length;
    while (this.finishLine()) {
      this.count();
      this.layout.newLine();
    }
    return this.offset < this.text.length;
  }

  private token(spot: Spot): void {
    const { text, layout, offset } = this;
    if (text[offset] === "\t") {
      throw new YamlSyntaxError("PyYAML does not allow a tab here. Use spaces.", offset, skip(/\t+/y, text, offset));
    }
    if (text[offset] === "%" && offset === spot.lineStart) return this.directive();
    if (!this.inDocument) this.lexed.tokens.push(CST.DOCUMENT);
    if (isDocumentMarker(text, offset)) return this.marker();
    this.inDocument = this.begun = true;
    const isAtKeyColumn = offset - spot.lineStart === layout.indent;
    layout.reach(spot);
    if (this.punctuation(spot)) {
      // Without a scalar to go with, the Parser would give an empty key's tag or anchor to the whole mapping.
      const followsProperty = this.propertyEnd !== undefined && skip(SPACES, text, this.propertyEnd) === offset;
      if (text[offset] === ":" && followsProperty) this.lexed.tokens.push(CST.SCALAR, "");
      return this.emit(offset + 1);
    }
    if ("|>".includes(text[offset]) && !layout.inFlow) return this.blockScalar(isAtKeyColumn);
    layout.node(spot);
    this.node(text[offset]);
    if ("&!".includes(text[offset])) this.propertyEnd = this.offset;
    else layout.endValue();
  }

  private directive(): void {
    const message = "A line cannot start with %, unless it is a directive such as %YAML 1.1 before the document.";
    if (this.inDocument) throw new YamlSyntaxError(message, this.offset);
    this.require(DIRECTIVE, message);
  }

  private marker(): void {
    const ends = this.text[this.offset] === ".";
    if (ends && !this.begun) {
      throw new YamlSyntaxError("This ends a document that has not begun.", this.offset, this.offset + 3);
    }
    this.layout.endDocument();
    this.inDocument = !ends;
    this.begun = true;
    this.emit(this.offset + 3);
  }

  private punctuation(spot: Spot): boolean {
    const { layout } = this;
    const character = this.text[spot.start];
    const standsAlone = /^[ \t\r\n]?$/.test(this.text.charAt(spot.start + 1));
    if (character === "[" || character === "{") layout.open(spot);
    else if (character === "]" || character === "}") layout.close(spot);
    else if (character === ",") layout.comma(spot);
    else if (character === "-" && standsAlone) layout.dash(spot);
    else if (character === "?" && (standsAlone || layout.inFlow)) layout.questionMark(spot);
    else if (character === ":" && (standsAlone || layout.inFlow)) layout.colon(spot);
    else return false;
    return true;
  }

  private node(first: string): void {
    const { text, offset, layout } = this;
    const needsQuotes = `Text that starts with ${first} needs quotes.`;
    if (first === "'" || first === '"') return this.quoted();
    if (first === "&" || first === "*") return this.require(ANCHOR, `This is not a valid anchor name. ${needsQuotes}`);
    if ("%@`|>".includes(first)) throw new YamlSyntaxError(needsQuotes, offset);
    if (first === "!") {
      this.require(TAG_PATTERN, `This is not a valid tag. ${needsQuotes}`);
      this.lexed.tags.push({ start: offset, text: text.slice(offset, this.offset) });
      return;
    }
    this.lexed.tokens.push(CST.SCALAR);
    this.emit(plainEnd(text, offset, layout.inFlow, layout.indent));
  }

  private quoted(): void {
    const start = this.offset;
    this.emit(quotedEnd(this.text, start));
    const value = valueWithKeptBreaks(this.text.slice(start, this.offset));
    if (value !== undefined) this.lexed.scalarValues.set(start, value);
  }

  private blockScalar(isAtKeyColumn: boolean): void {
    const { tokens, scalarValues } = this.lexed;
    const start = this.offset;
    // PyYAML takes a header on a later line at any column. The Parser does once it sees a single line.
    const isUnindented = isAtKeyColumn && this.firstBlank < tokens.length;
    if (isUnindented) tokens.push(" ".repeat(tokens.splice(this.firstBlank).join("").length));
    this.require(BLOCK_HEADER, `Text that starts with ${this.text[start]} needs quotes.`);
    const header = this.text.slice(start, this.offset);
    this.finishLine();
    const { value, end } = readBlockScalar(this.text, this.offset, header, this.layout.indent);
    scalarValues.set(start, value);
    tokens.push(CST.SCALAR);
    this.emit(end);
    this.layout.endValue();
    this.layout.newLine();
  }
}
