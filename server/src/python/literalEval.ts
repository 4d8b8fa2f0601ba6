import { LIMITS } from "../base/limits";
import { NONE, type PyValue, typeName } from "./data";
import { dictOf, hashKey, setOf } from "./equality";
import { type LiteralToken, tokenizeLiteral } from "./literalTokens";
import { bytesValue, complexValue } from "./repr";

export type LiteralResult =
  | { outcome: "value"; value: PyValue }
  /** ValueError or SyntaxError: yacs swallows these and keeps the string. */
  | { outcome: "not-literal" }
  /** TypeError, as for `{[1]: 2}`: yacs lets it through. */
  | { outcome: "raises"; message: string };

const NOT_LITERAL: LiteralResult = { outcome: "not-literal" };
const CONSTANTS = new Map<string, PyValue>([
  ["None", NONE],
  ["True", { kind: "bool", value: true }],
  ["False", { kind: "bool", value: false }],
  ["...", { kind: "object", type: "ellipsis", repr: "Ellipsis" }],
]);

/** Python's `ast.literal_eval`. */
export function literalEval(text: string): LiteralResult {
  const tokens = tokenizeLiteral(text.replace(/^[ \t]+/, ""));
  if (!tokens) return NOT_LITERAL;
  if (tokens.length > LIMITS.literalTokens) return { outcome: "value", value: { kind: "unknown", text } };
  const parser = new LiteralParser(tokens, text);
  const value = parser.whole();
  if (!value) return NOT_LITERAL;
  return parser.typeError ? { outcome: "raises", message: parser.typeError } : { outcome: "value", value };
}

/** A value, with what the rules for signs and for `1+2j` need to know about how it was written. */
interface Term {
  value: PyValue;
  number?: { real: number; imaginary?: number; signed: boolean };
}

/** Each method gives undefined where the tokens are not a literal. */
class LiteralParser {
  typeError?: string;
  private index = 0;

  constructor(
    private readonly tokens: LiteralToken[],
    private readonly text: string,
  ) {}

  whole(): PyValue | undefined {
    const first = this.sum()?.value;
    if (!first || this.index === this.tokens.length) return first;
    this.tokens.push({ kind: "mark", text: "end" });
    const items = this.rest(first, "end", () => this.sum()?.value);
    return items && { kind: "tuple", items };
  }

  private accept(text: string): boolean {
    const token = this.tokens.at(this.index);
    const found = token?.kind === "mark" && token.text === text;
    if (found) this.index++;
    return found;
  }

  private sign(): 1 | -1 | undefined {
    return this.accept("+") ? 1 : this.accept("-") ? -1 : undefined;
  }

  /** The items after `first`, up to and including `closer`. */
  private rest<T>(first: T | undefined, closer: string, item: () => T | undefined): T[] | undefined {
    const items: T[] = [];
    for (let next = first; next !== undefined; next = item()) {
      items.push(next);
      const more = this.accept(",");
      if (this.accept(closer)) return items;
      if (!more) break;
    }
    return undefined;
  }

  private sum(): Term | undefined {
    const left = this.signed();
    const sign = this.sign();
    if (!sign) return left;
    const right = this.atom()?.number;
    if (!left?.number || left.number.imaginary !== undefined || right?.imaginary === undefined || right.signed) return undefined;
    return { value: complexValue(left.number.real + sign * 0, 0 + sign * right.imaginary) };
  }

  private signed(): Term | undefined {
    const sign = this.sign();
    const term = this.atom();
    if (!sign) return term;
    if (!term?.number || term.number.signed) return undefined;
    const { real, imaginary } = term.number;
    if (imaginary !== undefined) return imaginaryTerm(sign * real, sign * imaginary, true);
    if (term.value.kind === "int") return realTerm({ kind: "int", value: BigInt(sign) * term.value.value }, true);
    return realTerm({ kind: "float", value: sign * real }, true);
  }

  private atom(): Term | undefined {
    if (this.accept("(")) return this.parenthesised();
    const token = this.tokens.at(this.index++);
    if (token?.kind === "int" || token?.kind === "float") return realTerm(token as RealValue, false);
    if (token?.kind === "imaginary") return imaginaryTerm(0, token.value, false);
    const value = token && ("text" in token ? this.word(token.text) : this.strings(token));
    return value && { value };
  }

  private word(text: string): PyValue | undefined {
    if (text === "{") return this.braces();
    if (text === "set") return this.accept("(") && this.accept(")") ? setOf([]) : undefined;
    if (text !== "[") return CONSTANTS.get(text);
    const items = this.accept("]") ? [] : this.rest(this.sum()?.value, "]", () => this.sum()?.value);
    return items && { kind: "list", items };
  }

  private parenthesised(): Term | undefined {
    if (this.accept(")")) return { value: { kind: "tuple", items: [] } };
    const first = this.sum();
    if (this.accept(")")) return first;
    const items = this.rest(first?.value, ")", () => this.sum()?.value);
    return items && { value: { kind: "tuple", items } };
  }

  private braces(): PyValue | undefined {
    if (this.accept("}")) return dictOf([]);
    const first = this.key();
    const pair = (key: PyValue | undefined): [PyValue, PyValue] | undefined => {
      const value = key && this.sum()?.value;
      return key && value && [key, value];
    };
    if (!this.accept(":")) {
      const items = this.rest(first, "}", () => this.key());
      return items && setOf(items);
    }
    const pairs = this.rest(pair(first), "}", () => {
      const key = this.key();
      return this.accept(":") ? pair(key) : undefined;
    });
    return pairs && dictOf(pairs);
  }

  private key(): PyValue | undefined {
    const key = this.sum()?.value;
    if (key && hashKey(key) === undefined) this.typeError ??= `this ${typeName(key)} cannot be in a set or be a dict's key`;
    return key;
  }

  /** Adjacent strings are one. */
  private strings(first: LiteralToken & { value?: unknown }): PyValue | undefined {
    const parts = [first.value];
    for (; this.index < this.tokens.length; this.index++) {
      const next = this.tokens[this.index];
      if (next.kind !== "str" && next.kind !== "bytes") break;
      if (next.kind !== first.kind) return undefined;
      parts.push(next.value);
    }
    if (parts.includes(undefined)) return { kind: "unknown", text: this.text, type: "str" };
    return first.kind === "bytes" ? bytesValue(parts.join("")) : { kind: "str", value: parts.join("") };
  }
}

type RealValue = Extract<PyValue, { kind: "int" | "float" }>;

function realTerm(value: RealValue, signed: boolean): Term {
  return { value, number: { real: Number(value.value), signed } };
}

function imaginaryTerm(real: number, imaginary: number, signed: boolean): Term {
  return { value: complexValue(real, imaginary), number: { real, imaginary, signed } };
}
