import fc from "fast-check";

const TRICKY_STRINGS = [
  "",
  " ",
  "a",
  "12",
  "07",
  "1e3",
  "1.0",
  "-1",
  "-x",
  "--flag",
  "None",
  "True",
  "true",
  "null",
  "~",
  "yes",
  "'a'",
  '"a"',
  "(1,)",
  "[1]",
  "{}",
  "{{}}",
  "a b",
  " a",
  "a ",
  "a: b",
  "a #b",
  "#a",
  "it's",
  'say "x"',
  "D:\\new",
  "a\nb",
  "\t",
  "é",
  "😀",
  "\u2028",
  "\x85",
  "\0",
  "2020-01-01",
  "1:30",
  "=",
  "<<",
  "...",
  "---",
  "*a",
  "&a",
  "!a",
  "%a",
  "a,b",
  "a?",
  "set()",
  "1 # c",
  "1,",
  "b'a'",
];

const none = fc.constant({ kind: "none" });
export const bool = fc.boolean().map((value) => ({ kind: "bool", value }));
export const int = fc.oneof(fc.bigInt(-20n, 20n), fc.bigInt()).map((value) => ({ kind: "int", value }));
export const float = fc
  .oneof(fc.double({ noNaN: true }), fc.constantFrom(0.1, 1, -0, 1e-4, -1e-5, 1e16, Infinity, -Infinity))
  .map((value) => ({ kind: "float", value }));
export const str = fc.oneof(fc.constantFrom(...TRICKY_STRINGS), fc.string()).map((value) => ({ kind: "str", value }));
const scalar = fc.oneof(none, bool, int, float, str);

export const sequenceOf = (kind, item) => fc.array(item, { maxLength: 3 }).map((items) => ({ kind, items }));
const dictOf = (item) =>
  fc
    .uniqueArray(fc.tuple(str, item), { maxLength: 3, selector: ([key]) => key.value })
    .map((entries) => ({ kind: "dict", entries }));

/** Scalars, and the given kinds of collection two levels deep. */
export function nested(kinds) {
  const wrap = (item) => fc.oneof(scalar, ...kinds.map((kind) => (kind === "dict" ? dictOf(item) : sequenceOf(kind, item))));
  return wrap(wrap(scalar));
}
