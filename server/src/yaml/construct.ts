import { type Alias, isAlias, isMap, isScalar, type Pair, type ParsedNode } from "yaml";
import { LIMITS, LimitExceeded } from "../base/limits";
import type { Location } from "../base/location";
import { isKnown, NONE, type PyValue } from "../python/data";
import { hashKey } from "../python/equality";
import { display } from "../python/repr";
import { type SourceEntry, type SourceMapping, type SourceNode, valueOf, type Written } from "../python/source";
import { mergeSources, settleEntries } from "./mappings";
import { type Content, endOf, isMergePair, styleOf, typeOf } from "./nodes";
import type { Parsed } from "./parse";
import type { YamlProblem } from "./problem";
import { applyType, type Evaluate, type Rejection } from "./tags";

/** What an anchor stands for. `node` is absent while we are still inside it. */
interface Anchored {
  node?: SourceNode;
  size: number;
  height: number;
}

export interface Source {
  text: string;
  locate(start: number, end: number): Location;
}

const UNHASHABLE_KEY: Rejection = {
  code: "invalid-key",
  message: "A list or a mapping cannot be a key. Text needs quotes here.",
};
const BAD_MERGE: Rejection = { code: "invalid-value", message: "<< takes a mapping or a list of mappings." };
/** A long string counts as several values toward the limit on aliases. */
const CHARACTERS_PER_VALUE = 64;

/** Builds values from parsed YAML as PyYAML's constructors do. Nodes must be visited in the order they are written. */
export class Constructor {
  readonly problems: YamlProblem[] = [];
  private readonly anchors = new Map<string, Anchored>();
  private tagsSeen = 0;
  private size = 0;
  private deepest = 0;

  constructor(
    private readonly source: Source,
    private readonly parsed: Parsed,
    private readonly evaluate?: Evaluate,
  ) {}

  build(node: ParsedNode, depth = 0, asKey = false): SourceNode {
    if (isAlias(node)) return this.alias(node, depth);
    const { size: sizeBefore, deepest: deepestBefore } = this;
    const anchored: Anchored = { size: 0, height: 0 };
    const repeated = node.anchor !== undefined && this.anchors.has(node.anchor);
    if (node.anchor) this.anchors.set(node.anchor, anchored);
    this.deepest = depth;
    this.size += 1 + (isScalar(node) ? Math.floor(node.source.length / CHARACTERS_PER_VALUE) : 0);
    const built = this.content(node, depth, asKey);
    Object.assign(anchored, { node: built, size: this.size - sizeBefore, height: this.deepest - depth });
    this.deepest = Math.max(this.deepest, deepestBefore);
    if (repeated) this.report({ code: "yaml-syntax", message: `The anchor &${node.anchor} is defined twice.` }, built.at);
    return built;
  }

  private report(rejection: Rejection, at: Location): void {
    this.problems.push({ ...rejection, severity: "error", at });
  }

  private alias(alias: Alias.Parsed, depth: number): SourceNode {
    const at = this.source.locate(alias.range[0], alias.range[1]);
    const written: Written = { style: "alias", text: `*${alias.source}` };
    const target = this.anchors.get(alias.source);
    if (!target) this.report({ code: "yaml-syntax", message: `No anchor &${alias.source} comes before this alias.` }, at);
    if (!target?.node) return { kind: "value", value: { kind: "unknown", text: written.text }, at, written };
    this.size += target.size;
    this.deepest = Math.max(this.deepest, depth + target.height);
    if (this.size > LIMITS.expandedValues) {
      throw new LimitExceeded(`Aliases expand to more than ${LIMITS.expandedValues} values`, alias.range[0]);
    }
    if (this.deepest > LIMITS.nesting) throw new LimitExceeded(`Aliases nest more than ${LIMITS.nesting} deep`, alias.range[0]);
    return { ...target.node, at, written };
  }

  private content(node: Content, depth: number, asKey: boolean): SourceNode {
    const tag = node.tag === undefined ? undefined : this.parsed.tags[this.tagsSeen++];
    const [start, end] = [tag?.start ?? node.range[0], endOf(node, this.source.text)];
    const text = this.source.text.slice(start, end);
    const place = {
      at: this.source.locate(start, end),
      written: { style: styleOf(node), text, tag: tag?.text, anchor: node.anchor },
    };
    const raw = this.untyped(node, depth, place);
    const type = typeOf(node);
    const isSpecialKey = asKey && (type === "merge" || type === "value");
    if (isSpecialKey || (isMap(node) && type === "map")) return raw;

    const result = applyType(type, valueOf(raw), text, this.evaluate);
    if ("code" in result) {
      const rejection = result.code === "unsafe-tag" ? { ...result, refusedTag: node.tag } : result;
      this.report(rejection, tag ? this.source.locate(tag.start, tag.start + tag.text.length) : place.at);
    }
    // PyYAML keeps these two line breaks in a string, where our parse had to fold them.
    const value: PyValue =
      "code" in result || (isScalar(node) && /[\u2028\u2029]/.test(text)) ? { kind: "unknown", text } : result;
    if (raw.kind === "mapping") return value.kind === "dict" ? raw : { kind: "value", value, ...place };
    const keepsItems = raw.value.kind === "list" && "items" in value && value.items === raw.value.items;
    return { kind: "value", value, items: keepsItems ? raw.items : undefined, ...place };
  }

  private untyped(node: Content, depth: number, place: { at: Location; written: Written }): SourceNode {
    if (isScalar(node)) {
      const corrected = place.written.style === "blank" ? undefined : this.parsed.scalarValues.get(node.range[0]);
      return { kind: "value", value: { kind: "str", value: corrected ?? node.source }, ...place };
    }
    if (isMap(node)) return { kind: "mapping", ...this.entries(node.items, depth + 1), ...place };
    const items = node.items.map((item) => this.build(item, depth + 1));
    return { kind: "value", value: { kind: "list", items: items.map(valueOf) }, items, ...place };
  }

  private entries(pairs: Pair<ParsedNode, ParsedNode | null>[], depth: number): Pick<SourceMapping, "entries" | "shadowed"> {
    const own: SourceEntry[] = [];
    // Of several `<<` keys PyYAML builds only the last; the others need only parse.
    const mergePair = pairs.findLast(isMergePair);
    let merge: SourceNode | undefined;
    for (const pair of pairs) {
      const keyNode = this.build(pair.key, depth, true);
      const [key, keyAt] = [valueOf(keyNode), keyNode.at];
      const problemsBefore = this.problems.length;
      const value = pair.value ? this.build(pair.value, depth) : blankAfter(keyAt);
      if (pair === mergePair) merge = value;
      else if (isMergePair(pair))
        this.problems.push(...this.problems.splice(problemsBefore).filter(({ code }) => code === "yaml-syntax"));
      else if (key.kind === "str") own.push({ name: key.value, keyAt, value });
      else if (hashKey(key) !== undefined) own.push({ name: display(key), nonStringKey: key, keyAt, value });
      else this.report(UNHASHABLE_KEY, keyAt);
    }
    const sources = merge && mergeSources(merge);
    if (merge && !sources && isKnown(valueOf(merge))) this.report(BAD_MERGE, merge.at);
    return settleEntries(own, sources ?? []);
  }
}

function blankAfter({ file, range: { end } }: Location): SourceNode {
  return { kind: "value", value: NONE, at: { file, range: { start: end, end } }, written: { style: "blank", text: "" } };
}
