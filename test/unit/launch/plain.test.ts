import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { errorsOf, wordsOf, workspace } from "./support";

const SCRIPT = `"""Its own docstring."""
import json, multiprocessing, os, sys
import sibling

# The learning rate.
LR = 1e-3
SIZES: tuple = (
    1,
    2,
)  # Of the layers.
name = "a"
TWICE = LR * 2
_hidden = 1
REBOUND = 1
REBOUND = len(sys.argv)

def seen(_=None):
    main = sys.modules["__main__"]
    return [LR, SIZES, name, TWICE, __file__, __name__, main.__file__, main.LR, sys.argv, sys.path[0], sibling.VALUE]

def nested(queue):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        queue.put(pool.map(seen, [0]))

def fail():
    raise ValueError(LR)

if __name__ == "__main__":
    if "fail" in sys.argv:
        fail()
    if "exit" in sys.argv:
        sys.exit(3)
    found = {"main": seen(), "doc": __doc__, "names": sorted(globals()), "package": __package__, "imported": sibling.imported()}
    for method in multiprocessing.get_all_start_methods():
        with multiprocessing.get_context(method).Pool(1) as pool:
            found[method] = pool.map(seen, [0])
    context = multiprocessing.get_context("spawn")
    queue = context.Queue()
    context.Process(target=nested, args=[queue]).start()
    print(json.dumps({**found, "nested": queue.get()}))
`;
const EDITED = SCRIPT.replace("1e-3", "0.5").replace("    1,\n", "    3,\n").replace('name = "a"', `name = "it's -é"`);
const SIBLING = "VALUE = 7\ndef imported():\n    from job import LR\n    return LR\n";
const overrides = { LR: "0.5", SIZES: "3, 2", name: "it's -é" };

describe("a plain script", () => {
  const open = () => workspace({ "tools/job.py": SCRIPT, "tools/sibling.py": SIBLING });
  const job = { script: "tools/job.py", configs: [] };

  it("offers its top-level literal constants, with their comments", async () => {
    const space = await open();
    const { keys, library, configSlots } = await space.request("model", { file: space.path("tools/job.py") });
    assert.deepEqual([library, configSlots], [undefined, []]);
    assert.deepEqual(
      keys.map(({ name, type, text, doc }) => [name, type, text, doc]),
      [
        ["LR", "float", "0.001", "The learning rate."],
        ["SIZES", "tuple", "(1, 2)", "Of the layers."],
        ["name", "str", "a", undefined],
      ],
    );
  });

  /** Runs with overrides, then directly with the same values written into the file. */
  async function bothWays(choices) {
    const space = await open();
    const overridden = space.start(await space.plan({ ...job, ...choices, overrides }));
    assert.equal(readFileSync(space.path("tools/job.py"), "utf8"), SCRIPT);
    assert.ok(!existsSync(space.path("tools/__pycache__/job.cpython-311.pyc")));
    const direct = await space.plan({ ...job, ...choices });
    assert.equal(typeof wordsOf(direct)[0], "string");
    writeFileSync(space.path("tools/job.py"), EDITED);
    return [overridden, space.start(direct)].map(({ status, stdout, stderr }) => ({ status, stdout, stderr }));
  }

  it("sees what a direct run of the edited file sees, in workers of every kind too", async () => {
    const [overridden, direct] = await bothWays({ extraArguments: "A=1 -m 'b c'" });
    assert.deepEqual(overridden, direct);
    assert.deepEqual(JSON.parse(overridden.stdout).spawn[0].slice(0, 4), [0.5, [3, 2], "it's -é", 1]);
  });

  it("does so under python -m", async () => {
    const [overridden, direct] = await bothWays({ workingFolder: "tools", asModule: true });
    assert.deepEqual(overridden, direct);
    assert.equal(JSON.parse(overridden.stdout).imported, 0.5);
  });

  it("fails with the same traceback and exit status", async () => {
    const [overridden, direct] = await bothWays({ extraArguments: "fail" });
    assert.deepEqual(overridden, direct);
    assert.match(overridden.stderr, /job\.py", line 26, in fail\n {4}raise ValueError\(LR\)\nValueError: 0\.5\n$/);
    assert.deepEqual(
      (await bothWays({ extraArguments: "exit" })).map(({ status }) => status),
      [3, 3],
    );
  });

  it("imports its own module over a standard one of that name", async () => {
    const space = await workspace({ "job.py": "import random\nN = 1\nprint(random.OWN + N)\n", "random.py": "OWN = 10\n" });
    assert.equal(await space.launch({ script: "job.py", configs: [], overrides: { N: "2" } }), 12);
  });

  it("keeps the values that it was queued with, or says that a constant is gone", async () => {
    const space = await workspace({ "job.py": "A = 1\nB = 2\nprint([A, B])\n" });
    const planned = await space.plan({ script: "job.py", configs: [], overrides: { A: "5" } });
    writeFileSync(space.path("job.py"), "A = 8\nB = 9\nprint([A, B])\n");
    assert.deepEqual(space.run(planned, { frozen: true }), [5, 2]);
    writeFileSync(space.path("job.py"), "print(0)\n");
    assert.match(space.start(planned).stderr, /no longer sets the constant A /);
  });

  it("refuses a name that is no constant, and warns of another type", async () => {
    const planned = await (await open()).plan({ ...job, overrides: { TWICE: "1", LR: "fast" } });
    assert.deepEqual(
      planned.problems.map(({ severity, field }) => [severity, field.name]),
      [
        ["error", "TWICE"],
        ["warning", "LR"],
      ],
    );
    assert.match(errorsOf(planned)[0].message, /no top-level constant TWICE/);
  });
});
