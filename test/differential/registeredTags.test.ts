import assert from "node:assert/strict";
import { open } from "../unit/libraries/support";
import { runScripts } from "./scripts";

const PROJECT = `
  --- train.py
  import sys
  import tags
  from yacs.config import CfgNode

  if __name__ == "__main__":
      cfg = CfgNode({"OUT": "", "NET": {"DEPTH": 1}})
      cfg.merge_from_file(sys.argv[1])
      print("{}")
  --- configs/a.yaml
  OUT: !join [a, b]
  NET:
    DEPTH: 2
`;
const JOIN = 'import yaml\ndef join(loader, node):\n    return "/".join(loader.construct_sequence(node))\n';
const REGISTRATIONS = {
  "a call": `${JOIN}yaml.add_constructor("!join", join, Loader=yaml.SafeLoader)\n`,
  "a constant": `${JOIN}TAG = '!join'\nyaml.SafeLoader.add_constructor(TAG, join)\n`,
  "a prefix": `${JOIN}yaml.SafeLoader.add_multi_constructor("!j", lambda loader, rest, node: join(loader, node))\n`,
  "a class": `${JOIN}class Join(yaml.YAMLObject):\n    yaml_tag = "!join"\n    yaml_loader = yaml.SafeLoader\n    from_yaml = staticmethod(join)\n`,
};

const realError = ({ root }) => runScripts([{ folder: root, argv: ["train.py", "configs/a.yaml"] }])[0].message;

describe("tags that a project adds to PyYAML", () => {
  for (const [way, code] of Object.entries(REGISTRATIONS)) {
    it(`have an unknown value and no error, when registered by ${way}`, async () => {
      const lab = await open(PROJECT, { "tags.py": code });
      assert.equal(realError(lab), undefined);
      assert.deepEqual(lab.findings("configs/a.yaml"), []);
      assert.deepEqual(
        [lab.entry("configs/a.yaml", "OUT").value.kind, lab.value("configs/a.yaml", "NET.DEPTH")],
        ["unknown", "2"],
      );
    });
  }

  it("may stand for a whole section", async () => {
    const tags = 'import yaml\nyaml.SafeLoader.add_constructor("!net", lambda loader, node: {"DEPTH": 3})\n';
    const lab = await open(PROJECT, { "tags.py": tags, "configs/a.yaml": "OUT: x\nNET: !net deep\n" });
    assert.deepEqual([realError(lab), lab.findings("configs/a.yaml")], [undefined, []]);
    assert.equal(lab.entry("configs/a.yaml", "NET.DEPTH").value.kind, "unknown");
  });

  it("are errors until that very tag is registered", async () => {
    const lab = await open(PROJECT, { "tags.py": REGISTRATIONS["a call"].replace("!join", "!jo") });
    assert.match(realError(lab), /could not determine a constructor/);
    assert.deepEqual(lab.findings("configs/a.yaml"), ["error unsafe-tag !join"]);
    lab.edit("tags.py", REGISTRATIONS["a call"]);
    assert.deepEqual(lab.findings("configs/a.yaml"), []);
  });

  it("are unknown in pycs's data files too", async () => {
    const train =
      "import sys, tags\nfrom pycs import CN\nschema = CN({'OUT': '', 'NET': {'DEPTH': 1}})\nif __name__ == '__main__':\n    schema.load_from_data_file(sys.argv[1])\n";
    const lab = await open(PROJECT, { "tags.py": REGISTRATIONS["a call"], "train.py": train });
    assert.deepEqual([lab.findings("configs/a.yaml"), lab.entry("configs/a.yaml", "OUT").value.kind], [[], "unknown"]);
  });
});
