import assert from "node:assert/strict";
import fc from "fast-check";
import { Document, isPair, parse, visit } from "yaml";
import { applyEdits, insertKey, layoutOf, moveKey, removeKey, writtenPath } from "../../../server/src/features/yamlEdits";

const name = fc.constantFrom("A", "B", "C", "D");
const leaf = fc.constantFrom(1, 0.5, "x", "(1, 2)", "a # b", "two\nlines\n", null, [1, 2], [[1], { K: 2 }]);
const section = (value) => fc.dictionary(name, value, { minKeys: 1, maxKeys: 3, noNullPrototype: true });
const tree = section(fc.oneof(leaf, section(fc.oneof(leaf, section(leaf)))));
const path = fc.array(name, { minLength: 1, maxLength: 3 });
const rolls = fc.array(fc.nat(5), { minLength: 40, maxLength: 40 });
const layout = fc.record({ dice: rolls, indent: fc.constantFrom(2, 4), indentSeq: fc.boolean(), crlf: fc.boolean() });

/** The data in a random mix of block and flow style, with numbered comments. */
const file = fc.tuple(tree, layout).map(([data, { dice, crlf, ...options }]) => {
  const document = new Document(data, { aliasDuplicateObjects: false });
  let visits = 0;
  visit(document, (role, node) => {
    const roll = dice[visits++ % dice.length];
    if (isPair(node) || role === null) return;
    if (roll === 0 && node.items) node.flow = true;
    if (roll === 1 && role === "key") node.commentBefore = ` note ${visits}`;
    if (roll === 1 && role === "value") node.comment = ` note ${visits}`;
  });
  const text = document.toString(options);
  return crlf ? text.replaceAll("\n", "\r\n") : text;
});

function leavesOf(value, prefix = []) {
  if (value === null || typeof value !== "object" || Array.isArray(value)) return [[prefix.join("."), value]];
  return Object.entries(value).flatMap(([key, child]) => leavesOf(child, [...prefix, key]));
}

const isUnder = (key, parts) => `${key}.`.startsWith(`${parts.join(".")}.`);

function pickKey(text, number) {
  const yaml = layoutOf(text);
  const keys = yaml.keys.filter((key) => !writtenPath(key).includes("K"));
  const key = keys[number % keys.length];
  return { position: yaml.rangeOf(key.pair.key).start, from: writtenPath(key) };
}

function assertResult(text, edit, expectedLeaves) {
  const after = applyEdits(text, [edit]);
  const notes = (each) => (each.match(/# note \d+/g) ?? []).sort();
  assert.deepEqual(Object.fromEntries(leavesOf(parse(after))), Object.fromEntries(expectedLeaves), after);
  assert.deepEqual(notes(after), notes(text), after);
  assert.doesNotMatch(after, text.includes("\r") ? /(?<!\r)\n|\r(?!\n)/ : /\r/);
}

describe("YAML edits on generated files change only what they should", () => {
  const holds = (...property) => fc.assert(fc.property(...property), { seed: 7, numRuns: 500 });

  it("insertKey", () =>
    holds(file, path, (text, to) => {
      const edit = insertKey(text, to, "(3, 4)");
      fc.pre(edit !== undefined);
      assertResult(text, edit, [...leavesOf(parse(text)), [to.join("."), "(3, 4)"]]);
    }));

  it("removeKey", () =>
    holds(file, fc.nat(), (text, number) => {
      const { position, from } = pickKey(text, number);
      const edit = removeKey(text, position);
      if (!edit) return assert.match(text, /\|/, "Only a block scalar is a reason to refuse.");
      assertResult(
        text,
        edit,
        leavesOf(parse(text)).filter(([key]) => !isUnder(key, from)),
      );
    }));

  it("moveKey", () =>
    holds(file, fc.nat(), path, (text, number, to) => {
      const { position, from } = pickKey(text, number);
      const edit = moveKey(text, position, to);
      fc.pre(edit !== undefined);
      const moved = (key) => (isUnder(key, from) ? to.join(".") + key.slice(from.join(".").length) : key);
      assertResult(
        text,
        edit,
        leavesOf(parse(text)).map(([key, value]) => [moved(key), value]),
      );
    }));
});
