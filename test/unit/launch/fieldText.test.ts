import assert from "node:assert/strict";
import { literal, textOf, valueFromText } from "../../../server/src/features/launch/fieldText";
import { readShell, splitWords } from "../../../server/src/features/launch/shellWords";
import { display } from "../../../server/src/python/repr";
import { matchKeys } from "../../../client/src/webviews/form/matchKeys";

describe("the value meant by a field's text", () => {
  const cases = [
    ["''", "12", "'12'"],
    ["''", "[a]", "'[a]'"],
    ["''", "", "''"],
    ["''", "None", "None"],
    ["''", "'None'", "'None'"],
    ["''", String.raw`D:\new`, String.raw`'D:\\new'`],
    ["0.1", "1", "1.0"],
    ["0.1", "1e-4", "0.0001"],
    ["0.1", "-inf", "-inf"],
    ["0.1", "fast", "'fast'"],
    ["10", "1e3", "1000"],
    ["10", "1.5", "1.5"],
    ["False", "true", "True"],
    ["True", "0", "False"],
    ["(0,)", "1", "(1,)"],
    ["(0,)", "[1, 2]", "(1, 2)"],
    ["(0,)", "", "()"],
    ["[0.1]", "1, 2", "[1.0, 2.0]"],
    ["('a',)", "b", "('b',)"],
    ["('a',)", "('b')", "('b',)"],
    ["('a',)", "[val_2017, test]", "('val_2017', 'test')"],
    ["('a',)", "2017", "('2017',)"],
    ["None", "3", "3"],
    ["None", "false", "False"],
    ["None", "runs/a", "'runs/a'"],
  ];
  for (const [current, text, meant] of cases) {
    it(`${JSON.stringify(text)} over ${current} is ${meant}`, () =>
      assert.equal(display(valueFromText(text, literal(current))), meant));
  }

  it("refuses an empty number and an unclosed bracket", () => {
    assert.throws(() => valueFromText(" ", literal("1")), /Enter a value/);
    assert.throws(() => valueFromText("(1, 2", literal("(1,)")), /brackets and quotes/);
  });

  it("shows each value as a text that reads back the same", () => {
    for (const source of ["'a b'", "'12'", "'None'", `"'q'"`, "''", "' '", "'a\\nb'", "1e-05", "('a',)", "[]", "None", "True"]) {
      for (const current of [literal(source), literal("None")]) {
        assert.equal(display(valueFromText(textOf(literal(source), current), current)), display(literal(source)));
      }
    }
  });
});

describe("words as a shell splits them", () => {
  it("joins continued lines, and keeps a # inside a word", () => {
    assert.deepEqual(splitWords("a \\\n  'b c' \\\r\n d#e \"f\\\ng\" *.py # note"), ["a", "b c", "d#e", "fg", "*.py"]);
  });

  it("refuses what only a shell could do", () => {
    assert.throws(() => splitWords("a && b"), /No shell/);
    assert.throws(() => splitWords("--out $HOME/x"), /does not expand/);
    assert.throws(() => splitWords("it's"), /never closed/);
    assert.throws(() => splitWords("${a"), /never closed/);
    assert.deepEqual(splitWords("'$HOME' '&&'"), ["$HOME", "&&"]);
  });

  it("marks placeholders and bare brackets, and keeps each as one word", () => {
    const words = readShell("--data <path to data> GPUS (0, 1)");
    assert.deepEqual(
      words.map(({ text, problem }) => [text, Boolean(problem)]),
      [
        ["--data", false],
        ["<path to data>", true],
        ["GPUS", false],
        ["(0, 1)", true],
      ],
    );
  });
});

describe("the search for a key", () => {
  const keys = [
    { name: "MODEL.COLRAMP" },
    { name: "SOLVER.WARMUP", doc: "Raises the lr slowly." },
    { name: "SOLVER.BASE_LR" },
    { name: "SEED" },
  ];
  const found = (query) => matchKeys(keys, query).map(({ name }) => name);

  it("puts a word of the name before a mere substring, and that before the documentation", () => {
    assert.deepEqual(found("lr"), ["SOLVER.BASE_LR", "MODEL.COLRAMP", "SOLVER.WARMUP"]);
  });

  it("needs every word, and lists all in order for none", () => {
    assert.deepEqual(found("solver base"), ["SOLVER.BASE_LR"]);
    assert.deepEqual(
      found(""),
      keys.map(({ name }) => name),
    );
  });
});
