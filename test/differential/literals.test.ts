import fc from "fast-check";
import { literalEval } from "../../server/src/python/literalEval";
import { display, floatRepr, stringRepr } from "../../server/src/python/repr";
import { assertAgree, assertMixed, plainRepr, samples, soup } from "./compare";
import { askPython } from "./oracle";
import { nested } from "./pythonValues";

const SWALLOWED = ["ValueError", "SyntaxError", "IndentationError", "TabError", "UnicodeEncodeError"];

function compareLiteralEval(texts) {
  const real = askPython("literal_eval", texts);
  const ours = texts.map(literalEval).map((result) => (result.outcome === "value" ? plainRepr(result.value) : result.outcome));
  assertAgree(
    texts,
    ours,
    real.map(({ repr, error }) => repr ?? (SWALLOWED.includes(error) ? "not-literal" : "raises")),
  );
  return real;
}

describe("literal_eval beside Python's", () => {
  it("agrees on numbers", () => {
    const pieces = [..."0001179._+-ejJxob ()", "e-", "0x", "E+", "f", "1e999"];
    assertMixed(compareLiteralEval(samples(soup(pieces, 6), 5000)));
  });

  it("agrees on strings and their escapes", () => {
    const body = soup([..."a'\"\\\\ \n\ré😀01789xuUn{", "\\x41", "\\u00e9", "\\U0001f600", "\\U00110000", "\\777", "\\ud800"], 4);
    const one = fc
      .tuple(fc.constantFrom("", "", "", "r", "b", "u", "f", "Rb", "bR", "ur"), fc.constantFrom("'", '"', "'''", '"""'), body)
      .map(([prefix, quote, text]) => prefix + quote + text + quote);
    assertMixed(
      compareLiteralEval(
        samples(
          fc.array(one, { minLength: 1, maxLength: 2 }).map((parts) => parts.join(" ")),
          4000,
        ),
      ),
    );
  });

  it("agrees on brackets, commas and names", () => {
    const pieces = [..."()[]{},,:-11", "()", "[]", "{}", "1.0", "True", "None", "'a'", "set()", "...", "2j", "+"];
    assertMixed(compareLiteralEval(samples(soup(pieces, 6), 8000)), 0.05);
  });

  it("agrees on white space, comments and line joins", () => {
    const pieces = ["1", "1", "(1,", ")", " ", " ", "\t", "\n", "\n", "\r\n", "\f", "#c", "\\\n", ","];
    assertMixed(compareLiteralEval(samples(soup(pieces, 5), 4000)));
  });

  it("agrees on nested values, and on which of them are unhashable", () => {
    compareLiteralEval(
      samples(
        nested(["list", "tuple", "dict", "set"]).map((value) => display(value).replaceAll("inf", "1e999")),
        2000,
      ),
    );
  });

  it("agrees at Python's own limits", () => {
    const brackets = (depth) => "[".repeat(depth) + "]".repeat(depth);
    compareLiteralEval([
      brackets(200),
      brackets(201),
      "1".repeat(4300),
      "1".repeat(4301),
      "1\0",
      "\ufeff1",
      "'\ud800'",
      "{1: 2, 1.0: 3}",
    ]);
  });
});

describe("repr beside Python's", () => {
  it("agrees on floats", () => {
    const decimal = fc
      .tuple(fc.integer(), fc.integer({ min: -25, max: 25 }))
      .map(([digits, power]) => Number(`${digits}e${power}`));
    const numbers = samples(fc.oneof(fc.double(), decimal), 4000);
    const bits = numbers.map((number) => Buffer.from(Float64Array.of(number).buffer).reverse().toString("hex"));
    assertAgree(
      bits,
      numbers.map(floatRepr),
      askPython("float_repr", bits).map(({ repr }) => repr),
    );
  });

  it("agrees on strings", () => {
    // Node and Python know different versions of Unicode, so the characters are from blocks that are long settled.
    const settled = fc.oneof(fc.integer({ min: 0, max: 0x52f }), fc.integer({ min: 0x2000, max: 0x206f }));
    const character = fc.oneof(
      settled.map((code) => String.fromCharCode(code)),
      fc.constantFrom(..."'\"\\ 😀\ue000\u{10ffff}", "\udc00"),
    );
    const texts = samples(fc.string({ unit: character }), 3000);
    assertAgree(
      texts,
      texts.map(stringRepr),
      askPython("string_repr", texts).map(({ repr }) => repr),
    );
  });
});
