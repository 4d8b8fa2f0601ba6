import fc from "fast-check";

const pick = (...choices) => fc.constantFrom(...choices);
const few = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const key = pick("A", "B", "C", "'A'", "D E", "1", "true");
const scalar = pick("1", "0.5", "a", "a b", "'q'", '"d"', "null", "(1, 2)", "a:b", "http://x/y#z", "-1", "é😀");
const alias = pick("*x", "*y");
const anchor = pick("", "", "", "", "", "", "", "", "&z ");
const lineEnd = pick("\n", "\n", "\n", " # c\n", "\n\n", "\n# c\n", "  \r\n");

function flow(depth) {
  if (depth === 0) return fc.oneof({ arbitrary: scalar, weight: 5 }, alias);
  const comma = pick(", ", ",", ",\n", ",\n      ", " # c\n,");
  const pair = fc.tuple(key, flow(depth - 1)).map((parts) => parts.join(": "));
  const join = (item, open, close) =>
    fc.tuple(few(item), comma, pick("", ",", "\n")).map(([items, gap, tail]) => open + items.join(gap) + tail + close);
  return fc.oneof({ arbitrary: flow(0), weight: 3 }, join(flow(depth - 1), "[", "]"), join(pair, "{", "}"));
}

/** What follows `KEY:` or `-` at this indentation. */
function value(indent, depth) {
  const inline = fc.tuple(flow(2), lineEnd).map(([text, end]) => ` ${text}${end}`);
  if (depth === 0) return fc.oneof({ arbitrary: inline, weight: 6 }, lineEnd);
  const below = (block) => fc.tuple(anchor, lineEnd, block).map((parts) => ` ${parts.join("")}`);
  return fc.oneof(inline, below(mapping(indent + 2, depth - 1)), below(sequence(indent + 2, depth - 1)));
}

function mapping(indent, depth) {
  const entry = fc.tuple(key, value(indent, depth)).map((parts) => parts.join(":"));
  const merge = pick("*x", "*y", "[*x, *y]", "[*y, *x]", "{A: 9}").map((source) => `<<: ${source}\n`);
  return few(fc.oneof({ arbitrary: entry, weight: 4 }, merge)).map((entries) =>
    entries.map((text) => " ".repeat(indent) + text).join(""),
  );
}

function sequence(indent, depth) {
  const item = fc.oneof(
    value(indent, depth),
    mapping(indent + 2, depth).map((text) => ` ${text.trimStart()}`),
  );
  return few(item).map((items) => items.map((text) => `${" ".repeat(indent)}-${text}`).join(""));
}

const ANCHORS = "X: &x {A: 1, B: 2}\nY: &y\n  <<: *x\n  B: 3\nZ:\n- 1\n";

export const documents = fc.tuple(pick("", "", "---\n", "# c\n"), mapping(0, 2)).map(([head, body]) => head + ANCHORS + body);

/** One or two slips of the keyboard. */
export function mangled(texts) {
  const slip = fc.tuple(fc.nat(10_000), fc.nat(2), pick("", "", ..." \t\n:-#[]{},'\"&*!|>?%@", ": ", "- "));
  return fc.tuple(texts, fc.array(fc.noBias(slip), { minLength: 1, maxLength: 2 })).map(([text, slips]) => {
    const characters = [...text];
    for (const [place, removed, added] of slips) characters.splice(place % characters.length, removed, added);
    return characters.join("");
  });
}
