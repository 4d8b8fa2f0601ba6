import assert from "node:assert/strict";
import fc from "fast-check";
import { display } from "../../../server/src/python/repr";
import { valueOf } from "../../../server/src/python/source";
import { readYaml } from "../../../server/src/yaml/read";
import { documents, mangled } from "../../differential/yamlDocuments";

const read = (text, options?) => readYaml("/a.yaml", { text }, options);

function textAt(text, { range: { start, end } }) {
  const offset = ({ line, character }) => text.split("\n").slice(0, line).join("\n").length + (line ? 1 : 0) + character;
  return text.slice(offset(start), offset(end));
}

describe("reading YAML", () => {
  it("gives each key and value its place and its spelling", () => {
    const text = "😀: &x 'a'  # c\r\nB: !!float 1\r\nC:\r\n  - 1\r\n  # c\r\n\r\nD: {E: *x}\r\nF: |\r\n  t\r\n\r\nG:\r\n";
    const rows = read(text).root.entries.map(({ keyAt, value }) => [
      textAt(text, keyAt),
      textAt(text, value.at),
      value.written.style,
    ]);
    assert.deepEqual(rows, [
      ["😀", "'a'", "single"],
      ["B", "!!float 1", "plain"],
      ["C", "- 1", "block"],
      ["D", "{E: *x}", "flow"],
      ["F", "|\r\n  t", "literal"],
      ["G", "", "blank"],
    ]);
  });

  it("keeps a repeated key's earlier entry, but not one that only overrides a merge", () => {
    const { root } = read("A: &a {X: 1, Y: 2}\nB: {<<: *a, X: 3}\nA: 4\n");
    assert.deepEqual(
      root.shadowed.map(({ name, keyAt }) => [name, keyAt.range.start.line]),
      [["A", 0]],
    );
    const merging = root.entries[1].value;
    assert.equal(merging.shadowed, undefined);
    assert.deepEqual(
      merging.entries.map(({ name, merged }) => [name, merged]),
      [
        ["X", undefined],
        ["Y", true],
      ],
    );
  });

  it("takes under-indented continuation lines, as PyYAML does", () => {
    const { root, problems } = read("A:\n  B: [1,\n2\n]\n  C: 'x\ny'\n");
    assert.deepEqual([display(valueOf(root)), problems], ["{'A': {'B': [1, 2], 'C': 'x y'}}", []]);
  });

  const broken = [
    ["A:\n\tB: 1\nC: 2", "\t", /tab/, "{'A': {'B': 1}, 'C': 2}"],
    ["A:\n  SE\n  X: 1\n", "SE", /KEY: value/, "{'A': {'X': 1}}"],
    ["A:1\nB: 2", "A:1", /space after the colon/, "{'B': 2}"],
    ["A: [1, 2\nB: [3]\n", "[", /not closed/, "{'A': None, 'B': [3]}"],
    ["A: ['a' 'b']\nB: 1", "'", /comma is missing/, "{'A': None, 'B': 1}"],
    ["A: 'x\nB: 2\n", "'", /never closed/, "{'A': None, 'B': 2}"],
    ["A: 1\n  B: 2\nC: 3", "B", /already has a value/, "{'A': 1, 'C': 3}"],
    ["A:\n    B: 1\n  C: 2\n", "C: 2", /not indented like/, "{'A': {'B': 1}}"],
    ["A:\u00a01\nB: 2", "A:\u00a01", /U\+00A0, which looks like a space/, "{'B': 2}"],
    ["B: 2\nA\uff1a1", "A\uff1a1", /U\+FF1A, which looks like a colon/, "{'B': 2}"],
    ["A: 1\n- 2\n", "- 2", /list item/, "{'A': 1}"],
    ['A: "D:\\data"\nB: 1', "\\d", /single quotes/, "{'A': None, 'B': 1}"],
    ["A: *.png\nB: 1", "*.png", /needs quotes/, "{'A': None, 'B': 1}"],
    ["A: 1\x1b\nB: 2", "\x1b", /control character/, "{'A': 1, 'B': 2}"],
  ];
  for (const [text, marked, message, rest] of broken) {
    it(`marks the fault in ${JSON.stringify(text)} and reads the rest`, () => {
      const { root, problems } = read(text);
      assert.deepEqual(
        problems.map(({ code, at }) => [code, textAt(text, at)]),
        [["yaml-syntax", marked]],
      );
      assert.match(problems[0].message, message);
      assert.equal(display(valueOf(root)), rest);
    });
  }

  it("hands an eval tag to the evaluator only under the unsafe loader, and calls nothing else", () => {
    const content = { text: 'A: !!python/object/apply:eval ["1 + 1"]\nB: !!python/object/apply:os.getcwd []\n' };
    const asked = [];
    const evaluate = (expression) => asked.push(expression) && { kind: "int", value: 2n };
    const { root, problems } = readYaml("/a.yaml", content, { evaluate });
    assert.deepEqual([asked, problems, root.entries.map(({ value }) => value.value.kind)], [["1 + 1"], [], ["int", "unknown"]]);
    const refused = readYaml("/a.yaml", content).problems.map(({ code, at }) => [code, textAt(content.text, at)]);
    assert.deepEqual(refused, [
      ["unsafe-tag", "!!python/object/apply:eval"],
      ["unsafe-tag", "!!python/object/apply:os.getcwd"],
    ]);
  });

  it("parses each version of a file once", () => {
    const content = { text: "A: 1" };
    assert.equal(readYaml("/a.yaml", content), readYaml("/a.yaml", content));
    assert.notEqual(readYaml("/a.yaml", content), readYaml("/a.yaml", { ...content }));
  });

  it("keeps every key at its own text, however the file is mangled or cut short", () => {
    const property = fc.property(mangled(documents), fc.nat(400), (whole, length) => {
      const text = whole.slice(0, length).replace(/\r(?!\n)/g, "");
      for (const { name, keyAt, nonStringKey } of read(text).root?.entries ?? []) {
        if (!nonStringKey && /^\w$/.test(name))
          assert.ok(textAt(text, keyAt).includes(name), `${name} in ${JSON.stringify(text)}`);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
