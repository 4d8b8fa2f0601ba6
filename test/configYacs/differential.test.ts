import assert from "node:assert/strict";
import fc from "fast-check";
import { assertAgree, assertMixed, samples } from "../differential/compare";
import { promisedBy, REPORT, runScripts, verdictOf, wordsIn } from "../differential/scripts";
import { workspace } from "../unit/launch/support";
import { librarySource } from "./library";

const DEFAULTS = "s: text\nn:\nf: 0.5\nnet:\n  i: 3\n  b: true\n  t: [a, b]\n  head: {w: 8, deep: {z: 1}}\nempty: {}\n";
const FLAGS = "cfg.merge(cfg.to_parser().parse_args(rest))";

function project(lines, configs) {
  const head = [
    "import argparse",
    "from yacs import Config",
    REPORT,
    "parser = argparse.ArgumentParser()",
    "parser.add_argument('--config')",
  ];
  const start = ["args, rest = parser.parse_known_args()", "cfg = Config('default.yaml')"];
  return workspace({
    "yacs.py": librarySource(),
    "default.yaml": DEFAULTS,
    "train.py": [...head, ...start, ...lines, "report(cfg)", ""].join("\n"),
    ...configs,
  });
}

const scalar = fc.constantFrom("1", "1e-4", "1.5", "no", "", "x", "'12'", "(1, 2)", "[]", "[1, [2], {a: [3]}]", "{}");
const mapping = (names, value) =>
  fc.dictionary(fc.constantFrom(...names), value, { maxKeys: 3 }).map(
    (dict) =>
      `{${Object.entries(dict)
        .map((pair) => pair.join(": "))
        .join(", ")}}`,
  );
const inner = (names, below) =>
  fc.oneof(
    scalar.filter((text) => !text.startsWith("(")),
    mapping(names, below),
  );
const document = mapping(
  ["s", "n", "f", "net", "empty", "new", "added"],
  inner(["i", "b", "t", "head", "new"], inner(["w", "deep", "new"], fc.constant("2"))),
);

const MERGES = [
  ["cfg.merge(args.config)"],
  ["cfg.merge(args.config, exclusive=False)"],
  ["cfg.merge(args.config, max_exclusive_depth=1)"],
  ["cfg.merge(args.config, True, 2, False)"],
  ["cfg.merge(Config(args.config), exclusive=False, keep_existed_attr=False)"],
  [
    "with cfg.unfreeze():",
    "    cfg.added = Config({'i': [1]})",
    "    cfg.net.new = 2",
    "    cfg.remove('f')",
    "cfg.merge(args.config)",
  ],
  ["cfg.net.merge({'i': 5}, keep_existed_attr=False)", "cfg = cfg.copy()", "cfg.merge(args.config)"],
];

const TEXTS = {
  s: ["12", "", "-x", "--", "a b", "None", "é=1"],
  n: ["1", "text", "[1]"],
  f: ["1", "-1e-5", "inf", "None"],
  "net.i": ["-3", "1.5", "x"],
  "net.b": ["True", "False"],
  "net.t": ["x, y", "one, two", "1, 2", "()"],
  "net.head.deep.z": ["2"],
};
const typed = fc
  .array(fc.constantFrom(...Object.entries(TEXTS).flatMap(([key, texts]) => texts.map((text) => [key, text]))), {
    minLength: 1,
    maxLength: 3,
  })
  .map(Object.fromEntries);

const LAUNCHES = {
  "a file, then flags": ["cfg.merge(args.config)", FLAGS],
  "flags, then a file": [FLAGS, "cfg.merge(args.config)"],
  "a parser made before the file": ["flags = cfg.to_parser()", "cfg.merge(args.config)", "cfg.merge(flags.parse_args(rest))"],
  "a file alone": ["cfg.merge(args.config)"],
  "a file that replaces sections": ["cfg.merge(args.config, keep_existed_attr=False)", FLAGS],
  "flags alone": [FLAGS],
  "evaluated words": ["cfg.merge(args.config)", "cfg.merge(Config(argparse.Namespace(), unknown_args=rest))"],
  "a file for one section": ["cfg.net.merge(args.config, exclusive=False)", FLAGS],
};

describe("the single-file yacs, against the real file", function () {
  this.timeout(240_000);

  it("merges generated files alike, however merge is called", async () => {
    const texts = ["", "text", "net:\n", "1: a", ...samples(document, 200)];
    const names = texts.map((_, index) => `configs/c${index}.yaml`);
    const answers = [];
    for (const lines of MERGES) {
      const {
        project: own,
        root,
        path,
      } = await project(lines, Object.fromEntries(names.map((name, index) => [name, texts[index]])));
      const loader = own.script(path("train.py")).loaders.at(-1);
      const real = runScripts(names.map((name) => ({ folder: root, argv: ["train.py", "--config", name] })));
      const ours = names.map((name) => verdictOf(own.resolve(path(name), loader)));
      assertAgree(
        texts.map((text) => [lines.at(-1), text]),
        ours,
        real.map(({ verdict }) => verdict),
      );
      answers.push(...real);
    }
    assertMixed(answers);
  });

  for (const [title, lines] of Object.entries(LAUNCHES)) {
    it(`gives the values that a launch promises, with ${title}`, async () => {
      const { plan, root } = await project(lines, { "exp.yaml": "f: 0.25\ns: own\nn:\nnet: {i: 4, b: yes, t: [c]}\n" });
      const choices = samples(typed, 80);
      const planned = await Promise.all(choices.map(async (overrides) => (await plan({ overrides })).trials[0]?.plan));
      const runs = planned.flatMap((each) =>
        each ? [each.command, each.frozen ?? []].flat().map((command) => ({ plan: each, command })) : [],
      );
      assert.ok(runs.length > choices.length / 5, `Only ${runs.length} launches were accepted.`);
      const real = runScripts(runs.map(({ command }) => ({ folder: root, argv: wordsIn(command) })));
      assertAgree(
        runs.map(({ command }) => command),
        runs.map(({ plan: each }) => promisedBy(each)),
        real.map(({ verdict }) => verdict),
      );
    });
  }
});
