import assert from "node:assert/strict";
import { dialectOf } from "../../../server/src/dialects";
import { open } from "../../unit/libraries/support";
import { runScripts } from "../scripts";

const script = (imports, ...lines) =>
  [`import sys\n${imports}`, "if __name__ == '__main__':", ...[...lines, "print('{}')"].map((line) => `    ${line}`), ""].join(
    "\n",
  );
const YACS = script("from yacs.config import CfgNode", "cfg = CfgNode({'A': 1, 'B': 1})", "cfg.merge_from_file(sys.argv[1])");
const PYCS = script("from schema import schema", "schema.load_or_static(sys.argv[1])");
const SCHEMA = "from pycs import CN\nschema = CN({'A': 1, 'B': 1})\n";
const INHERIT = "from pycs import CL\nfrom schema import schema\nschema = schema.inherit()\n";

const CASES = [
  [YACS, "a.yaml", "A: 2\n[B]: 1\n", "invalid-key [B]"],
  [YACS, "a.yaml", "A: 2\nB: 2\n7: {C: 1}\n", "invalid-key 7"],
  [YACS, "a.yaml", "[A, B]\n", "not-a-mapping [A, B]"],
  [PYCS, "a.json", '{"A": 2, "B": 2,}\n', "json-syntax }"],
  [PYCS, "a.py", `${INHERIT}schema.C = CL()\ncfg = schema.init_cfg()\n`, "invalid-schema CL()"],
];

describe("the rarer diagnostic codes", () => {
  for (const [train, name, text, finding] of CASES) {
    it(`${finding}, where the library raises`, async () => {
      const file = `configs/${name}`;
      const named = name.endsWith(".yaml") ? `# cfgnode: train.py\n${text}` : text;
      const { findings, root } = await open({ "train.py": train, ...(train === PYCS && { "schema.py": SCHEMA }), [file]: named });
      assert.deepEqual(findings(file), [`error ${finding}`]);
      assert.equal(runScripts([{ folder: root, argv: ["train.py", file] }])[0].verdict, "raises");
    });
  }

  it("invalid-override, on the override that cannot reach the library", async () => {
    const { project, path } = await open({ "train.py": PYCS, "schema.py": SCHEMA, "configs/a.yaml": "A: 2\n" });
    const { resolution, binding } = project.analyse(path("configs/a.yaml"));
    const overrides = [
      { key: ["A"], value: { kind: "int", value: 3n } },
      { key: ["B"], value: { kind: "object", type: "Absent", repr: "Absent()" } },
    ];
    const { problems } = dialectOf(binding.loader).override(resolution, overrides, binding.loader);
    assert.deepEqual(
      problems.map(({ code, severity, override }) => [code, severity, override]),
      [["invalid-override", "error", 1]],
    );
  });
});
