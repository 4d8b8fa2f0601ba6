import fc from "fast-check";
import { isKnown } from "../../server/src/python/data";
import { valueOf } from "../../server/src/python/source";
import { readYaml } from "../../server/src/yaml/read";
import { yamlKey, yamlValue } from "../../server/src/yaml/write";
import { assertAgree, assertMixed, plainRepr, samples, soup } from "./compare";
import { askPython } from "./oracle";
import { nested, str } from "./pythonValues";
import { documents, mangled } from "./yamlDocuments";

function ourReading(text, options) {
  const { root, problems } = readYaml("/a.yaml", { text }, options);
  if (problems.length > 0) return "raises";
  if (!root) return "None";
  return isKnown(valueOf(root)) ? plainRepr(valueOf(root)) : "unknown";
}

function compare(texts, question = "safe_load", options = {}) {
  const real = askPython(question, texts);
  // A value that contains itself loads, but has no finite repr; we call it unknown.
  const expected = real.map(({ repr, error }) => repr ?? (error === "RecursionError" ? "unknown" : "raises"));
  assertAgree(
    texts,
    texts.map((text) => ourReading(text, options)),
    expected,
  );
  return real;
}

const asValue = (arbitrary) => arbitrary.map((text) => `K: ${text}\n`);

describe("YAML beside PyYAML", () => {
  it("agrees on numbers", () => {
    compare(samples(asValue(soup([..."00115789._:+-eE", "0x", "0b", "0o", "f", ".inf", ".NaN", "e+", "e-"], 6)), 5000));
  });

  it("agrees on words, dates and times", () => {
    const words = fc.mixedCase(
      fc.constantFrom("yes", "no", "y", "n", "on", "off", "true", "false", "null", "none", "~", "=", "<<"),
    );
    const pick = (...choices) => fc.constantFrom(...choices);
    const time = [
      pick("T", " ", "t"),
      pick("1:02:03", "23:00:00", "24:00:00"),
      pick("", ".", ".5"),
      pick("", "Z", " -5", "+05:30", "+24"),
    ];
    const date = [pick("2020-", "1900-", "0000-", "0004-"), pick("02-", "2-", "13-"), pick("01", "29", "30", "1")];
    const stamps = fc.oneof(fc.tuple(...date), fc.tuple(...date, ...time)).map((parts) => parts.join(""));
    assertMixed(compare(samples(asValue(fc.oneof(words, stamps)), 1500)));
  });

  it("agrees on quoted and block scalars", () => {
    const body = soup([..."ab  \t\n\n'\"\\#:", "\n  ", "\n    ", "\\n", "\\x41", "\\\n", "''", "\r\n"], 8);
    const opening = fc.constantFrom("'", '"', "", "|\n  ", ">\n  ", "|-\n  ", ">+\n  ", "|2\n  ", "> # c\n", "|1-\n");
    const scalars = fc.tuple(opening, body).map(([start, text]) => start + text + (/['"]/.test(start) ? start : ""));
    const places = fc.constantFrom(["K: ", ""], ["K: ", "\nL: 1\n"], ["- K: ", "\n"], ["A:\n K: ", "\n L: 1"]);
    assertMixed(
      compare(
        samples(
          fc.tuple(places, scalars).map(([[before, after], text]) => before + text + after),
          6000,
        ),
      ),
    );
  });

  it("agrees on whole documents with anchors and merge keys", () => {
    assertMixed(compare(samples(documents, 2000)), 0.01);
  });

  it("agrees on documents with typing mistakes", () => {
    assertMixed(compare(samples(mangled(documents), 5000)));
  });

  it("agrees on punctuation in any order", () => {
    const pieces = [
      ..."ab[]{},:?- \n\n",
      "a: ",
      "b:",
      "- ",
      "? ",
      ": ",
      "\n  ",
      " #c",
      "'q'",
      "&x ",
      "*x",
      "!!str ",
      "---",
      "...",
      "\t",
      "|",
    ];
    assertMixed(compare(samples(soup(pieces, 7), 10000)));
  });

  it("agrees on tags, under the safe and the unsafe loader", () => {
    const tags =
      "! !x !!x !!str !!int !!float !!bool !!null !!seq !!map !!set !!omap !!pairs !!timestamp !<tag:yaml.org,2002:int>";
    const pythonTags = ["tuple", "list", "dict", "str", "int", "long", "float", "bool", "none"].map((name) => `!!python/${name}`);
    const contents = [
      "",
      "1",
      "'1'",
      "1.5",
      "1e3",
      "a",
      "yes",
      "[1, 2]",
      "[]",
      "{a: 1}",
      "[{a: 1}]",
      "\n- 1",
      "\n  a: 1",
      "2020-01-02",
    ];
    const texts = [...tags.split(" "), ...pythonTags].flatMap((tag) => contents.map((content) => `K: ${tag} ${content}\n`));
    compare([
      ...texts,
      "K: !!binary aGk=",
      "%YAML 1.1\n---\nK: 010\n",
      "%YAML 1.2\n---\nK: yes\n",
      "%TAG !y! tag:yaml.org,2002:\n---\nK: !y!str 1",
      ...["!!str : 1", "A:\n  !!str : 1", "A: 1\n!!str : 2", "- !!str : 1", "{!!str : 1}", "[!!str : 1]", "A:\n  &a : 1\nB: *a"],
    ]);
    compare(texts, "unsafe_load", { evaluate: () => undefined });
  });

  it("writes what PyYAML reads back", () => {
    const pairs = samples(fc.tuple(str, nested(["list", "dict"])), 3000);
    const texts = pairs.map(([key, value]) => `${yamlKey(key.value)}: ${yamlValue(value)}\n`);
    const meant = pairs.map((pair) => plainRepr({ kind: "dict", entries: [pair] }));
    assertAgree(
      texts,
      meant,
      askPython("safe_load", texts).map(({ repr, message }) => repr ?? message),
    );
  });
});
