import assert from "node:assert/strict";
import { errorsOf, wordsOf } from "../launch/support";
import { open } from "./support";

const MAIN = "if __name__ == '__main__':\n    pass\n";
const script = (fields, tail = MAIN) => ({
  "train.py": `from cascade.base import Config\nclass Own(Config):\n${fields.map((line) => `    ${line}\n`).join("")}${tail}`,
});

describe("Cascade", () => {
  it("builds the form from the class, and launches through cascade run with literals", async () => {
    const { request, plan, path } = await open(script(["lr = 0.1  # The rate.", "name: str = 'a'"]));
    const { library, keys, configSlots, notes } = await request("model", { file: path("train.py") });
    assert.deepEqual([library, configSlots, notes], ["Cascade", [], []]);
    assert.deepEqual(
      keys.map(({ name, type, doc }) => [name, type, doc]),
      [
        ["lr", "float", "The rate."],
        ["name", "str", undefined],
      ],
    );
    const [{ plan: planned }] = (await plan({ configs: [], overrides: { name: "12" } })).trials;
    assert.deepEqual(
      [planned.program, ...planned.command.words],
      ["cascade", "run", "train.py", "-y", "--log", "--name", "'12'"],
    );
    assert.deepEqual(planned.frozen.words.slice(4), ["--lr", "0.1", "--name", "'12'"]);
    assert.match(errorsOf(await plan({ configs: [], overrides: { rate: "1" } }))[0].message, /no config field rate/);
  });

  it("reads a pasted cascade run command without doubling its own words", async () => {
    const { request } = await open(script(["lr = 0.1", "log = 1"]));
    const { spec } = await request("readCommand", { text: "cascade run train.py -y --log -- --lr 0.5 --log 2" });
    assert.deepEqual([spec.launcher, spec.extraArguments], [undefined, undefined]);
    assert.deepEqual(
      spec.overrides.map(({ name, text }) => `${name} ${text}`),
      ["lr 0.5", "log 2"],
    );
  });

  it("marks what cascade run refuses, but only warns in a module that may never be run", async () => {
    assert.deepEqual((await open(script(["a = [1, -1]", "b: int"]))).findings("train.py"), [
      "error unsupported-script -1",
      "error unsupported-script b",
    ]);
    assert.deepEqual((await open(script(["a = 2 ** 4"], ""))).findings("train.py"), ["warning unsupported-script 2 ** 4"]);
  });

  it("warns that a module beside the script will not be found", async () => {
    const { findings } = await open(script(["a = 1"], `import json\nimport helper\n${MAIN}`), { "helper.py": "" });
    assert.deepEqual(findings("train.py"), ["warning unsupported-script import helper"]);
  });

  it("runs a script with no config through Cascade where it needs that, and else directly", async () => {
    const text = "from cascade.models import BasicModel\nLR = 0.1\nmodel = BasicModel()\n";
    const words = async (more) => wordsOf(await (await open({ "train.py": text + more })).plan({ configs: [] }));
    assert.deepEqual(await words("model.add_log()\n"), ["run", "train.py", "-y", "--log"]);
    assert.deepEqual(await words(""), ["train.py"]);
  });

  it("claims no other class named Config", async () => {
    const other = await open({
      "train.py": `from settings import Config\nimport cascade\nclass Own(Config):\n    a = -1\n${MAIN}`,
    });
    const own = await open(script(["a = -1"]), { "cascade/__init__.py": "", "cascade/base.py": "class Config: pass\n" });
    for (const { project } of [other, own]) assert.deepEqual(project.allLoaders(), []);
    assert.deepEqual([other.script("train.py"), own.script("train.py")], [undefined, undefined]);
  });
});
