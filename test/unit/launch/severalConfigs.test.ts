import assert from "node:assert/strict";
import { DEFAULTS, script, workspace } from "./support";

for (const [how, pasted] of [
  ['nargs="+"', "--cfg exp.yaml more.yaml"],
  ['action="append"', "--cfg exp.yaml --cfg more.yaml"],
]) {
  describe(`a config flag with ${how}`, () => {
    const configs = ["exp.yaml", "more.yaml"];
    const open = (...afterwards) =>
      workspace({
        "defaults.py": DEFAULTS,
        "train.py": script([
          `parser.add_argument("--cfg", ${how}, required=True)`,
          'parser.add_argument("--opts", nargs="*", default=[])',
          "args = parser.parse_args()",
          "for path in args.cfg:",
          "    cfg.merge_from_file(path)",
          ...afterwards,
        ]),
        "exp.yaml": "OPT:\n  LR: 0.2\n  EPOCHS: 2\n",
        "more.yaml": "OPT:\n  LR: 0.3\n",
      });

    it("has a row for each file and one to spare", async () => {
      const model = await (await open()).request("model", { script: "train.py", configs });
      assert.deepEqual(
        model.configSlots.map(({ label, required }) => `${label} ${required}`),
        ["--cfg true", "--cfg (2) false", "--cfg (3) false"],
      );
      assert.equal(model.keys.find(({ name }) => name === "OPT.LR").text, "0.3");
    });

    it("passes the files in order, with overrides as words or in a generated config", async () => {
      for (const { plan, run } of [await open("cfg.merge_from_list(args.opts)"), await open()]) {
        const planned = await plan({ configs: [...configs, ""], overrides: { "NET.TAG": "b" } });
        for (const frozen of [false, true]) {
          const { cfg, args } = run(planned, { frozen });
          assert.deepEqual([args.cfg.length, cfg["OPT.EPOCHS"], cfg["OPT.LR"], cfg["NET.TAG"]], [2, "2", "0.3", "'b'"]);
        }
      }
    });

    it("takes every file of a pasted command", async () => {
      const { spec } = await (await open()).request("readCommand", { text: `python train.py ${pasted}` });
      assert.deepEqual(spec.configs, configs);
    });
  });
}
