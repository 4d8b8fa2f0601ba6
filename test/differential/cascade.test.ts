import assert from "node:assert/strict";
import fc from "fast-check";
import { dialectOf } from "../../server/src/dialects";
import { workspace } from "../unit/launch/support";
import { assertAgree, assertMixed, plainRepr, samples } from "./compare";
import { nested } from "./pythonValues";
import { REPORT, runScripts, verdictOf } from "./scripts";

const script = (fields, head = "from cascade.base import Config", tail = "") =>
  `${head}\n${REPORT}\nclass Own(Config):\n${fields.map((line) => `    ${line}\n`).join("")}${tail}
if __name__ == "__main__":
    report(Own().to_dict())
`;

const DEFAULTS = [
  "1",
  "1_000",
  "0x10",
  "1e-3",
  "1e999",
  "'a'",
  "'a' 'b'",
  'r"\\d"',
  "None",
  "True",
  "(1)",
  "1, 2",
  "()",
  "[1, 'a', (2.0,)]",
  "{'a': [1]}",
  "{1: 2}",
  "{3}",
  "[\n        1,  # one\n    ]",
  "-1",
  "+1",
  "[-1]",
  "1 + 1",
  "2 ** 4",
  "f'a'",
  "'a' f'b'",
  "b'a'",
  "1j",
  "...",
  "dict()",
  "set()",
  "len",
  "[*[1]]",
  "{**{}}",
  "{(1,): 2}",
  "[1e999]",
  "(1e999,)",
  "[x for x in ()]",
];

describe("Cascade, against the real command", function () {
  this.timeout(240_000);

  it("takes and refuses the same scripts, with the same values", async () => {
    const field = fc
      .tuple(fc.constantFrom("a = ", "b = ", "c: object = "), fc.constantFrom(...DEFAULTS.slice(0, 20)))
      .map((parts) => parts.join(""));
    const texts = [
      ...DEFAULTS.map((value) => script([`a = ${value}`])),
      ...samples(fc.array(field, { minLength: 2, maxLength: 4 }), 60).map((fields) => script(fields)),
      ...[["a: int"], ["a, b = 1, 2"], ['"""Text."""', "a = 1", "def f(self): pass"], ["pass"]].map((fields) => script(fields)),
      script(["a = 1"], "from __future__ import annotations\nfrom cascade.base import Config"),
      script(["a = 1"], "from cascade.base.config import (\n    Config,\n)"),
      script(["a = 1"], undefined, "class Second(Config):\n    b = 2\n"),
    ];
    const names = texts.map((_, index) => `s${index}.py`);
    const { project, root, path } = await workspace(Object.fromEntries(names.map((name, index) => [name, texts[index]])));
    const real = runScripts(
      names.map((name) => ({ folder: root, argv: ["run", name, "-y"] })),
      "cascade_run",
    );
    assertMixed(real);
    const ours = names.map((name) => verdictOf(project.analyse(path(name)).resolution));
    assertAgree(
      texts.map((text) => text.replace(REPORT, "")),
      ours,
      real.map(({ verdict }) => verdict),
    );
  });

  it("passes generated values under any field name, or says why it cannot", async () => {
    const names = ["lr", "log", "base", "help", "y", "f"];
    const { project, root, path } = await workspace({ "s.py": script(names.map((name) => `${name} = None`)) });
    const {
      binding: { loader },
      resolution,
    } = project.analyse(path("s.py"));
    const dialect = dialectOf(loader);
    const overrides = samples(fc.tuple(fc.constantFrom(...names), nested(["list", "tuple", "dict"])), 400).map(
      ([name, value]) => ({ key: [name], value }),
    );
    const deliveries = overrides.map((override) => dialect.deliver(resolution, [override], loader));
    const real = runScripts(
      deliveries.map(({ words }) => ({ folder: root, argv: dialect.command("s.py", words).words })),
      "cascade_run",
    );
    assert.ok(deliveries.filter(({ problems }) => problems.length === 0).length > overrides.length * 0.9);
    assertAgree(
      deliveries.map(({ words }) => words),
      overrides.map(({ value }, i) => (deliveries[i].problems.length > 0 ? "raises" : plainRepr(value))),
      real.map(({ verdict }, i) => (verdict === "raises" ? verdict : verdict[overrides[i].key[0]])),
    );
  });
});
