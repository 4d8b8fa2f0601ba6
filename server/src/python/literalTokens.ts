// The tokens of Python that a literal can be made of.
import { LIMITS } from "../base/limits";

export type LiteralToken =
  | { kind: "name" | "mark"; text: string }
  | { kind: "int"; value: bigint }
  | { kind: "float" | "imaginary"; value: number }
  /** `value` is absent where the text has a `\N{...}` escape, which needs Unicode's table of names. */
  | { kind: "str" | "bytes"; value?: string };

const DIGITS = "[0-9](?:_?[0-9])*";
const NUMBER = new RegExp(
  `0x(?:_?[0-9a-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+|(?:${DIGITS}(?:\\.(?:${DIGITS})?)?|\\.${DIGITS})(?:e[-+]?${DIGITS})?j?`,
  "iy",
);
const STRING_START = /(rb|br|[rbu])?('''|"""|'|")/iy;
const NAME = /[\p{XID_Start}_]\p{XID_Continue}*/uy;
const MARK = /\.\.\.|[-+,:()[\]{}]/y;
/** A backslash joins lines only where something follows. */
const SPACE = /(?:[ \t\f]|\\\n(?!$))*(?:#[^\n]*)?/y;
const BLANK_LINES = /(?:(?:[ \t\f]|\\\n)*(?:#[^\n]*)?\n)*/y;
/** A form feed sets the column back to zero. */
const NO_INDENT = /(?:[ \t\f]*\f)?(?:\\\n(?:[ \t\f]*\f)?)*(?![ \t\f\\])/y;
const LAST_LINE = /(?:(?:[ \t\f]|\\\n)*#[^\n]*|(?:[ \t\f]*\f)?)$/y;
const ESCAPE = /\\(?:([0-7]{1,3})|x([0-9a-fA-F]{2})|u([0-9a-fA-F]{4})|U([0-9a-fA-F]{8})|(N\{[\w -]+\})|([^]))/g;
const SIMPLE_ESCAPES: Record<string, string> = {
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
/** CPython's own limits. */
const MAX_BRACKETS = 200;
const MAX_DECIMAL_DIGITS = 4300;

/** Undefined where the text is not one logical line of such tokens. Stops at the first token past our limit. */
export function tokenizeLiteral(source: string): LiteralToken[] | undefined {
  if (/[\0\p{Cs}]/u.test(source)) return undefined;
  const text = source.replace(/\r\n?/g, "\n");
  const tokens: LiteralToken[] = [];
  let offset = 0;
  let depth = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (match) offset = pattern.lastIndex;
    return match;
  };
  const next = (): LiteralToken | undefined => {
    let match;
    if ((match = take(STRING_START))) {
      const [start, end] = [offset, closingQuote(text, offset, match[2])];
      if (end === undefined) return undefined;
      offset = end + match[2].length;
      return stringToken(text.slice(start, end), match[1]?.toLowerCase() ?? "");
    }
    if ((match = take(NUMBER))) return numberToken(match[0].replaceAll("_", "").toLowerCase());
    if ((match = take(NAME))) return { kind: "name", text: match[0] };
    if (!(match = take(MARK))) return undefined;
    if ("([{".includes(match[0])) depth++;
    if (")]}".includes(match[0])) depth--;
    return depth > MAX_BRACKETS ? undefined : { kind: "mark", text: match[0] };
  };

  take(BLANK_LINES);
  if (!take(NO_INDENT)) return undefined;
  for (take(SPACE); offset < text.length && tokens.length <= LIMITS.literalTokens; take(SPACE)) {
    if (text[offset] !== "\n") {
      const token = next();
      if (!token) return undefined;
      tokens.push(token);
    } else if (depth > 0) {
      offset++;
    } else {
      take(BLANK_LINES);
      return take(LAST_LINE) ? tokens : undefined;
    }
  }
  return tokens;
}

function closingQuote(text: string, start: number, quote: string): number | undefined {
  for (let offset = start; offset < text.length; offset++) {
    if (text.startsWith(quote, offset)) return offset;
    if (text[offset] === "\n" && quote.length === 1) return undefined;
    if (text[offset] === "\\") offset++;
  }
  return undefined;
}

function numberToken(text: string): LiteralToken | undefined {
  if (/^0[xob]/.test(text)) return { kind: "int", value: BigInt(text) };
  if (text.endsWith("j")) return { kind: "imaginary", value: Number(text.slice(0, -1)) };
  if (/[.e]/.test(text)) return { kind: "float", value: Number(text) };
  return /^0+[1-9]/.test(text) || text.length > MAX_DECIMAL_DIGITS ? undefined : { kind: "int", value: BigInt(text) };
}

function stringToken(body: string, prefix: string): LiteralToken | undefined {
  const kind = prefix.includes("b") ? "bytes" : "str";
  if (kind === "bytes" && /\P{ASCII}/u.test(body)) return undefined;
  if (prefix.includes("r")) return { kind, value: body };
  let valid = true;
  let known = true;
  const value = body.replace(ESCAPE, (whole, octal?: string, x?: string, u?: string, wide?: string, name?: string) => {
    if (octal) return String.fromCharCode(parseInt(octal, 8) & (kind === "bytes" ? 0xff : 0xfff));
    if (kind === "bytes" && /[uUN]/.test(whole[1])) return whole;
    const code = parseInt(x ?? u ?? wide ?? "", 16);
    if (code <= 0x10ffff) return String.fromCodePoint(code);
    if (name) known = false;
    else if (/[xuUN]/.test(whole[1])) valid = false;
    return SIMPLE_ESCAPES[whole[1]] ?? whole;
  });
  return valid ? { kind, value: known ? value : undefined } : undefined;
}
