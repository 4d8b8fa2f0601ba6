import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { argumentWords } from "../../server/src/features/launch/arguments/order";
import { Refusal } from "../../server/src/features/launch/refusal";
import { ensurePython } from "../hosts/python.mjs";

const PARSE = `
import argparse, contextlib, io, json, sys

def parse(case):
    main = argparse.ArgumentParser()
    parsers = {None: main}
    for argument in case["declared"]:
        command = argument.get("command")
        if command not in parsers:
            parsers[command] = main.add_subparsers().add_parser(command)
        names = argument["flags"] or [argument["dest"]]
        options = {name: argument[name] for name in ("action", "nargs") if name in argument}
        parsers[command].add_argument(*names, **options)
    message = io.StringIO()
    try:
        with contextlib.redirect_stderr(message):
            found, leftovers = main.parse_known_args(case["words"])
    except SystemExit:
        return {"error": message.getvalue()}
    listed = lambda value: [] if value is True else value if isinstance(value, list) else [value]
    return {"values": {name: listed(value) for name, value in vars(found).items() if value not in (None, False, [])}, "leftovers": leftovers}

print(json.dumps([parse(case) for case in json.load(sys.stdin)]))
`;

const word = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom("a", "7", "my w.pt", "", "k=v", "-1", "-0.5", "-", "é") },
  { weight: 1, arbitrary: fc.constantFrom("-1e-05", "-x", "--y", "--f0", "--f", "-x y", "--") },
);
const wordsFor = (nargs) =>
  fc.array(word, {
    minLength: typeof nargs === "number" ? nargs : 1,
    maxLength: typeof nargs === "number" ? nargs : nargs === "?" ? 1 : 3,
  });
const use = (shapes) =>
  fc.constantFrom(...shapes).chain((shape) => fc.tuple(fc.constant(shape), wordsFor(shape.nargs ?? 1), fc.boolean()));
const store = (...counts) => counts.map((nargs) => ({ action: "store", nargs }));

const flag = use([{ action: "store_true" }, ...store(undefined, undefined, 2, "?", "*", "+")]);
const parser = fc.record({
  flags: fc.array(flag, { maxLength: 3 }),
  fixed: fc.array(use(store(undefined, 2)), { maxLength: 1 }),
  optional: fc.array(use(store("?")), { maxLength: 1 }),
  overrides: fc.constantFrom("none", "leftovers", "...", "*", "flag ...", "flag +"),
  pairs: fc.constantFrom([], ["A.B", "1"], ["A", "(-1e-05)", "B", "-1"]),
});

function lineOf({ flags, fixed, optional, overrides, pairs }, outer) {
  const [declared, given] = [[], []];
  const add = (dest, isFlag, command, [shape, words, isGiven]) => {
    const argument = { ...shape, dest, flags: isFlag ? [`--${dest}`] : [], command };
    declared.push(argument);
    if (isGiven) given.push({ argument, words: shape.action === "store_true" ? [] : words });
  };
  const command = outer ? "fit" : undefined;
  outer?.forEach((one, index) => add(`outer${index}`, true, undefined, one));
  add("always", true, command, [{ action: "store_true" }, [], false]);
  flags.forEach((one, index) => add(`f${index}`, true, command, one));
  fixed.forEach(([shape, words]) => add("fixed", false, command, [shape, words, true]));
  optional.forEach((one) => add("optional", false, command, one));
  if (!["none", "leftovers"].includes(overrides)) {
    add("opts", overrides.startsWith("flag"), command, [store(overrides.split(" ").at(-1))[0], pairs, pairs.length > 0]);
  }
  return { declared, given, subCommand: command, extra: [], leftovers: overrides === "leftovers" ? pairs : [] };
}

describe("the order of a command's words, against the real argparse", () => {
  it("gives every word to the argument that it is meant for, or refuses", () => {
    const lines = fc
      .sample(fc.tuple(parser, fc.option(fc.array(flag, { maxLength: 2 }), { freq: 2 })), { seed: 7, numRuns: 4000 })
      .map(([inner, outer]) => lineOf(inner, outer));
    const cases = lines.flatMap((line) => {
      try {
        return [{ ...line, words: argumentWords(line) }];
      } catch (error) {
        if (error instanceof Refusal) return [];
        throw error;
      }
    });
    assert.ok(cases.length > lines.length / 2, `only ${cases.length} lines could be written`);

    const input = JSON.stringify(cases);
    const results = JSON.parse(execFileSync(ensurePython(), ["-c", PARSE], { input, encoding: "utf8", maxBuffer: 1e8 }));
    cases.forEach(({ declared, given, leftovers, words }, index) => {
      const values = Object.fromEntries(given.map((one) => [one.argument.dest, one.words]));
      const shape = declared.map(({ dest, nargs }) => `${dest}:${nargs}`).join(" ");
      assert.deepEqual({ shape, words, ...results[index] }, { shape, words, values, leftovers });
    });
  });
});
