// How much an edit to a YAML config can have changed, so that no more is worked out again than need be.
import type { FileSystem } from "../base/fileSystem";
import type { SourceNode } from "../python/source";
import { readYaml } from "../yaml/read";

/** "comment" moves and changes nothing that is loaded; "values" changes no key and no base, and so no binding. */
export type Reach = "comment" | "values" | "keys";

interface Seen {
  text: string;
  root: SourceNode;
  isSound: boolean;
  signature: string;
}

const PLAIN_COMMENT = /^ *#[\x20-\x7e\xa0-\u2027]*\r?$/;
const MEANS_SOMETHING = /cfgnode|<</;

function shapeOf(node: SourceNode, isTop: boolean): string {
  // A value at the top may name a base.
  if (node.kind === "value") return isTop ? (node.written?.text ?? "") : "";
  return `{${node.entries.map(({ name, value }) => `${name}:${shapeOf(value, isTop && value.kind === "value")}`).join()}}`;
}

/** Inside a value of several lines, `#` is just text. */
function isInsideValue(node: SourceNode, line: number): boolean {
  if (node.kind === "value") return node.at.range.start.line <= line && line <= node.at.range.end.line;
  return [...node.entries, ...(node.shadowed ?? [])].some(({ value }) => isInsideValue(value, line));
}

function rewordsComment({ text, root, isSound }: Seen, edited: string): boolean {
  const [before, after] = [text.split("\n"), edited.split("\n")];
  const isHarmless = (line: string): boolean => PLAIN_COMMENT.test(line) && !MEANS_SOMETHING.test(line);
  const isReworded = (row: number): boolean =>
    isHarmless(before[row]) &&
    isHarmless(after[row]) &&
    before[row].indexOf("#") === after[row].indexOf("#") &&
    !isInsideValue(root, row);
  return (
    isSound &&
    before.length === after.length &&
    !text.includes("<<") &&
    before.every((line, row) => line === after[row] || isReworded(row))
  );
}

export class EditGauge {
  private readonly seen = new Map<string, Seen>();

  constructor(private readonly files: FileSystem) {}

  /** Takes the file as it is now for the one to compare later versions with. */
  remember(file: string): void {
    const source = /\.ya?ml$/.test(file) ? this.files.read(file) : undefined;
    const { root, problems = [] } = source ? readYaml(file, source) : {};
    if (!source || !root) return void this.seen.delete(file);
    const signature = `${source.text.match(/cfgnode:.*/g)}${shapeOf(root, true)}`;
    this.seen.set(file, { text: source.text, root, isSound: problems.length === 0, signature });
  }

  reachOfEdit(file: string): Reach {
    const before = this.seen.get(file);
    const source = this.files.read(file);
    if (before && source && !source.refusal && rewordsComment(before, source.text)) return "comment";
    this.remember(file);
    return before && before.signature === this.seen.get(file)?.signature ? "values" : "keys";
  }

  clear(): void {
    this.seen.clear();
  }
}
