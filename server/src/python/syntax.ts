import { Language, Parser, type Node } from "web-tree-sitter";
import type { Range } from "../base/location";

let parser: Parser | undefined;

/** Must finish before the first `parsePython`. */
export async function initPythonParser(runtime: Uint8Array, grammar: Uint8Array): Promise<void> {
  await Parser.init({ wasmBinary: runtime } as Parameters<typeof Parser.init>[0]);
  parser = new Parser().setLanguage(await Language.load(grammar));
}

const NOT_CODE = new Set(["comment", "line_continuation"]);

/** A tree-sitter node that remembers what it has read, since each read crosses into WASM. */
export class Syntax {
  readonly type: string;
  private cachedChildren?: Syntax[];
  private cachedFields?: Map<string, Syntax | undefined>;
  private cachedRange?: Range;
  private cachedText?: string;
  private cachedEnd?: number;

  constructor(
    readonly node: Node,
    private readonly source: string,
  ) {
    this.type = node.type;
  }

  /** Offsets into the source. */
  get start(): number {
    return this.node.startIndex;
  }

  get end(): number {
    return (this.cachedEnd ??= this.node.endIndex);
  }

  get text(): string {
    return (this.cachedText ??= this.source.slice(this.start, this.end));
  }

  get range(): Range {
    if (!this.cachedRange) {
      const { startPosition: start, endPosition: end } = this.node;
      this.cachedRange = { start: { line: start.row, character: start.column }, end: { line: end.row, character: end.column } };
    }
    return this.cachedRange;
  }

  /** Named children, without comments. */
  get children(): Syntax[] {
    return (this.cachedChildren ??= this.wrap(this.node.namedChildren).filter((child) => !NOT_CODE.has(child.type)));
  }

  field(name: string): Syntax | undefined {
    this.cachedFields ??= new Map();
    if (!this.cachedFields.has(name)) {
      const child = this.node.childForFieldName(name);
      this.cachedFields.set(name, child ? new Syntax(child, this.source) : undefined);
    }
    return this.cachedFields.get(name);
  }

  fields(name: string): Syntax[] {
    return this.wrap(this.node.childrenForFieldName(name));
  }

  private wrap(nodes: Node[]): Syntax[] {
    return nodes.map((node) => new Syntax(node, this.source));
  }
}

/** Never fails: what does not parse becomes ERROR nodes. The tree lives in WASM memory until `release`. */
export function parsePython(text: string): Syntax {
  const tree = parser?.parse(text);
  if (!tree) throw new Error("The Python parser is not initialised.");
  return new Syntax(tree.rootNode, text);
}

export function release(root: Syntax): void {
  root.node.tree.delete();
}
