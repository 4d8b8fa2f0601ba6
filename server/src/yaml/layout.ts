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
    if (this.inFlow || this.indent <= start - lineStart) return;
    while (this.indent > start - lineStart) this.blocks.pop();
    if (this.indent < start - lineStart) throw this.lineError("This line is not indented like any line above it.", start);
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
  }

  comma({ start }: Spot): void {
    const flow = this.flows.at(-1);
    if (!flow) throw new YamlSyntaxError("A comma cannot stand here. To give several values, put them in [ ].", start);
    flow.candidate = flow.explicitKey = undefined;
    this.keyMayStart = true;
  }

  dash(spot: Spot): void {
    if (this.inFlow || !this.keyMayStart) {
      throw new YamlSyntaxError("A list item cannot start here. Start a new line, or put the text in quotes.", spot.start);
    }
    this.enterBlock(spot);
  }

  questionMark(spot: Spot): void {
    if (!this.keyMayStart) throw new YamlSyntaxError("Text with a ? in this place needs quotes.", spot.start);
    (this.flows.at(-1) ?? this.enterBlock(spot)).explicitKey = true;
    this.keyMayStart = !this.inFlow;
  }

  colon(spot: Spot): void {
    const flow = this.flows.at(-1);
    const key = flow ? flow.candidate : this.candidate;
    if (key?.lineStart === spot.lineStart && spot.start - key.start <= MAX_KEY_LENGTH) {
      const level = flow ?? this.enterBlock(key);
      level.candidate = level.explicitKey = undefined;
      if (!flow) this.candidate = undefined;
      this.keyMayStart = false;
      return;
    }
    const level = flow ?? (this.keyMayStart ? this.enterBlock(spot) : undefined);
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
    this.keyMayStart = false;
  }

  private strayColon(spot: Spot, key: Spot | undefined): YamlSyntaxError {
    const opener = this.flows.at(-1);
    if (opener && opener.start < spot.lineStart) {
      return new YamlSyntaxError(`This ${this.text[opener.start]} is not closed, or a comma is missing inside it.`, opener.start);
    }
    if (key && key.start < spot.lineStart) return this.missingColon(key.start);
    const before = this.text.slice(spot.lineStart, spot.start);
    if (before.trim() === "") return new YamlSyntaxError("A key is missing before this colon.", spot.start);
    if (opener || before.includes(":")) {
      return new YamlSyntaxError("A second colon cannot stand here. Put the value in quotes, or start a new line.", spot.start);
    }
    const message = "This key is indented under a line that already has a value.";
    return new YamlSyntaxError(message, spot.start - before.trimStart().length, spot.start);
  }

  private dropCandidate(): void {
    if (this.candidate?.required) throw this.missingColon(this.candidate.start);
    this.candidate = undefined;
  }

  private missingColon(start: number): YamlSyntaxError {
    return this.lineError("Expected `KEY: value` here, with a space after the colon.", start);
  }

  private lineError(message: string, start: number): YamlSyntaxError {
    return new YamlSyntaxError(message, start, start + this.text.slice(start).search(/ *(?:\r?\n|$)/));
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
