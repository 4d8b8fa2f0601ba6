import { LIMITS, LimitExceeded } from "../base/limits";
import { YamlSyntaxError } from "./problem";

/** A token's place. `lineStart` is the offset of its line. */
export interface Spot {
  start: number;
  lineStart: number;
}

/** An open block or flow collection. */
interface Level {
  start: number;
  column: number;
  /** A block list. One at the column of its key has no level of its own, and sets `inList` on the mapping's. */
  isList?: boolean;
  inList?: boolean;
  /** A `?` key waits for its `:`. */
  explicitKey?: boolean;
  /** In a flow collection: what would be a key if a `:` came next. */
  candidate?: Spot;
}

const MAX_KEY_LENGTH = 1024;

/** Follows indentation and brackets, and holds PyYAML's rules for where a key, a `:` and a `-` may stand. */
export class Layout {
  private readonly blocks: Level[] = [];
  private readonly flows: Level[] = [];
  private candidate?: Spot & { required: boolean };
  private keyMayStart = true;
  private afterValue = false;
  /** Whether the token before the current one ended a value. */
  private followsValue = false;

  constructor(private readonly text: string) {}

  get inFlow(): boolean {
    return this.flows.length > 0;
  }

  /** The column of the innermost block collection. */
  get indent(): number {
    return this.blocks.at(-1)?.column ?? -1;
  }

  newLine(): void {
    if (this.inFlow) return;
    this.dropCandidate();
    this.keyMayStart = true;
  }

  /** Comes before every token. */
  reach({ start, lineStart }: Spot): void {
    const { afterValue, indent } = this;
    this.afterValue = false;
    this.followsValue = afterValue;
    if (this.inFlow && afterValue && !",:]}".includes(this.text[start])) throw this.missingComma(start);
    if (this.inFlow) return;
    const column = start - lineStart;
    while (this.indent > column) this.blocks.pop();
    if (this.indent === column) return;
    if (indent > column) throw this.lineError("This line is not indented like any line above it.", start);
    if (!afterValue || /^:(\s|$)/.test(this.text.slice(start, start + 2))) return;
    if (this.keyMayStart) throw this.lineError("The value above is already complete. Check the indentation.", start);
    throw this.lineError("The value has already ended here. To give one string, put all of it in quotes.", start);
  }

  /** Comes after a scalar or an alias. */
  endValue(): void {
    this.afterValue = true;
  }

  /** A scalar, an alias, a tag, an anchor or an opening bracket. */
  node(spot: Spot): void {
    const flow = this.flows.at(-1);
    if (this.keyMayStart && flow) flow.candidate = spot;
    else if (this.keyMayStart) this.candidate = { ...spot, required: this.indent === spot.start - spot.lineStart };
    this.keyMayStart = false;
  }

  open(spot: Spot): void {
    this.node(spot);
    this.push(this.flows, spot);
    this.keyMayStart = true;
  }

  close({ start }: Spot): void {
    const opener = this.flows.pop();
    if (!opener) throw new YamlSyntaxError(`This ${this.text[start]} closes nothing.`, start);
    if (!["[]", "{}"].includes(this.text[opener.start] + this.text[start])) {
      throw new YamlSyntaxError(`This ${this.text[start]} does not match the ${this.text[opener.start]} before it.`, start);
    }
    this.keyMayStart = false;
    this.afterValue = true;
  }

  comma({ start }: Spot): void {
    const flow = this.flows.at(-1);
    if (!flow) throw new YamlSyntaxError("A comma cannot stand here. To give several values, put them in [ ].", start);
    if (this.keyMayStart) throw new YamlSyntaxError("A value is missing before this comma.", start);
    flow.candidate = flow.explicitKey = undefined;
    this.keyMayStart = true;
  }

  dash(spot: Spot): void {
    if (this.inFlow || !this.keyMayStart) {
      throw new YamlSyntaxError("A list item cannot start here. Start a new line, or put the text in quotes.", spot.start);
    }
    const level = this.enterBlock(spot);
    level.isList ||= level.start === spot.start;
    if (!level.isList && !level.inList && this.followsValue) {
      throw this.lineError("A list item cannot stand among keys. Put it under a key that has no value yet.", spot.start);
    }
    level.inList = true;
  }

  questionMark(spot: Spot): void {
    if (!this.keyMayStart) throw new YamlSyntaxError("Text with a ? in this place needs quotes.", spot.start);
    (this.flows.at(-1) ?? this.enterMapping(spot)).explicitKey = true;
    this.keyMayStart = !this.inFlow;
  }

  colon(spot: Spot): void {
    const flow = this.flows.at(-1);
    const key = flow ? flow.candidate : this.candidate;
    if (key?.lineStart === spot.lineStart && spot.start - key.start <= MAX_KEY_LENGTH) {
      const level = flow ?? this.enterMapping(key);
      level.candidate = level.explicitKey = undefined;
      if (!flow) this.candidate = undefined;
      this.keyMayStart = false;
      return;
    }
    const level = flow ?? (this.keyMayStart ? this.enterMapping(spot) : undefined);
    if (!level?.explicitKey) throw this.strayColon(spot, key);
    level.explicitKey = undefined;
    this.keyMayStart = !flow;
  }

  /** A document marker, a directive or the end of the text. */
  endDocument(): void {
    const opener = this.flows.at(-1);
    if (opener) throw new YamlSyntaxError(`This ${this.text[opener.start]} is never closed.`, opener.start);
    this.dropCandidate();
    this.blocks.length = 0;
    this.keyMayStart = this.afterValue = false;
  }

  private strayColon(spot: Spot, key: Spot | undefined): YamlSyntaxError {
    const opener = this.flows.at(-1);
    if (opener && opener.start < spot.lineStart) return this.missingComma(spot.start);
    if (key && key.start < spot.lineStart) return this.missingColon(key.start);
    const before = this.text.slice(spot.lineStart, spot.start);
    if (before.trim() === "") return new YamlSyntaxError("A key is missing before this colon.", spot.start);
    if (opener || before.includes(":")) {
      return new YamlSyntaxError("A second colon cannot stand here. Put the value in quotes, or start a new line.", spot.start);
    }
    const message = "This key is indented under a line that already has a value.";
    return new YamlSyntaxError(message, spot.start - before.trimStart().length, spot.start);
  }

  /** PyYAML notices a bracket that is never closed only here, where it misses a comma. */
  private missingComma(start: number): YamlSyntaxError {
    const opener = this.flows[this.flows.length - 1].start;
    const closer = this.text[opener] === "[" ? "]" : "}";
    const isClosedLater = this.text.slice(start).split(this.text[opener], 1)[0].includes(closer);
    if (isClosedLater) return new YamlSyntaxError("A comma is missing before this, or the text needs quotes.", start);
    return new YamlSyntaxError(`This ${this.text[opener]} is not closed, or a comma is missing inside it.`, opener);
  }

  private dropCandidate(): void {
    if (this.candidate?.required) throw this.missingColon(this.candidate.start);
    this.candidate = undefined;
  }

  private missingColon(start: number): YamlSyntaxError {
    return this.lineError("Expected `KEY: value` here, with a space after the colon.", start);
  }

  private lineError(message: string, start: number): YamlSyntaxError {
    return new YamlSyntaxError(message, start, start + this.text.slice(start).split("\n", 1)[0].trimEnd().length);
  }

  private enterMapping(spot: Spot): Level {
    const level = this.enterBlock(spot);
    if (level.isList) throw this.lineError("A key cannot stand among list items. Check its indentation.", spot.start);
    level.inList = false;
    return level;
  }

  private enterBlock(spot: Spot): Level {
    const current = this.blocks.at(-1);
    return current && current.column >= spot.start - spot.lineStart ? current : this.push(this.blocks, spot);
  }

  private push(levels: Level[], { start, lineStart }: Spot): Level {
    if (this.blocks.length + this.flows.length >= LIMITS.nesting) {
      throw new LimitExceeded(`Values are nested more than ${LIMITS.nesting} deep`, start);
    }
    const level = { start, column: start - lineStart };
    levels.push(level);
    return level;
  }
}
