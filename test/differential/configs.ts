// A small schema, and chains of configs that mostly fit it.
import fc from "fast-check";

export const DEFAULTS = {
  BASE: "['']",
  S: "'a'",
  N: "None",
  OPT: { I: "1", F: "0.5", B: "False", L: "[1]", T: "(1,)" },
  NET: { I: "2", F: "1.5", SUB: { S: "''", N: "None" } },
  EXTRA: { $newAllowed: true, I: "3" },
};
export const RETIRED = { deprecatedKeys: new Set(["OLD", "OPT.OLD"]), renamedKeys: new Map([["NET.GONE", { to: "NET.I" }]]) };

function assignments({ $newAllowed, ...keys }, target) {
  const children = Object.entries(keys).flatMap(([name, spec]) =>
    typeof spec === "string" ? [`${target}.${name} = ${spec}`] : assignments(spec, `${target}.${name}`),
  );
  return [`${target} = CN(new_allowed=${$newAllowed ? "True" : "False"})`, ...children];
}

export const DEFAULTS_SOURCE = [
  ...assignments(DEFAULTS, "_C"),
  '_C.register_deprecated_key("OLD")',
  '_C.register_deprecated_key("OPT.OLD")',
  '_C.register_renamed_key("NET.GONE", "NET.I")',
].join("\n");

const pick = (...choices) => fc.constantFrom(...choices);
const mostly = (usual, rare, weight) => fc.oneof({ arbitrary: usual, weight }, rare);
const FITTING = {
  I: ["7", "-3", "0x10", "'12'", "1_0", "null"],
  F: ["0.25", "1.0e-4", "1e-4", ".inf", "None"],
  B: ["true", "off", "'True'"],
  L: ["[]", "[1e-4, a]", "(1, 2)", "[[1], {a: 1}]", "[.nan]"],
  T: ["('b',)", "[2]", "1, 2", "((1, 2), [3])", "[.inf]", "()"],
  S: ["b", "'07'", "\"'12'\"", "a/b.pt", "''", "(b,)", "\"'{{}}'\""],
};
const odd = [
  "",
  "{}",
  "{K: 1}",
  "{K: '1', 2: b}",
  "{2: {K: 1}}",
  "\"{'K': 1}\"",
  "'{1}'",
  "'{{}}'",
  "2020-01-01",
  "[{K: 2020-01-01}]",
  "1j",
];
const anyValue = pick(...Object.values(FITTING).flat(), ...odd);
const strayLine = fc.tuple(pick("OLD", "GONE", "X", "1", "SUB", "NET", "_BASE_"), anyValue).map((parts) => parts.join(": "));

function sectionLines({ $newAllowed, BASE: _, ...keys }) {
  const lines = Object.entries(keys).map(([name, spec]) => {
    if (typeof spec !== "string") return sectionLines(spec).map((inner) => [`${name}:`, ...inner.map((line) => `  ${line}`)]);
    return mostly(FITTING[name] ? pick(...FITTING[name]) : anyValue, anyValue, 25).map((value) => [`${name}: ${value}`]);
  });
  const added = fc.tuple(pick("K", "M"), anyValue).map((parts) => [parts.join(": ")]);
  const line = mostly(
    fc.oneof(...lines, ...($newAllowed ? [added, added] : [])),
    strayLine.map((text) => [text]),
    30,
  );
  return fc.array(line, { minLength: 1, maxLength: 3 }).map((groups) => groups.flat());
}

const SHARED_SECTIONS = "OPT: &shared {I: 5, F: 2.5}\nNET: *shared\n";
const body = mostly(
  sectionLines(DEFAULTS).map((lines) => `${lines.join("\n")}\n`),
  pick(SHARED_SECTIONS, SHARED_SECTIONS, "", "{}"),
  12,
);

/** Everything in DEFAULTS as a file, for recap, whose root base is the schema. */
const ROOT_BASE =
  "S: a\nN:\nOPT: {I: 1, F: 0.5, B: no, L: [1], T: [1]}\nNET: {I: 2, F: 1.5, SUB: {S: '', N: ~}}\nEXTRA: {I: 3, K: ~, M: a}\n";

const HEADERS = {
  yacs: [[""], [""], [""]],
  fvcore: [
    ["", "_BASE_: sub/b.yaml\n", "_BASE_: [sub/b.yaml, c.yaml]\n", "_BASE_: [c.yaml, ./sub/b.yaml]\n", "_BASE_: []\n"],
    ["", "_BASE_: ../c.yaml\n"],
    [""],
  ],
  "base-list": [["", "BASE: [sub/b.yaml]\n", "BASE: [c.yaml, '', sub/b.yaml]\n"], ["", "BASE: [../c.yaml]\n"], [""]],
  recap: [["", "_BASE_: sub/b.yaml\n", "_BASE_: conf://c.yaml\n"], ["_BASE_: ../c.yaml\n", "_BASE_: conf://c.yaml\n"], [""]],
};

/** Three files, of which a.yaml is the one to load. */
export function chains(library) {
  const wrongBase = (key) =>
    pick("a.yaml", "[a.yaml]", "nowhere.yaml", "[nowhere.yaml]", "3", "[3]").map((value) => `${key}: ${value}\n`);
  const file = (headers) =>
    fc
      .tuple(mostly(pick(...headers), wrongBase(library === "base-list" ? "BASE" : "_BASE_"), 60), body)
      .map((parts) => parts.join(""));
  const [a, b, c] = HEADERS[library].map(file);
  return fc.record({ "a.yaml": a, "sub/b.yaml": b, "c.yaml": library === "recap" ? fc.constant(ROOT_BASE) : c });
}
